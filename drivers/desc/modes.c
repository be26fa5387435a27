// SPDX-License-Identifier: GPL-2.0-only
/* The modes that a panel takes. */

#include <linux/export.h>

#include "desc.h"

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

/* With @may_crop, a mode may leave out the hidden lines. */
enum drm_mode_status vbyone_mode_valid(const struct vbyone_desc *desc, bool may_crop,
				       const struct drm_display_mode *mode)
{
	bool cropped = may_crop && mode->vdisplay == desc->visible_lines;
	enum drm_mode_status status = MODE_BAD;
	unsigned int i;

	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;
	if (mode->flags & (DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_DBLCLK) || mode->vscan > 1)
		return MODE_NO_DBLESCAN;
	if (drm_mode_is_stereo(mode))
		return MODE_NO_STEREO;
	if (mode->hdisplay != desc->modes[0].hdisplay ||
	    (mode->vdisplay != vbyone_wire_lines(desc) && !cropped))
		return MODE_ONE_SIZE;
	if (mode->htotal % vbyone_htotal_multiple(desc))
		return MODE_H_ILLEGAL;

	for (i = 0; i < desc->num_windows && status != MODE_OK; i++)
		status = vbyone_check_window(&desc->windows[i], mode);

	return status;
}
EXPORT_SYMBOL_GPL(vbyone_mode_valid);

/* Adds the hidden lines to a cropped mode. The totals stay, so they come out of the blanking. */
void vbyone_extend_mode(const struct vbyone_desc *desc, struct drm_display_mode *mode)
{
	unsigned int lines = vbyone_wire_lines(desc);
	unsigned int sync = mode->vsync_end - mode->vsync_start;

	if (mode->vdisplay == lines || mode->vdisplay != desc->visible_lines)
		return;

	mode->vdisplay = lines;
	mode->vsync_start = max_t(unsigned int, mode->vsync_start, lines);
	mode->vsync_end = min_t(unsigned int, mode->vsync_start + sync, mode->vtotal);
	drm_mode_set_crtcinfo(mode, 0);
}
EXPORT_SYMBOL_GPL(vbyone_extend_mode);
