/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the encoder needs of the panel and struct drm_panel cannot express.
 * It uses no symbol, so that either module loads and unloads without the other.
 */
#ifndef VBYONE_SINK_H
#define VBYONE_SINK_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#define VBYONE_PANEL_DRIVER "panel-vbyone"

/* How often a caller that must return tries a supply or a pin. */
#define VBYONE_TRIES 3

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

/* For a decision that cannot wait. An absent pin reads as inactive. */
static inline int vbyone_gpio_read(struct device *dev, struct gpio_desc *gpio, const char *id)
{
	unsigned int try;
	int value;

	for (try = 1; (value = gpiod_get_value_cansleep(gpio)) < 0 && try < VBYONE_TRIES; try++)
		if (try == 1)
			dev_err_ratelimited(dev, "cannot read %s-gpios: %pe; trying again\n", id,
					    ERR_PTR(value));

	return value;
}

/*
 * Whether the caller still holds a regulator that it failed to disable. If the
 * error came from the regulator's own supply, it is off and the hold is gone.
 */
static inline bool vbyone_still_enabled(struct regulator *regulator)
{
	return regulator_is_enabled(regulator) != 0;
}

/*
 * Makes @source unbind, suspend and shut down before @sink, and probe again
 * after it. The OF graph points both ways, so the driver core cannot tell.
 */
static inline struct device_link *vbyone_link_source(struct device *source, struct device *sink)
{
	struct device_link *link = device_link_add(source, sink, DL_FLAG_AUTOPROBE_CONSUMER);

	/* A link that the core had already inferred does not take the flag. */
	if (link && !(link->flags & DL_FLAG_AUTOPROBE_CONSUMER))
		link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;

	return link;
}

/*
 * For a call from @controller. Whatever feeds port 0 may keep a pointer to @sink
 * too, and is alive as long as the controller can make such a call.
 */
static inline void vbyone_link_pipeline(struct device *controller, struct device *sink)
{
	struct device_node *node = of_graph_get_remote_node(sink->of_node, 0, -1);
	struct device *neighbour = node ? of_fwnode_handle(node)->dev : NULL;

	of_node_put(node);
	if (neighbour && neighbour->driver)
		vbyone_link_source(neighbour, sink);
	vbyone_link_source(controller, sink);
}

#endif
