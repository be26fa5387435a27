// SPDX-License-Identifier: GPL-2.0-only
/*
 * The plane, CRTC and encoder of one output. There is no vblank timer unless
 * it is asked for, so that a guest with a lit panel is idle and its clock can skip ahead.
 */
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_bridge.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

#include "display.h"

#define GAMMA_SIZE 256
#define FRAME_NS (NSEC_PER_SEC / 60)

/* The 10-bit format is last, so that it can be left off. */
static const u32 plane_formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_XRGB2101010 };

#define to_pipe(part, member) container_of(part, struct board_pipe, member)

static int plane_check(struct drm_plane *plane, struct board_plane_hook_state *given)
{
	struct drm_atomic_state *state = board_commit(given);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, true);
}

static void plane_update(struct drm_plane *plane, struct board_plane_hook_state *given)
{
	board_scanout_set_plane(to_pipe(plane, plane)->slot,
				drm_atomic_get_new_plane_state(board_commit(given), plane));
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
static void run_crtc(struct board_pipe *pipe, bool late, bool running)
{
	if (pipe->late_crtc == late)
		board_drive(pipe->slot, WIRE_CRTC, running);
}

static enum hrtimer_restart end_frame(struct hrtimer *timer)
{
	hrtimer_forward_now(timer, FRAME_NS);
	drm_crtc_handle_vblank(&to_pipe(timer, frame)->crtc);
	return HRTIMER_RESTART;
}

static int crtc_enable_vblank(struct drm_crtc *crtc)
{
	return 0;
}

static void crtc_enable(struct drm_crtc *crtc, struct board_crtc_hook_state *given)
{
	run_crtc(to_pipe(crtc, crtc), false, true);
	if (drm_dev_has_vblank(crtc->dev)) {
		hrtimer_start(&to_pipe(crtc, crtc)->frame, FRAME_NS, HRTIMER_MODE_REL);
		drm_crtc_vblank_on(crtc);
	}
}

static void crtc_disable(struct drm_crtc *crtc, struct board_crtc_hook_state *given)
{
	if (drm_dev_has_vblank(crtc->dev)) {
		drm_crtc_vblank_off(crtc);
		hrtimer_cancel(&to_pipe(crtc, crtc)->frame);
	}
	run_crtc(to_pipe(crtc, crtc), false, false);
}

/* Like many, it cannot run with no plane. So DRM stops it when its client takes the picture. */
static int crtc_check(struct drm_crtc *crtc, struct board_crtc_hook_state *given)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(board_commit(given), crtc);

	/* A flip is done at once, with or without the timer. */
	new->no_vblank = true;
	if (new->active && atomic_add_unless(&to_pipe(crtc, crtc)->slot->refused_starts, -1, 0))
		return -ENOMEM;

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
	.enable_vblank = crtc_enable_vblank,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static void encoder_enable(struct drm_encoder *encoder, struct drm_atomic_state *state)
{
	struct board_pipe *pipe = to_pipe(encoder, encoder);
	const struct drm_bridge_state *next;

	next = drm_atomic_get_new_bridge_state(state, pipe->next_bridge);
	board_scanout_set_link(pipe->slot, &pipe->crtc.state->adjusted_mode,
			       next ? next->input_bus_cfg.format : 0,
			       next ? next->output_bus_cfg.format : 0);
	run_crtc(pipe, true, true);
}

static void encoder_disable(struct drm_encoder *encoder, struct drm_atomic_state *state)
{
	run_crtc(to_pipe(encoder, encoder), true, false);
}

static const struct drm_encoder_helper_funcs encoder_helpers = {
	.atomic_enable = encoder_enable,
	.atomic_disable = encoder_disable,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

/* They do not act on the scanout. They are there for a client to leave as it found them. */
static int add_colour_and_rotation(struct board_pipe *pipe)
{
	drm_crtc_enable_color_mgmt(&pipe->crtc, 0, false, GAMMA_SIZE);

	return drm_mode_crtc_set_gamma_size(&pipe->crtc, GAMMA_SIZE) ?:
	       drm_plane_create_rotation_property(&pipe->plane, DRM_MODE_ROTATE_0,
						  DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180);
}

int board_pipe_init(struct drm_device *drm, struct board_pipe *pipe)
{
	bool eight_bits = device_property_read_bool(drm->dev, "eight-bits-only");
	int ret;

	ret = drm_universal_plane_init(drm, &pipe->plane, 0, &plane_funcs, plane_formats,
				       ARRAY_SIZE(plane_formats) - eight_bits, NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&pipe->plane, &plane_helpers);

	ret = drm_crtc_init_with_planes(drm, &pipe->crtc, &pipe->plane, NULL, &crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&pipe->crtc, &crtc_helpers);
	hrtimer_setup(&pipe->frame, end_frame, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	if (device_property_read_bool(drm->dev, "colour-and-rotation")) {
		ret = add_colour_and_rotation(pipe);
		if (ret)
			return ret;
	}

	pipe->encoder.possible_crtcs = drm_crtc_mask(&pipe->crtc);
	drm_encoder_helper_add(&pipe->encoder, &encoder_helpers);
	return drm_encoder_init(drm, &pipe->encoder, &encoder_funcs, DRM_MODE_ENCODER_LVDS, NULL);
}
