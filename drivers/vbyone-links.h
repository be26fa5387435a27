/* SPDX-License-Identifier: GPL-2.0-only */
/* Device links along the display pipeline, for both drivers. */
#ifndef VBYONE_LINKS_H
#define VBYONE_LINKS_H

#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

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
	if (neighbour && neighbour->driver) {
		vbyone_link_source(neighbour, sink);
		/* It now goes when @sink does, so the controller must be gone before it. */
		vbyone_link_source(controller, neighbour);
	}
	vbyone_link_source(controller, sink);
}

#endif
