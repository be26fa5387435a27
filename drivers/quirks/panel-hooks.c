// SPDX-License-Identifier: GPL-2.0-only
/* Applies the quirks to the panel. */

#include "../compat/kernel.h"
#include "../core/core.h"
#include "early-video.h"
#include "late-modeset.h"
#include "monitor.h"
#include "no-gate.h"
#include "panel-hooks.h"
#include "scrambling.h"

static struct drm_encoder *vbyone_encoder_of(struct device_node *node)
{
	struct drm_bridge *bridge = node ? of_drm_find_and_get_bridge(node) : NULL;
	struct drm_encoder *encoder = bridge && bridge->dev ? bridge->encoder : NULL;

	vbyone_put_found_bridge(bridge);

	return encoder;
}

/* By the bridge that DRM has wrapped the panel in, or else by the one that calls it. */
static struct drm_encoder *vbyone_find_encoder(struct vbyone_quirk_panel *quirks)
{
	struct device_node *node = quirks->panel->dev->of_node;
	struct device_node *source = of_graph_get_remote_node(node, 0, -1);
	struct drm_encoder *encoder = vbyone_encoder_of(node) ?: vbyone_encoder_of(source);

	of_node_put(source);
	if (encoder)
		vbyone_pipeline_learn(&quirks->pipeline, encoder->dev, encoder);

	return encoder;
}

/* Not every chain asks for our modes, so this is the sure way to the connector. */
static void vbyone_find_connector(struct vbyone_quirk_panel *quirks)
{
	struct drm_encoder *encoder = vbyone_find_encoder(quirks);
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	if (!encoder)
		return;

	drm_connector_list_iter_begin(encoder->dev, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (connector->state && connector->state->best_encoder == encoder &&
		    vbyone_display_set_connector(&quirks->display, connector))
			quirks->set_connector(quirks->panel, connector->kdev);
	drm_connector_list_iter_end(&iter);
}

/* A transmitter in between may well hold the video back until it is enabled. */
static void vbyone_look_for_early_video(struct vbyone_quirk_panel *quirks,
					struct drm_connector *connector)
{
	struct drm_crtc *crtc = connector->state ? connector->state->crtc : NULL;
	struct vbyone_status status;

	/* Where LOCKN can show that video came early, it is seen once the panel has power. */
	vbyone_get_status(quirks->core, &status);
	if (status.gated || (!status.splash && status.lock != VBYONE_LOCK_UNKNOWN))
		return;

	if (crtc && vbyone_is_fed_by(quirks->panel->dev, connector->dev) && vbyone_crtc_runs(crtc))
		vbyone_expect_early_video(quirks->core);
}

void vbyone_quirk_get_modes(struct vbyone_quirk_panel *quirks, struct drm_connector *connector)
{
	struct vbyone_status status;
	bool is_new;

	if (!vbyone_find_encoder(quirks))
		vbyone_pipeline_learn(&quirks->pipeline, connector->dev, NULL);
	is_new = vbyone_display_set_connector(&quirks->display, connector);
	vbyone_offer_scrambling(connector);
	connector->display_info.bus_flags |= vbyone_monitor_bus_flags(quirks->core);

	/* The last call before the first modeset, which may start the video and then ask. */
	vbyone_get_status(quirks->core, &status);
	if (is_new || !status.power_on_count)
		vbyone_wait_rested(quirks->core);
}

void vbyone_quirk_prepare(struct vbyone_quirk_panel *quirks)
{
	struct drm_connector *connector;

	quirks->prepare_at = ktime_get_boottime();
	vbyone_find_connector(quirks);
	vbyone_display_set_on(&quirks->display, true);

	connector = vbyone_display_connector(&quirks->display);
	if (!connector)
		return;

	vbyone_look_for_early_video(quirks, connector);
	/* Rockchip's source forgets it in suspend, and does not ask for the modes again. */
	vbyone_offer_scrambling(connector);
}

void vbyone_quirk_prepared(struct vbyone_quirk_panel *quirks, int error)
{
	struct vbyone_status status;

	vbyone_look_for_lock(quirks->core, quirks->prepare_at);
	vbyone_get_status(quirks->core, &status);
	if (error == -ESHUTDOWN && !status.gated)
		vbyone_hold_modeset_until_reset();
}

void vbyone_quirk_enable(struct vbyone_quirk_panel *quirks)
{
	vbyone_display_set_on(&quirks->display, true);
}

void vbyone_quirk_disable(struct vbyone_quirk_panel *quirks)
{
	vbyone_display_set_on(&quirks->display, false);
}

/* @set_connector is told of a connector that has not asked for the modes. */
void vbyone_quirk_panel_add(struct vbyone_quirk_panel *quirks, struct drm_panel *panel,
			    struct vbyone_core *core,
			    void (*set_connector)(struct drm_panel *, struct device *))
{
	quirks->panel = panel;
	quirks->core = core;
	quirks->set_connector = set_connector;
	vbyone_pipeline_init(&quirks->pipeline, panel->dev);
	vbyone_display_add(&quirks->display, core);
	vbyone_polled_add(&quirks->polled, core);
	vbyone_monitor_attach(panel->dev, core);
}

void vbyone_quirk_panel_remove(struct vbyone_quirk_panel *quirks)
{
	vbyone_polled_remove(&quirks->polled);
	vbyone_display_remove(&quirks->display);
	vbyone_find_encoder(quirks);
	vbyone_pipeline_unbind(&quirks->pipeline);
	vbyone_monitor_detach(quirks->panel->dev, quirks->core);
}
