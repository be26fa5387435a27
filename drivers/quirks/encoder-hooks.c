// SPDX-License-Identifier: GPL-2.0-only
/* Applies the quirks to the encoder's bridge. */

#include "../compat/kernel.h"
#include "as-panel.h"
#include "early-video.h"
#include "encoder-hooks.h"
#include "late-core.h"
#include "late-modeset.h"
#include "pipeline.h"

/* The bridge's driver_private. */
struct vbyone_encoder_quirks {
	struct vbyone_pipeline pipeline;
	struct vbyone_core *core;	/* NULL unless our panel comes next */
	struct drm_panel *stand_in;	/* NULL if the source takes a bridge */
	bool follows_crtc;		/* nothing holds the video back until the panel has power */
};

int vbyone_quirk_probe(struct drm_bridge *bridge, struct device *dev, struct drm_panel *panel,
		       struct vbyone_core *core, bool next_to_panel)
{
	struct vbyone_encoder_quirks *quirks = devm_kzalloc(dev, sizeof(*quirks), GFP_KERNEL);

	if (!quirks)
		return -ENOMEM;

	bridge->driver_private = quirks;
	quirks->core = next_to_panel ? core : NULL;
	vbyone_pipeline_init(&quirks->pipeline, dev);
	if (vbyone_source_takes_only_panels(dev))
		quirks->stand_in = vbyone_bridge_as_panel(dev, bridge, panel);

	return PTR_ERR_OR_ZERO(quirks->stand_in);
}

void vbyone_quirk_bridge_add(struct drm_bridge *bridge)
{
	struct vbyone_encoder_quirks *quirks = bridge->driver_private;

	if (quirks->stand_in)
		drm_panel_add(quirks->stand_in);
}

void vbyone_quirk_bridge_remove(struct drm_bridge *bridge)
{
	struct vbyone_encoder_quirks *quirks = bridge->driver_private;

	if (quirks->stand_in)
		drm_panel_remove(quirks->stand_in);
	vbyone_pipeline_unbind(&quirks->pipeline);

	/* The controller had gone already, and a program still has its device open. */
	if (bridge->dev && !bridge->dev->registered) {
		vbyone_unplug(bridge->dev);
		vbyone_cut_off(bridge->dev);
	}
}

/* @switched: the transmitter has a gate or a supply of its own. */
void vbyone_quirk_attach(struct drm_bridge *bridge, bool switched)
{
	struct vbyone_encoder_quirks *quirks = bridge->driver_private;

	vbyone_pipeline_learn(&quirks->pipeline, bridge->dev, bridge->encoder);

	quirks->follows_crtc = quirks->core && !switched &&
			       vbyone_is_fed_by(quirks->pipeline.dev, bridge->dev);
	if (quirks->follows_crtc)
		vbyone_expect_early_video(quirks->core);
}

/* A check may be only a test, so it moves nothing and does not wait. */
int vbyone_quirk_atomic_check(struct drm_bridge *bridge, struct drm_crtc_state *crtc_state)
{
	struct vbyone_encoder_quirks *quirks = bridge->driver_private;

	if (!quirks->follows_crtc || !crtc_state->active || !crtc_state->active_changed)
		return 0;

	/* The panel may get no power, and only here can the video still be refused. */
	if (system_state > SYSTEM_RUNNING)
		return -ESHUTDOWN;

	/* DRM calls mode_set only for a new mode. It is doing a full modeset anyway. */
	crtc_state->mode_changed = true;

	return 0;
}

/* The last hook before the CRTC starts. */
void vbyone_quirk_mode_set(struct drm_bridge *bridge, const struct drm_display_mode *mode,
			   const struct drm_display_mode *adjusted_mode)
{
	struct vbyone_encoder_quirks *quirks = bridge->driver_private;
	struct drm_crtc *crtc = bridge->encoder->crtc;

	if (quirks->follows_crtc && crtc && crtc->state->active &&
	    vbyone_power_on(quirks->core) == -ESHUTDOWN)
		vbyone_hold_modeset_until_reset();
}
