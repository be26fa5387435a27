// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/list.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "../compat/provider.h"
#include "../quirks/kept-supply.h"
#include "rail.h"

/* As long as the regulator core leaves a supply on for a driver that has not probed. */
#define LEND_MS 30000
/* While waiting for another holder. */
#define POLL_MS 50

struct vbyone_rail {
	struct list_head entry;
	struct device *dev;
	struct vbyone_quirk_supply quirk;
	const char *property;
	struct regulator *regulator;	/* NULL if the board cannot switch it */
	struct notifier_block notifier;
	struct vbyone_waker waker;
	u32 rest_ms;
	atomic64_t off_at;		/* whoever switched it off */
	ktime_t on_at;
	ktime_t lend_until;		/* set if it was found on */
	ktime_t let_go_by;		/* set while it is to be cycled for every holder */
	u32 offer_ms;			/* how soon it could be let go; 0 if it is needed */
	atomic_t summoned;
	bool held;
	bool kept;			/* on since an unbind that could not cut it */
	bool lent;			/* not held, but left on for another device */
};

/* Keeps one device from switching a rail off just as another has found it on. Guards these. */
static DEFINE_MUTEX(vbyone_rail_lock);
static LIST_HEAD(vbyone_rails);
/* For a supply that was off at boot: when any was last switched off, and has rested. */
static ktime_t vbyone_last_off_at, vbyone_all_rested_at;
static ktime_t vbyone_inrush_ends_at;

bool vbyone_rail_is_switched(struct vbyone_rail *rail)
{
	return rail->regulator;
}

bool vbyone_rail_is_on(struct vbyone_rail *rail)
{
	return !rail->regulator || regulator_is_enabled(rail->regulator) > 0;
}

bool vbyone_rail_is_held(struct vbyone_rail *rail)
{
	return rail->held;
}

/* Whether this device has it enabled, and so must disable it. */
bool vbyone_rail_is_ours(struct vbyone_rail *rail)
{
	return rail->held || rail->lent;
}

bool vbyone_rail_was_kept(struct vbyone_rail *rail)
{
	return rail->kept;
}

ktime_t vbyone_rail_on_at(struct vbyone_rail *rail)
{
	return rail->on_at;
}

ktime_t vbyone_rail_rested_at(struct vbyone_rail *rail)
{
	return rail->regulator ? ktime_add_ms(atomic64_read(&rail->off_at), rail->rest_ms) : 0;
}

static void vbyone_rail_put(void *data)
{
	struct vbyone_rail *rail = data;

	mutex_lock(&vbyone_rail_lock);
	list_del(&rail->entry);
	mutex_unlock(&vbyone_rail_lock);

	regulator_unregister_notifier(rail->regulator, &rail->notifier);

	if (vbyone_rail_is_ours(rail)) {
		/* A lost handle is better than a lost panel. */
		dev_warn(rail->dev, "leaving %s on: it is not safe to cut\n", rail->property);
		vbyone_quirk_keep_supply(&rail->quirk, rail->regulator);
		return;
	}

	regulator_put(rail->regulator);
}

static int vbyone_rail_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vbyone_rail *rail = container_of(notifier, struct vbyone_rail, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&rail->off_at, ktime_get_boottime());

	return NOTIFY_OK;
}

/* One that the kernel switches on at boot was on, whatever the consumer's node says. */
static bool vbyone_rail_was_off_at_boot(struct vbyone_rail *rail)
{
	struct device_node *supply = of_parse_phandle(rail->dev->of_node, rail->property, 0);
	bool boot_on = of_property_read_bool(supply, "regulator-boot-on");

	of_node_put(supply);

	return !boot_on && device_property_read_bool(rail->dev, "off-at-boot");
}

/* If the node has no @property, the rail is one that is always on. */
struct vbyone_rail *vbyone_rail_get(struct device *dev, const char *id, const char *property,
				    u32 rest_ms, struct vbyone_waker waker)
{
	struct vbyone_rail *rail = devm_kzalloc(dev, sizeof(*rail), GFP_KERNEL);
	struct device *provider;
	int ret;

	if (!rail)
		return ERR_PTR(-ENOMEM);

	rail->dev = dev;
	rail->property = property;
	rail->rest_ms = rest_ms;
	rail->waker = waker;
	rail->notifier.notifier_call = vbyone_rail_event;
	INIT_LIST_HEAD(&rail->entry);

	/* For all we know, it was switched an instant ago. */
	rail->on_at = ktime_get_boottime();
	atomic64_set(&rail->off_at, rail->on_at);

	if (!device_property_present(dev, property))
		return rail;

	rail->regulator = regulator_get_optional(dev, id);
	if (IS_ERR(rail->regulator)) {
		ret = PTR_ERR(rail->regulator);
		return ERR_PTR(dev_err_probe(dev, ret == -ENODEV ? -EINVAL : ret,
					     "cannot get %s\n", property));
	}

	vbyone_quirk_supply_init(&rail->quirk, dev, id, property);

	/* The handle must not outlive the regulator, with or without fw_devlink. */
	provider = vbyone_provider_of(dev, property);
	if (provider)
		device_link_add(dev, provider, DL_FLAG_AUTOPROBE_CONSUMER);

	ret = devm_add_action_or_reset(dev, vbyone_rail_put, rail) ?:
	      regulator_register_notifier(rail->regulator, &rail->notifier);
	if (ret)
		return ERR_PTR(ret);

	mutex_lock(&vbyone_rail_lock);
	if (vbyone_rail_was_off_at_boot(rail))
		atomic64_set(&rail->off_at, vbyone_last_off_at);
	mutex_unlock(&vbyone_rail_lock);

	return rail;
}

/* The next load of this module will not know what this one switched off. */
void vbyone_rail_exit(void)
{
	s64 left_ms = ktime_ms_delta(vbyone_all_rested_at, ktime_get_boottime());

	if (left_ms >= 0)
		msleep(left_ms + 1);
}

/* Holds a rail that is on already, lest the regulator core cut it as unused. */
void vbyone_rail_adopt(struct vbyone_rail *rail)
{
	unsigned int try;

	mutex_lock(&vbyone_rail_lock);
	for (try = 0; try < VBYONE_TRIES && !vbyone_rail_is_ours(rail) && vbyone_rail_is_on(rail);
	     try++)
		rail->held = !rail->regulator || !regulator_enable(rail->regulator);

	if (rail->regulator && list_empty(&rail->entry)) {
		list_add(&rail->entry, &vbyone_rails);
		if (rail->held) {
			rail->lend_until = ktime_add_ms(ktime_get_boottime(), LEND_MS);
			vbyone_quirk_take_supply(&rail->quirk, &rail->kept);
		}
	}
	mutex_unlock(&vbyone_rail_lock);
}

/* Someone else may have switched it either way, an instant ago. */
void vbyone_rail_forget(struct vbyone_rail *rail)
{
	mutex_lock(&vbyone_rail_lock);
	if (vbyone_rail_is_ours(rail) && !vbyone_rail_is_on(rail) &&
	    !regulator_disable(rail->regulator)) {
		rail->held = false;
		rail->lent = false;
	}

	rail->on_at = ktime_get_boottime();
	atomic64_set(&rail->off_at, rail->on_at);
	mutex_unlock(&vbyone_rail_lock);
}

static bool vbyone_holds_supply_of(struct vbyone_rail *holder, struct vbyone_rail *rail)
{
	return vbyone_rail_is_ours(holder) &&
	       regulator_is_equal(holder->regulator, rail->regulator);
}

static bool vbyone_rail_is_leaving(struct vbyone_rail *rail)
{
	return ktime_get_boottime() < rail->let_go_by;
}

static bool vbyone_rail_is_going_off(struct vbyone_rail *rail)
{
	struct vbyone_rail *holder;

	list_for_each_entry(holder, &vbyone_rails, entry)
		if (vbyone_holds_supply_of(holder, rail) && vbyone_rail_is_leaving(holder))
			return true;

	return false;
}

/* Says that its owner would let it go, and within how long. 0 takes that back. */
void vbyone_rail_offer(struct vbyone_rail *rail, u32 within_ms)
{
	WRITE_ONCE(rail->offer_ms, within_ms);
}

/*
 * Asks every holder of the supply to let it go, and keeps them from taking it
 * again until all have. If one has not offered to, nobody is asked, and its
 * device is returned with a reference.
 */
struct device *vbyone_rail_summon(struct vbyone_rail *rail)
{
	struct device *keeper = NULL;
	struct vbyone_rail *holder;

	mutex_lock(&vbyone_rail_lock);
	list_for_each_entry(holder, &vbyone_rails, entry)
		if (!keeper && holder != rail && vbyone_holds_supply_of(holder, rail) &&
		    !vbyone_rail_is_leaving(holder) && !READ_ONCE(holder->offer_ms))
			keeper = get_device(holder->dev);

	list_for_each_entry(holder, &vbyone_rails, entry) {
		if (keeper || !vbyone_holds_supply_of(holder, rail) ||
		    vbyone_rail_is_leaving(holder))
			continue;

		holder->let_go_by = ktime_add_ms(ktime_get_boottime(), READ_ONCE(holder->offer_ms));
		atomic_set(&holder->summoned, holder != rail);
		vbyone_wake(&holder->waker);
	}
	mutex_unlock(&vbyone_rail_lock);

	return keeper;
}

/* True once for each time that another holder has asked. */
bool vbyone_rail_take_summons(struct vbyone_rail *rail)
{
	return atomic_xchg(&rail->summoned, 0);
}

static void vbyone_rail_note_off(struct vbyone_rail *rail)
{
	vbyone_last_off_at = ktime_get_boottime();
	vbyone_all_rested_at = max(vbyone_all_rested_at,
				   ktime_add_ms(vbyone_last_off_at, rail->rest_ms));
}

/* Of the rails that give an @inrush_ms, only one rises at a time. */
int vbyone_rail_on(struct vbyone_rail *rail, u32 inrush_ms, ktime_t *again)
{
	ktime_t free_at;
	int ret = 0;

	if (!rail->regulator)
		rail->held = true;
	if (rail->held)
		return 0;

	mutex_lock(&vbyone_rail_lock);
	free_at = max(vbyone_rail_rested_at(rail), inrush_ms ? vbyone_inrush_ends_at : 0);
	if (rail->lent) {
		rail->held = true;
		rail->lent = false;
	} else if (vbyone_rail_is_going_off(rail)) {
		*again = ktime_add_ms(ktime_get_boottime(), POLL_MS);
	} else if (ktime_get_boottime() < free_at && !vbyone_rail_is_on(rail)) {
		*again = free_at;
	} else {
		bool rises = inrush_ms && !vbyone_rail_is_on(rail);

		ret = regulator_enable(rail->regulator);
		rail->held = !ret;
		rail->on_at = ktime_get_boottime();
		if (rises)
			vbyone_inrush_ends_at = ktime_add_ms(rail->on_at, inrush_ms);
		/* It may have risen part of the way. */
		if (ret) {
			atomic64_set(&rail->off_at, rail->on_at);
			vbyone_rail_note_off(rail);
		}
	}
	mutex_unlock(&vbyone_rail_lock);

	return ret;
}

static bool vbyone_has_adopted(struct device_node *node, const char *property)
{
	struct vbyone_rail *rail;

	list_for_each_entry(rail, &vbyone_rails, entry)
		if (rail->dev->of_node == node && !strcmp(rail->property, property))
			return true;

	return false;
}

/* Whether it also feeds a device of our driver that has yet to probe, and may be in use. */
static bool vbyone_rail_is_awaited(struct vbyone_rail *rail)
{
	struct device_node *node, *supply, *theirs;
	bool awaited = false;

	if (ktime_get_boottime() >= rail->lend_until)
		return false;

	supply = of_parse_phandle(rail->dev->of_node, rail->property, 0);
	for_each_matching_node(node, rail->dev->driver->of_match_table) {
		theirs = of_parse_phandle(node, rail->property, 0);
		if (theirs == supply && of_device_is_available(node) &&
		    !vbyone_has_adopted(node, rail->property))
			awaited = true;
		of_node_put(theirs);
	}
	of_node_put(supply);

	return awaited;
}

/* @may_lend is for a caller that can come back to finish the job. */
int vbyone_rail_off(struct vbyone_rail *rail, bool may_lend, ktime_t *again)
{
	int ret = 0;

	mutex_lock(&vbyone_rail_lock);
	rail->lent = may_lend && vbyone_rail_is_awaited(rail);
	if (rail->lent) {
		*again = ktime_add_ms(ktime_get_boottime(), POLL_MS);
	} else if (rail->regulator) {
		rail->lend_until = 0;
		ret = regulator_disable(rail->regulator);
		vbyone_rail_note_off(rail);
	}

	/* If the error came from the regulator's own supply, it is off and the hold is gone. */
	rail->held = ret && regulator_is_enabled(rail->regulator);
	rail->kept = false;
	rail->let_go_by = 0;
	atomic_set(&rail->summoned, 0);
	mutex_unlock(&vbyone_rail_lock);

	return ret;
}
