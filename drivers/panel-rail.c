// SPDX-License-Identifier: GPL-2.0-only
/* A supply that rests between uses, however many panels share it. */

#include <linux/device.h>
#include <linux/list.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "panel-vbyone.h"

/* As long as the regulator core leaves a supply on for a driver that has not probed. */
#define LEND_MS 30000
/* While waiting for another panel. */
#define POLL_MS 50

/* Keeps one panel from switching a rail off just as another has found it on. */
static DEFINE_MUTEX(vbyone_rail_lock);
/* The rails of every panel that has probed, under that lock. */
static LIST_HEAD(vbyone_rails);

/*
 * A rail that cannot be switched off at unbind must stay on, and the regulator
 * core has no way to hand back an enabled handle. So the handle stays with the
 * device, as its platform data, and the next probe takes it back. That may be by
 * a newer release of this module, so the layout must not change.
 */
struct vbyone_kept_rails {
	struct regulator *regulator[2];
};

static struct regulator **vbyone_kept_slot(struct vbyone_rail *rail)
{
	struct vbyone_kept_rails *kept = dev_get_platdata(rail->panel->dev);

	return &kept->regulator[rail == &rail->panel->light.rail];
}

static void vbyone_rail_put(struct device *dev, void *data)
{
	struct vbyone_rail *rail = *(struct vbyone_rail **)data;

	mutex_lock(&vbyone_rail_lock);
	list_del(&rail->entry);
	mutex_unlock(&vbyone_rail_lock);

	regulator_unregister_notifier(rail->regulator, &rail->notifier);

	if (vbyone_rail_is_ours(rail)) {
		dev_warn(dev, "leaving %s on: it is not safe to cut\n", rail->property);
		*vbyone_kept_slot(rail) = rail->regulator;
	} else {
		regulator_put(rail->regulator);
	}
}

static int vbyone_rail_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vbyone_rail *rail = container_of(notifier, struct vbyone_rail, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&rail->off_at, ktime_get_boottime());

	return NOTIFY_OK;
}

/* Returns -ENODEV, silently, if the device tree names no such supply. */
int vbyone_rail_get(struct vbyone_panel *panel, struct vbyone_rail *rail, const char *id,
		    const char *property)
{
	struct vbyone_kept_rails none = { };
	struct device *dev = panel->dev;
	struct regulator *regulator;
	struct vbyone_rail **owner;
	int ret;

	/* For all we know, it was switched an instant ago. */
	rail->on_at = ktime_get_boottime();
	atomic64_set(&rail->off_at, rail->on_at);
	rail->panel = panel;
	rail->property = property;
	INIT_LIST_HEAD(&rail->entry);
	rail->notifier.notifier_call = vbyone_rail_event;

	if (!device_property_present(dev, property))
		return -ENODEV;

	if (!dev_get_platdata(dev)) {
		ret = platform_device_add_data(to_platform_device(dev), &none, sizeof(none));
		if (ret)
			return ret;
	}

	owner = devres_alloc(vbyone_rail_put, sizeof(*owner), GFP_KERNEL);
	if (!owner)
		return -ENOMEM;

	regulator = *vbyone_kept_slot(rail);
	*vbyone_kept_slot(rail) = NULL;
	rail->held = regulator;
	rail->kept = regulator;
	if (!regulator)
		regulator = regulator_get_optional(dev, id);
	if (IS_ERR(regulator)) {
		devres_free(owner);
		ret = PTR_ERR(regulator);
		return dev_err_probe(dev, ret == -ENODEV ? -EINVAL : ret, "cannot get %s\n",
				     property);
	}

	rail->regulator = regulator;
	*owner = rail;
	devres_add(dev, owner);

	return regulator_register_notifier(regulator, &rail->notifier);
}

bool vbyone_rail_is_on(struct vbyone_rail *rail)
{
	return !rail->regulator || regulator_is_enabled(rail->regulator) > 0;
}

/* Whether this panel has it enabled, and so must disable it. */
bool vbyone_rail_is_ours(struct vbyone_rail *rail)
{
	return rail->held || rail->lent;
}

/* Whether its panel is about to drop it, so that a shared supply can be cycled. */
bool vbyone_rail_is_leaving(struct vbyone_rail *rail)
{
	lockdep_assert_held(&vbyone_rail_lock);

	return ktime_get_boottime() < rail->let_go_by;
}

static bool vbyone_holds_supply_of(struct vbyone_rail *holder, struct vbyone_rail *rail)
{
	return vbyone_rail_is_ours(holder) &&
	       regulator_is_equal(holder->regulator, rail->regulator);
}

/* Visits each rail that keeps the supply of @rail on, itself included, until one fails. */
int vbyone_visit_holders(struct vbyone_rail *rail, int (*visit)(struct vbyone_rail *, void *),
			 void *data)
{
	struct vbyone_rail *holder;
	int ret = 0;

	mutex_lock(&vbyone_rail_lock);
	list_for_each_entry(holder, &vbyone_rails, entry)
		if (!ret && vbyone_holds_supply_of(holder, rail))
			ret = visit(holder, data);
	mutex_unlock(&vbyone_rail_lock);

	return ret;
}

static bool vbyone_rail_is_going_off(struct vbyone_rail *rail)
{
	struct vbyone_rail *holder;

	list_for_each_entry(holder, &vbyone_rails, entry)
		if (vbyone_holds_supply_of(holder, rail) && vbyone_rail_is_leaving(holder))
			return true;

	return false;
}

/* Holds a rail that is on already, lest the regulator core cut it as unused. */
void vbyone_rail_adopt(struct vbyone_rail *rail)
{
	unsigned int try;

	mutex_lock(&vbyone_rail_lock);
	for (try = 0; try < VBYONE_TRIES && !rail->held && vbyone_rail_is_on(rail); try++)
		rail->held = !rail->regulator || !regulator_enable(rail->regulator);
	if (rail->regulator)
		list_add(&rail->entry, &vbyone_rails);
	if (rail->held && rail->regulator)
		rail->lend_until = ktime_add_ms(ktime_get_boottime(), LEND_MS);
	mutex_unlock(&vbyone_rail_lock);
}

/* Leaves the rail as it is until it has been off for @rest_ms. */
int vbyone_rail_on(struct vbyone_panel *panel, struct vbyone_rail *rail, unsigned int rest_ms)
{
	int ret = 0;

	if (!rail->regulator)
		rail->held = true;
	if (rail->held)
		return 0;

	mutex_lock(&vbyone_rail_lock);
	if (rail->lent) {
		rail->held = true;
		rail->lent = false;
	} else if (vbyone_rail_is_going_off(rail)) {
		vbyone_step_at(panel, ktime_add_ms(ktime_get_boottime(), POLL_MS));
	} else if (vbyone_due(panel, ktime_add_ms(atomic64_read(&rail->off_at), rest_ms)) ||
		   vbyone_rail_is_on(rail)) {
		ret = regulator_enable(rail->regulator);
		rail->held = !ret;
		rail->on_at = ktime_get_boottime();
		/* It may have risen part of the way. */
		if (ret)
			atomic64_set(&rail->off_at, rail->on_at);
	}
	mutex_unlock(&vbyone_rail_lock);

	return ret;
}

static bool vbyone_has_adopted(struct device_node *node, const char *property)
{
	struct vbyone_rail *rail;

	list_for_each_entry(rail, &vbyone_rails, entry)
		if (rail->panel->dev->of_node == node && !strcmp(rail->property, property))
			return true;

	return false;
}

/* Whether it also feeds a panel that has yet to probe, and so may be showing a splash. */
static bool vbyone_rail_is_awaited(struct vbyone_panel *panel, struct vbyone_rail *rail)
{
	struct device_node *node, *supply, *theirs;
	bool awaited = false;

	/* A halted panel could not come back to switch it off. */
	if (panel->halted || ktime_get_boottime() >= rail->lend_until)
		return false;

	supply = of_parse_phandle(panel->dev->of_node, rail->property, 0);
	for_each_matching_node(node, vbyone_panel_of_match) {
		theirs = of_parse_phandle(node, rail->property, 0);
		if (theirs == supply && of_device_is_available(node) &&
		    !vbyone_has_adopted(node, rail->property))
			awaited = true;
		of_node_put(theirs);
	}
	of_node_put(supply);

	return awaited;
}

int vbyone_rail_off(struct vbyone_panel *panel, struct vbyone_rail *rail)
{
	int ret = 0;

	mutex_lock(&vbyone_rail_lock);
	rail->lent = vbyone_rail_is_awaited(panel, rail);
	if (rail->lent) {
		vbyone_step_at(panel, ktime_add_ms(ktime_get_boottime(), POLL_MS));
	} else if (rail->regulator) {
		rail->lend_until = 0;
		ret = regulator_disable(rail->regulator);
	}
	rail->held = ret && vbyone_still_enabled(rail->regulator);
	rail->kept = false;
	rail->let_go_by = 0;
	mutex_unlock(&vbyone_rail_lock);

	return ret;
}
