// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display controller's plane, CRTC and encoder. There is no vblank timer,
 * so that a guest with a lit panel is idle and its clock can skip ahead.
 */
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_bridge.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "display.h"

#define GAMMA_SIZE 256

/* The 10-bit format is last, so that it can be left off. */
static const u32 plane_formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_XRGB2101010 };

static struct board_display *to_display(struct drm_device *drm)
{
	return container_of(drm, struct board_display, drm);
}

static int plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, true);
}

static void plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	board_scanout_set_plane(to_display(plane->dev)->slot,
				drm_atomic_get_new_plane_state(state, plane));
}

static const struct drm_plane_helper_funcs plane_helpers = {
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

/*
 * The CRTC's hooks run outside the bridges' pre_enable and post_disable, and
 * the encoder's inside them. A late CRTC starts and stops in the encoder's.
 */
static void run_crtc(struct drm_device *drm, bool late, bool running)
{
	struct board_display *display = to_display(drm);

	if (display->late_crtc == late)
		board_drive(display->slot, WIRE_CRTC, running);
}

static void crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	run_crtc(crtc->dev, false, true);
}

static void crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	run_crtc(crtc->dev, false, false);
}

/* Like many, it cannot run with no plane. So DRM stops it when its client takes the picture. */
static int crtc_check(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	const struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	return new->enable && !new->plane_mask ? -EINVAL : 0;
}

static const struct drm_crtc_helper_funcs crtc_helpers = {
	.atomic_check = crtc_check,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static void encoder_enable(struct drm_encoder *encoder, struct drm_atomic_state *state)
{
	struct board_display *display = to_display(encoder->dev);
	const struct drm_bridge_state *next;

	next = drm_atomic_get_new_bridge_state(state, display->next_bridge);
	board_scanout_set_link(display->slot, &display->crtc.state->adjusted_mode,
			       next ? next->input_bus_cfg.format : 0,
			       next ? next->output_bus_cfg.format : 0);
	run_crtc(encoder->dev, true, true);
}

static void encoder_disable(struct drm_encoder *encoder, struct drm_atomic_state *state)
{
	run_crtc(encoder->dev, true, false);
}

static const struct drm_encoder_helper_funcs encoder_helpers = {
	.atomic_enable = encoder_enable,
	.atomic_disable = encoder_disable,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

/* They do not act on the scanout. They are there for a client to leave as it found them. */
static int add_colour_and_rotation(struct board_display *display)
{
	drm_crtc_enable_color_mgmt(&display->crtc, 0, false, GAMMA_SIZE);

	return drm_mode_crtc_set_gamma_size(&display->crtc, GAMMA_SIZE) ?:
	       drm_plane_create_rotation_property(&display->plane, DRM_MODE_ROTATE_0,
						  DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180);
}

int board_pipe_init(struct board_display *display)
{
	bool eight_bits = device_property_read_bool(display->drm.dev, "eight-bits-only");
	struct drm_device *drm = &display->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &display->plane, 0, &plane_funcs, plane_formats,
				       ARRAY_SIZE(plane_formats) - eight_bits, NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&display->plane, &plane_helpers);

	ret = drm_crtc_init_with_planes(drm, &display->crtc, &display->plane, NULL, &crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&display->crtc, &crtc_helpers);

	if (device_property_read_bool(drm->dev, "colour-and-rotation")) {
		ret = add_colour_and_rotation(display);
		if (ret)
			return ret;
	}

	display->encoder.possible_crtcs = drm_crtc_mask(&display->crtc);
	drm_encoder_helper_add(&display->encoder, &encoder_helpers);
	return drm_encoder_init(drm, &display->encoder, &encoder_funcs, DRM_MODE_ENCODER_LVDS,
				NULL);
}
