// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps a supply on from an unbind to the next probe.
 *
 * 12 V must not be cut under video that nothing can stop, and the regulator core
 * cannot take back a handle that is enabled. So the regulator's own device holds
 * it meanwhile, as a group of managed resources. They go when the regulator does,
 * and none has code in this module, which may be unloaded.
 *
 * The consumer's device and node may go meanwhile, with their overlay, so nothing
 * points to them. The group is known by a key that is made of their names, and an
 * empty folder of that name in the provider's sysfs shows that it is there.
 */

#include <linux/jhash.h>
#include <linux/regulator/consumer.h>
#include <linux/sysfs.h>

#include "../compat/kernel.h"
#include "../compat/provider.h"
#include "kept-supply.h"

struct vbyone_marker {
	struct attribute_group group;
	struct attribute *none;
};

/* Odd, so that it is the address of no other group. */
static void *vbyone_group_of(struct vbyone_quirk_supply *supply)
{
	return (void *)(unsigned long)(jhash(supply->key, strlen(supply->key), 0) | 1);
}

static bool vbyone_is_kept(struct vbyone_quirk_supply *supply)
{
	struct kernfs_node *marker = sysfs_get_dirent(supply->provider->kobj.sd, supply->key);

	sysfs_put(marker);

	return marker;
}

static int vbyone_add_marker(struct vbyone_quirk_supply *supply)
{
	struct vbyone_marker *marker = devm_kzalloc(supply->provider, sizeof(*marker), GFP_KERNEL);

	if (!marker)
		return -ENOMEM;

	marker->group.attrs = &marker->none;
	marker->group.name = devm_kstrdup(supply->provider, supply->key, GFP_KERNEL);

	return marker->group.name ? devm_device_add_group(supply->provider, &marker->group) :
				    -ENOMEM;
}

/* Two regulators may have one name, so @id must be seen to lead to @ours. */
static int vbyone_hold_as(struct device *provider, const char *id, struct regulator *ours)
{
	struct regulator *found = regulator_get_optional(provider, id);
	bool same;

	if (IS_ERR(found))
		return PTR_ERR(found);

	same = regulator_is_equal(found, ours);
	regulator_put(found);

	return same ? devm_regulator_get_enable_optional(provider, id) : -ENODEV;
}

static int vbyone_hold(struct vbyone_quirk_supply *supply, struct regulator *ours)
{
	struct device *provider = supply->provider;
	int ret;

	/* The removal of an overlay takes a node's properties before it unbinds the driver. */
	if (!of_find_property(supply->dev->of_node, supply->property, NULL))
		return supply->name ? vbyone_hold_as(provider, supply->name, ours) : -ENODEV;

	ret = regulator_register_supply_alias(provider, supply->key, supply->dev, supply->id);
	if (ret)
		return ret;

	ret = vbyone_hold_as(provider, supply->key, ours);
	regulator_unregister_supply_alias(provider, supply->key);

	return ret;
}

static int vbyone_keep(struct vbyone_quirk_supply *supply, struct regulator *ours)
{
	void *group = vbyone_group_of(supply);
	int ret;

	if (!devres_open_group(supply->provider, group, GFP_KERNEL))
		return -ENOMEM;

	ret = vbyone_hold(supply, ours) ?: vbyone_add_marker(supply);
	if (ret)
		devres_release_group(supply->provider, group);
	else
		devres_close_group(supply->provider, group);

	return ret;
}

void vbyone_quirk_supply_init(struct vbyone_quirk_supply *supply, struct device *dev,
			      const char *id, const char *property)
{
	struct device_node *node = of_parse_phandle(dev->of_node, property, 0);

	supply->dev = dev;
	supply->provider = vbyone_provider_of(dev, property);
	supply->id = id;
	supply->property = property;
	supply->name = of_get_property(node, "regulator-name", NULL);
	scnprintf(supply->key, sizeof(supply->key), "kept-%s-%s", id, dev_name(dev));
	of_node_put(node);
}

/* Takes over the handle, which is enabled. If nothing can take its place, it is lost. */
void vbyone_quirk_keep_supply(struct vbyone_quirk_supply *supply, struct regulator *regulator)
{
	if (!supply->provider || (!vbyone_is_kept(supply) && vbyone_keep(supply, regulator)))
		return;

	regulator_disable(regulator);
	regulator_put(regulator);
}

/* The caller must hold the supply by now. */
void vbyone_quirk_take_supply(struct vbyone_quirk_supply *supply, bool *was_kept)
{
	*was_kept = supply->provider && vbyone_is_kept(supply);
	if (*was_kept)
		devres_release_group(supply->provider, vbyone_group_of(supply));
}
