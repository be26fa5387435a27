// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps a supply on from an unbind to the next probe.
 *
 * 12 V must not be cut under video that nothing can stop, and the regulator core
 * cannot take back a handle that is enabled. So the regulator's own device holds
 * it meanwhile, as a group of managed resources. They go when the regulator does,
 * and none has code in this module, which may be unloaded.
 *
 * The group is known by the address of the consumer's property, and shows that it
 * is there by the alias through which it got its handle.
 */

#include <linux/hash.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "kept-supply.h"
#include "../compat/kernel.h"
#include "../compat/provider.h"

#define ALIAS_FORMAT "kept-%04x"
#define ALIAS_BITS 16

static int vbyone_keep_supply(struct device *dev, const char *id, const char *property)
{
	void *group = of_find_property(dev->of_node, property, NULL);
	struct device *provider = vbyone_provider_of(dev, property);
	const char *alias, *lasting_id;
	int ret = -ENOMEM;

	if (!provider || !devres_open_group(provider, group, GFP_KERNEL))
		return -ENODEV;

	alias = devm_kasprintf(provider, GFP_KERNEL, ALIAS_FORMAT, hash_ptr(group, ALIAS_BITS));
	lasting_id = devm_kstrdup(provider, id, GFP_KERNEL);
	if (alias && lasting_id)
		ret = devm_regulator_register_supply_alias(provider, alias, dev, lasting_id) ?:
		      devm_regulator_get_enable_optional(provider, alias);

	if (ret)
		devres_release_group(provider, group);
	else
		devres_close_group(provider, group);

	return ret;
}

/* Returns whether it had been kept. The caller must hold the supply by now. */
static bool vbyone_unkeep_supply(struct device *dev, const char *property)
{
	void *group = of_find_property(dev->of_node, property, NULL);
	struct device *provider = vbyone_provider_of(dev, property);
	struct regulator *regulator;
	char alias[16];

	if (!provider)
		return false;

	snprintf(alias, sizeof(alias), ALIAS_FORMAT, hash_ptr(group, ALIAS_BITS));
	regulator = regulator_get_optional(provider, alias);
	if (IS_ERR(regulator))
		return false;

	regulator_put(regulator);
	devres_release_group(provider, group);

	return true;
}

void vbyone_quirk_supply_init(struct vbyone_quirk_supply *supply, struct device *dev,
			      const char *id, const char *property)
{
	supply->dev = dev;
	supply->id = id;
	supply->property = property;
}

/* Takes over the handle, which is enabled. */
void vbyone_quirk_keep_supply(struct vbyone_quirk_supply *supply, struct regulator *regulator)
{
	if (vbyone_keep_supply(supply->dev, supply->id, supply->property))
		return;

	regulator_disable(regulator);
	regulator_put(regulator);
}

void vbyone_quirk_take_supply(struct vbyone_quirk_supply *supply, bool *was_kept)
{
	*was_kept = vbyone_unkeep_supply(supply->dev, supply->property);
}
