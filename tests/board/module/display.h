/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARD_DISPLAY_H
#define BOARD_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/iosys-map.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_plane.h>
#include <drm/drm_rect.h>

#include "board.h"

/* What the controller was last told to send. */
struct board_video {
	struct drm_display_mode mode;	/* adjusted */
	u32 input_format;		/* of the next bridge */
	u32 output_format;
	struct drm_framebuffer *fb;
	struct drm_rect src;		/* 16.16 */
	struct drm_rect dst;
};

/* One output, with a slot of its own. */
struct board_pipe {
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_bridge *next_bridge;
	struct board_slot *slot;
	struct hrtimer frame;
	bool late_crtc;
};

struct board_display {
	struct drm_device drm;
	struct board_pipe pipes[BOARD_SLOTS];
	bool power_hooks;
};

/* A picture that stays mapped until board_frame_put(). */
struct board_frame {
	struct board_video video;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	struct iosys_map data[DRM_FORMAT_MAX_PLANES];
};

/* component.c */
int board_aggregate_add(struct device *controller);

/* display.c */
int board_display_bind(struct device *dev);

/* pipe.c */
int board_pipe_init(struct drm_device *drm, struct board_pipe *pipe);

/* scanout.c */
int board_scanout_init(struct device *dev, struct board_slot *slot);
void board_scanout_set_link(struct board_slot *slot, const struct drm_display_mode *mode,
			    u32 input_format, u32 output_format);
void board_scanout_set_plane(struct board_slot *slot, const struct drm_plane_state *state);
int board_frame_get(struct board_slot *slot, struct board_frame *frame);
void board_frame_put(struct board_frame *frame);
u32 board_frame_pixel(const struct board_frame *frame, int x, int y);

#endif
