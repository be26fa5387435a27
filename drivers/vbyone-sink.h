/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the encoder needs of the panel and struct drm_panel cannot express.
 * It uses no symbol, so that either module loads and unloads without the other.
 */
#ifndef VBYONE_SINK_H
#define VBYONE_SINK_H

#include <linux/device.h>
#include <linux/string.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#define VBYONE_PANEL_DRIVER "panel-vbyone"

struct vbyone_sink;

/**
 * struct vbyone_sink_ops - the panel's services to its transmitter
 * @mode_valid: judge a mode by the panel's timing windows
 * @extend_mode: turn a mode of the visible lines into the one for the wire
 * @has_power: whether the lanes may be driven, as they are for a boot splash
 * @release: go dark, and switch off once the lanes have stopped
 * @lanes_changed: the lanes are about to be driven, or have stopped
 */
struct vbyone_sink_ops {
	enum drm_mode_status (*mode_valid)(struct vbyone_sink *sink,
					   const struct drm_display_mode *mode);
	void (*extend_mode)(struct vbyone_sink *sink, struct drm_display_mode *mode);
	bool (*has_power)(struct vbyone_sink *sink);
	void (*release)(struct vbyone_sink *sink);
	void (*lanes_changed)(struct vbyone_sink *sink, bool driven);
};

/**
 * struct vbyone_sink - a V-by-One panel
 * @panel: the DRM panel
 * @ops: its further services
 * @source_fills_black: set by the encoder, if modes may omit hidden lines
 */
struct vbyone_sink {
	struct drm_panel panel;
	const struct vbyone_sink_ops *ops;
	bool source_fills_black;
};

/* NULL for a panel of another driver. */
static inline struct vbyone_sink *vbyone_sink_of(struct drm_panel *panel)
{
	if (strcmp(dev_driver_string(panel->dev), VBYONE_PANEL_DRIVER))
		return NULL;

	return container_of(panel, struct vbyone_sink, panel);
}

#endif
