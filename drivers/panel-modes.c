// SPDX-License-Identifier: GPL-2.0-only
/* The modes that a panel lists, and those that it takes. */

#include <linux/media-bus-format.h>

#include <drm/drm_connector.h>

#include "panel-vbyone.h"

#define UM_PER_MM 1000

static unsigned int vbyone_wire_lines(const struct vbyone_desc *desc)
{
	return desc->modes[0].vdisplay;
}

int vbyone_get_modes(struct drm_panel *drm_panel, struct drm_connector *connector)
{
	static const u32 bus_format = MEDIA_BUS_FMT_RGB101010_1X30;
	struct vbyone_panel *panel = vbyone_from_drm(drm_panel);
	struct drm_display_info *info = &connector->display_info;
	const struct vbyone_desc *desc = panel->desc;
	unsigned int lines, i;

	vbyone_display_set(panel, connector);

	lines = panel->sink.source_fills_black ? desc->visible_lines : vbyone_wire_lines(desc);

	/* Hidden lines count toward the height, which keeps the pixels square. */
	info->width_mm = DIV_ROUND_CLOSEST(desc->width_um, UM_PER_MM);
	info->height_mm = DIV_ROUND_CLOSEST_ULL((u64)desc->height_um * lines,
						desc->visible_lines * UM_PER_MM);
	info->bpc = 10;
	info->bus_flags = DRM_BUS_FLAG_DE_HIGH;
	if (drm_display_info_set_bus_formats(info, &bus_format, 1))
		return 0;

	for (i = 0; i < desc->num_modes; i++) {
		struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, &desc->modes[i]);

		if (!mode)
			break;

		mode->vdisplay = lines;
		mode->width_mm = info->width_mm;
		mode->height_mm = info->height_mm;
		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

/* Whether @value / @divisor is in @range, with no rounding. */
static bool vbyone_in_range(const struct vbyone_range *range, u64 value, u32 divisor)
{
	return value >= (u64)range->min * divisor && value <= (u64)range->max * divisor;
}

enum drm_mode_status vbyone_check_window(const struct vbyone_window *window,
					 const struct drm_display_mode *mode)
{
	u64 clock_hz = (u64)mode->clock * 1000;

	if (!vbyone_in_range(&window->htotal, mode->htotal, 1))
		return MODE_H_ILLEGAL;
	if (!vbyone_in_range(&window->vtotal, mode->vtotal, 1))
		return MODE_V_ILLEGAL;
	if (!vbyone_in_range(&window->clock_khz, mode->clock, 1))
		return MODE_CLOCK_RANGE;
	if (!vbyone_in_range(&window->line_hz, clock_hz, mode->htotal))
		return MODE_HSYNC;
	if (!vbyone_in_range(&window->frame_millihz, clock_hz * 1000,
			     (u32)mode->htotal * mode->vtotal))
		return MODE_VSYNC;

	return MODE_OK;
}

static bool vbyone_is_cropped(struct vbyone_sink *sink, const struct drm_display_mode *mode)
{
	return sink->source_fills_black &&
	       mode->vdisplay == vbyone_from_sink(sink)->desc->visible_lines;
}

enum drm_mode_status vbyone_mode_valid(struct vbyone_sink *sink,
				       const struct drm_display_mode *mode)
{
	const struct vbyone_desc *desc = vbyone_from_sink(sink)->desc;
	enum drm_mode_status status = MODE_BAD;
	unsigned int i;

	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;
	if (mode->flags & (DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_DBLCLK) || mode->vscan > 1)
		return MODE_NO_DBLESCAN;
	if (drm_mode_is_stereo(mode))
		return MODE_NO_STEREO;
	if (mode->hdisplay != desc->modes[0].hdisplay ||
	    (mode->vdisplay != vbyone_wire_lines(desc) && !vbyone_is_cropped(sink, mode)))
		return MODE_ONE_SIZE;
	if (mode->htotal % desc->lanes)
		return MODE_H_ILLEGAL;

	for (i = 0; i < desc->num_windows && status != MODE_OK; i++)
		status = vbyone_check_window(&desc->windows[i], mode);

	return status;
}

/* The totals stay, so the hidden lines come out of the blanking. */
void vbyone_extend_mode(struct vbyone_sink *sink, struct drm_display_mode *mode)
{
	unsigned int lines = vbyone_wire_lines(vbyone_from_sink(sink)->desc);
	unsigned int sync = mode->vsync_end - mode->vsync_start;

	if (mode->vdisplay == lines || !vbyone_is_cropped(sink, mode))
		return;

	mode->vdisplay = lines;
	mode->vsync_start = max_t(unsigned int, mode->vsync_start, lines);
	mode->vsync_end = min_t(unsigned int, mode->vsync_start + sync, mode->vtotal);
	drm_mode_set_crtcinfo(mode, 0);
}
