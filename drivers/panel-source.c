// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whatever feeds the panel keeps a bare pointer to it, so it must go first. DRM
 * does not tell a panel who has taken it, so we watch for that device to bind.
 */

#include <linux/i2c.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include "panel-vbyone.h"
#include "vbyone-links.h"

struct vbyone_source_watch {
	struct notifier_block notifier;
	struct device *panel_dev;
	bool on_i2c;
};

static int vbyone_source_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vbyone_source_watch *watch = container_of(notifier, typeof(*watch), notifier);
	struct device *source = data;
	struct device_node *node;

	if (event != BUS_NOTIFY_BOUND_DRIVER)
		return NOTIFY_DONE;

	node = of_graph_get_remote_node(watch->panel_dev->of_node, 0, -1);
	if (node && node == source->of_node)
		vbyone_link_source(source, watch->panel_dev);
	of_node_put(node);

	return NOTIFY_OK;
}

static void vbyone_unwatch_bus(void *data)
{
	struct vbyone_source_watch *watch = data;

	bus_unregister_notifier(watch->on_i2c ? &i2c_bus_type : &platform_bus_type,
				&watch->notifier);
}

static int vbyone_watch_bus(struct device *dev, bool on_i2c)
{
	struct vbyone_source_watch *watch = devm_kzalloc(dev, sizeof(*watch), GFP_KERNEL);

	if (!watch)
		return -ENOMEM;

	watch->notifier.notifier_call = vbyone_source_event;
	watch->panel_dev = dev;
	watch->on_i2c = on_i2c;

	return bus_register_notifier(on_i2c ? &i2c_bus_type : &platform_bus_type,
				     &watch->notifier) ?:
	       devm_add_action_or_reset(dev, vbyone_unwatch_bus, watch);
}

/* A source on another bus is linked when the controller asks for the modes. */
int vbyone_watch_source(struct vbyone_panel *panel)
{
	return vbyone_watch_bus(panel->dev, false) ?: vbyone_watch_bus(panel->dev, true);
}
