// SPDX-License-Identifier: GPL-2.0-only
/* The panel as DRM sees it. */

#include <linux/media-bus-format.h>
#include <linux/of_graph.h>

#include <drm/drm_connector.h>
#include <drm/drm_vblank.h>

#include "../compat/kernel.h"
#include "../compat/late-modeset.h"
#include "../compat/pipeline.h"
#include "../core/core.h"
#include "../desc/desc.h"
#include "fronts.h"
#include "input.h"
#include "restart.h"

#define UM_PER_MM 1000
#define HDMI_2_0_MAX_TMDS_KHZ 600000

struct vbyone_panel {
	struct drm_panel drm;
	struct vbyone_core *core;
	struct vbyone_display *display;
	struct vbyone_pipeline pipeline;
	enum drm_panel_orientation orientation;
	u32 bus_width;
};

static struct vbyone_panel *to_vbyone_panel(struct drm_panel *drm_panel)
{
	return container_of(drm_panel, struct vbyone_panel, drm);
}

static struct drm_encoder *vbyone_encoder_of(struct device_node *node)
{
	struct drm_bridge *bridge = node ? of_drm_find_and_get_bridge(node) : NULL;
	struct drm_encoder *encoder = bridge && bridge->dev ? bridge->encoder : NULL;

	vbyone_put_found_bridge(bridge);

	return encoder;
}

/* By the bridge that DRM has wrapped the panel in, or else by the one that calls it. */
static struct drm_encoder *vbyone_find_encoder(struct vbyone_panel *panel)
{
	struct device_node *node = panel->drm.dev->of_node;
	struct device_node *source = of_graph_get_remote_node(node, 0, -1);
	struct drm_encoder *encoder = vbyone_encoder_of(node) ?: vbyone_encoder_of(source);

	of_node_put(source);
	if (encoder)
		vbyone_pipeline_learn(&panel->pipeline, encoder->dev, encoder);

	return encoder;
}

static bool vbyone_crtc_runs(struct drm_crtc *crtc)
{
	if (!drm_dev_has_vblank(crtc->dev) || drm_crtc_vblank_get(crtc))
		return false;

	drm_crtc_vblank_put(crtc);

	return true;
}

/* Not every chain asks for our modes, so this is the sure way to the connector. */
static void vbyone_find_connector(struct vbyone_panel *panel, const struct vbyone_status *status)
{
	/* Where LOCKN can show that video came early, the core sees it there. */
	bool blind = !status->gated && (status->splash || status->lock == VBYONE_LOCK_UNKNOWN);
	struct drm_encoder *encoder = vbyone_find_encoder(panel);
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	if (!encoder)
		return;

	drm_connector_list_iter_begin(encoder->dev, &iter);
	drm_for_each_connector_iter(connector, &iter) {
		if (!connector->state || connector->state->best_encoder != encoder)
			continue;

		vbyone_display_set_connector(panel->display, connector);
		/* A transmitter in between may well hold the video back until it is enabled. */
		if (blind && vbyone_is_fed_by(panel->drm.dev, encoder->dev) &&
		    vbyone_crtc_runs(connector->state->crtc))
			vbyone_expect_early_video(panel->core);
	}
	drm_connector_list_iter_end(&iter);
}

/*
 * Above 340 MHz, an HDMI source sends a usable signal only if it believes that its
 * sink can unscramble it. A transmitter that is soldered to it has no EDID to say so.
 */
static void vbyone_offer_scrambling(struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct drm_encoder *encoder;

	if (connector->edid_blob_ptr)
		return;

	drm_connector_for_each_possible_encoder(connector, encoder) {
		if (encoder->encoder_type != DRM_MODE_ENCODER_TMDS)
			continue;

		info->max_tmds_clock = HDMI_2_0_MAX_TMDS_KHZ;
		info->hdmi.scdc.supported = true;
		info->hdmi.scdc.scrambling.supported = true;
	}
}

static int vbyone_prepare(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);
	struct drm_connector *connector;
	struct vbyone_status status;
	int ret;

	vbyone_get_status(panel->core, &status);
	vbyone_find_connector(panel, &status);
	vbyone_display_set_on(panel->display, true);

	/* Rockchip's source forgets it in suspend, and does not ask for the modes again. */
	connector = vbyone_display_connector(panel->display);
	if (connector)
		vbyone_offer_scrambling(connector);

	ret = vbyone_power_on(panel->core);
	if (ret == -ESHUTDOWN && !status.gated)
		vbyone_hold_modeset_until_reset();

	return ret;
}

static int vbyone_enable(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);

	vbyone_display_set_on(panel->display, true);
	vbyone_video_on(panel->core);

	return 0;
}

/*
 * This and unprepare report success whatever happens. After an error DRM would
 * skip the next power-on, while the core goes on trying by itself.
 */
static int vbyone_disable(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);

	vbyone_video_off(panel->core);
	vbyone_display_set_on(panel->display, false);

	return 0;
}

static int vbyone_unprepare(struct drm_panel *drm_panel)
{
	vbyone_power_off(to_vbyone_panel(drm_panel)->core);

	return 0;
}

static int vbyone_add_modes(struct vbyone_panel *panel, struct drm_connector *connector, bool crop)
{
	const struct vbyone_desc *desc = vbyone_get_desc(panel->core);
	unsigned int lines = crop ? desc->visible_lines : vbyone_wire_lines(desc);
	struct drm_display_info *info = &connector->display_info;
	u32 bpc = min(panel->bus_width / 3, vbyone_bits_per_color(desc));
	u32 bus_format = bpc == 8 ? MEDIA_BUS_FMT_RGB888_1X24 : MEDIA_BUS_FMT_RGB101010_1X30;
	unsigned int i;

	/* Hidden lines count toward the height, which keeps the pixels square. */
	info->width_mm = DIV_ROUND_CLOSEST(desc->width_um, UM_PER_MM);
	info->height_mm = DIV_ROUND_CLOSEST_ULL((u64)desc->height_um * lines,
						desc->visible_lines * UM_PER_MM);
	info->bpc = bpc;
	info->bus_flags = DRM_BUS_FLAG_DE_HIGH;
	vbyone_offer_scrambling(connector);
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

static int vbyone_get_modes(struct drm_panel *drm_panel, struct drm_connector *connector)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);
	struct vbyone_status status;
	bool is_new;

	if (!vbyone_find_encoder(panel))
		vbyone_pipeline_learn(&panel->pipeline, connector->dev, NULL);
	is_new = vbyone_display_set_connector(panel->display, connector);

	/* The last call before the first modeset, which may start the video and then ask. */
	vbyone_get_status(panel->core, &status);
	if (is_new || !status.power_on_count)
		vbyone_wait_rested(panel->core);

	return vbyone_add_modes(panel, connector, status.fills_black);
}

static __maybe_unused enum drm_panel_orientation vbyone_get_orientation(struct drm_panel *drm_panel)
{
	return to_vbyone_panel(drm_panel)->orientation;
}

static const struct drm_panel_funcs vbyone_panel_funcs = {
	.prepare = vbyone_prepare,
	.enable = vbyone_enable,
	.disable = vbyone_disable,
	.unprepare = vbyone_unprepare,
	.get_modes = vbyone_get_modes,
	VBYONE_GET_ORIENTATION(vbyone_get_orientation)
};

struct vbyone_panel *vbyone_panel_create(struct device *dev)
{
	struct vbyone_panel *panel;
	int ret;

	/* DRM has no V-by-One connector. Userspace takes LVDS for a built-in panel. */
	panel = devm_drm_panel_alloc(dev, struct vbyone_panel, drm, &vbyone_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return panel;

	vbyone_pipeline_init(&panel->pipeline, dev);

	if (!of_graph_is_present(dev->of_node))
		ret = dev_err_probe(dev, -EINVAL, "port is required\n");
	else if (drm_of_get_panel_orientation(dev->of_node, &panel->orientation))
		ret = dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	else
		ret = vbyone_read_bus_width(dev, &panel->bus_width);

	return ret ? ERR_PTR(ret) : panel;
}

void vbyone_panel_connect(struct vbyone_panel *panel, struct vbyone_core *core,
			  struct vbyone_display *display)
{
	panel->core = core;
	panel->display = display;
}

void vbyone_panel_add(struct vbyone_panel *panel)
{
	drm_panel_add(&panel->drm);
}

void vbyone_panel_remove(struct vbyone_panel *panel)
{
	drm_panel_remove(&panel->drm);
}

void vbyone_panel_unbind_sources(struct vbyone_panel *panel, struct device *transmitter)
{
	vbyone_find_encoder(panel);
	vbyone_pipeline_unbind(&panel->pipeline, transmitter);
}
