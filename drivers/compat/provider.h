/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel has no exported way from a node of the device tree to its device. */
#ifndef VBYONE_COMPAT_PROVIDER_H
#define VBYONE_COMPAT_PROVIDER_H

#include <linux/device.h>
#include <linux/of.h>

/* It takes no reference, and may be NULL. */
static inline struct device *vbyone_device_of(struct device_node *node)
{
	return node ? of_fwnode_handle(node)->dev : NULL;
}

/* The device whose driver provides what @property of @dev points to, which may be a subnode. */
static inline struct device *vbyone_provider_of(struct device *dev, const char *property)
{
	struct device_node *node = of_parse_phandle(dev->of_node, property, 0);
	struct device *provider = NULL;

	for (; node && !provider; node = of_get_next_parent(node))
		if (vbyone_device_of(node) && vbyone_device_of(node)->driver)
			provider = vbyone_device_of(node);
	of_node_put(node);

	return provider;
}

#endif
