/* SPDX-License-Identifier: GPL-2.0-only */
/* The video input of the panel or of the encoder, as the device tree has it. */
#ifndef VBYONE_FRONT_INPUT_H
#define VBYONE_FRONT_INPUT_H

#include <linux/device.h>
#include <linux/of_graph.h>

static inline int vbyone_read_bus_width(struct device *dev, u32 *bus_width)
{
	struct device_node *endpoint = of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);
	int ret;

	*bus_width = 30;
	ret = of_property_read_u32(endpoint, "bus-width", bus_width);
	of_node_put(endpoint);

	if ((ret && ret != -EINVAL) || (*bus_width != 24 && *bus_width != 30))
		return dev_err_probe(dev, -EINVAL, "bus-width must be 24 or 30\n");

	return 0;
}

#endif
