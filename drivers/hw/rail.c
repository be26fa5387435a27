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
#define DEFER_OFF_MS 30000
#define NO_FALL (-1)

struct vbyone_rail {
	struct list_head entry;
	struct device *dev;
	const char *property;
	struct regulator *regulator;	/* NULL if the board cannot switch it */
	struct notifier_block notifier;
	struct vbyone_waker waker;
	struct vbyone_quirk_supply quirk;
	u32 rest_ms;
	atomic64_t fell_at;		/* until the owner has seen it */
	ktime_t defer_until;		/* set if it was found on */
	unsigned int use;
	bool held;
	bool kept;			/* on since an unbind that could not cut it */
	bool deferred;			/* not held, but left on for another device */
};

/* Keeps one device from switching a rail off just as another has found it on. Guards these. */
static DEFINE_MUTEX(vbyone_rail_lock);
/* For a supply that was off at boot: when any was last switched off, and has rested. */
static ktime_t vbyone_last_off_at, vbyone_all_rested_at;
static ktime_t vbyone_inrush_ends_at;

/* Never held across a call, so that one panel's slow supply holds up no other panel. */
static DEFINE_SPINLOCK(vbyone_rails_lock);
static LIST_HEAD(vbyone_rails);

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

bool vbyone_rail_is_deferred(struct vbyone_rail *rail)
{
	return rail->deferred;
}

/* Whether this device has it enabled, and so must disable it. */
static bool vbyone_rail_is_ours(struct vbyone_rail *rail)
{
	return rail->held || rail->deferred;
}

bool vbyone_rail_was_kept(struct vbyone_rail *rail)
{
	return rail->kept;
}

/* True once for each fall, whoever switched it off. */
bool vbyone_rail_take_fall(struct vbyone_rail *rail, ktime_t *at)
{
	ktime_t fell_at = atomic64_xchg(&rail->fell_at, NO_FALL);

	if (fell_at != NO_FALL)
		*at = fell_at;

	return fell_at != NO_FALL;
}

static bool vbyone_rails_share(struct vbyone_rail *rail, struct vbyone_rail *other)
{
	return other != rail && regulator_is_equal(other->regulator, rail->regulator);
}

void vbyone_rail_set_use(struct vbyone_rail *rail, unsigned int use)
{
	struct vbyone_rail *other;

	spin_lock(&vbyone_rails_lock);
	list_for_each_entry(other, &vbyone_rails, entry)
		if (rail->use != use && vbyone_rails_share(rail, other))
			vbyone_wake(&other->waker);
	rail->use = use;
	spin_unlock(&vbyone_rails_lock);
}

/* A bit for the use of each. */
u32 vbyone_rail_other_uses(struct vbyone_rail *rail)
{
	struct vbyone_rail *other;
	u32 uses = 0;

	spin_lock(&vbyone_rails_lock);
	list_for_each_entry(other, &vbyone_rails, entry)
		if (vbyone_rails_share(rail, other))
			uses |= BIT(other->use);
	spin_unlock(&vbyone_rails_lock);

	return uses;
}

/* One that has any of @uses, with a reference, or NULL. */
struct device *vbyone_rail_get_other_user(struct vbyone_rail *rail, u32 uses)
{
	struct vbyone_rail *other;
	struct device *dev = NULL;

	spin_lock(&vbyone_rails_lock);
	list_for_each_entry(other, &vbyone_rails, entry)
		if (!dev && vbyone_rails_share(rail, other) && (uses & BIT(other->use)))
			dev = get_device(other->dev);
	spin_unlock(&vbyone_rails_lock);

	return dev;
}

static void vbyone_rail_put(void *data)
{
	struct vbyone_rail *rail = data;

	vbyone_rail_set_use(rail, 0);
	spin_lock(&vbyone_rails_lock);
	list_del(&rail->entry);
	spin_unlock(&vbyone_rails_lock);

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

	if (event & REGULATOR_EVENT_DISABLE) {
		atomic64_set(&rail->fell_at, ktime_get_boottime());
		vbyone_wake(&rail->waker);
	}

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
	atomic64_set(&rail->fell_at, ktime_get_boottime());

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
		atomic64_set(&rail->fell_at, vbyone_last_off_at);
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

/* Holds a rail that is on already, lest the regulator core cut it as unused. Says if it does. */
bool vbyone_rail_adopt(struct vbyone_rail *rail)
{
	unsigned int try;

	mutex_lock(&vbyone_rail_lock);
	for (try = 0; try < VBYONE_TRIES && !vbyone_rail_is_ours(rail) && vbyone_rail_is_on(rail);
	     try++)
		rail->held = !rail->regulator || !regulator_enable(rail->regulator);

	if (rail->held)
		atomic64_set(&rail->fell_at, NO_FALL);

	if (rail->regulator && list_empty(&rail->entry)) {
		spin_lock(&vbyone_rails_lock);
		list_add(&rail->entry, &vbyone_rails);
		spin_unlock(&vbyone_rails_lock);
		if (rail->held) {
			rail->defer_until = ktime_add_ms(ktime_get_boottime(), DEFER_OFF_MS);
			vbyone_quirk_take_supply(&rail->quirk, &rail->kept);
		}
	}
	mutex_unlock(&vbyone_rail_lock);

	return rail->held;
}

/* Someone else may have switched it either way, an instant ago. */
void vbyone_rail_forget(struct vbyone_rail *rail)
{
	mutex_lock(&vbyone_rail_lock);
	if (vbyone_rail_is_ours(rail) && !vbyone_rail_is_on(rail) &&
	    !regulator_disable(rail->regulator)) {
		rail->held = false;
		rail->deferred = false;
	}

	atomic64_set(&rail->fell_at, ktime_get_boottime());
	mutex_unlock(&vbyone_rail_lock);
}

static void vbyone_rail_note_off(struct vbyone_rail *rail)
{
	vbyone_last_off_at = ktime_get_boottime();
	vbyone_all_rested_at = max(vbyone_all_rested_at,
				   ktime_add_ms(vbyone_last_off_at, rail->rest_ms));
}

static int vbyone_rail_enable(struct vbyone_rail *rail, u32 inrush_ms, ktime_t *again)
{
	bool rises = inrush_ms && !vbyone_rail_is_on(rail);
	int ret;

	/* It has fallen since the owner looked, and the owner has been woken. */
	if (atomic64_read(&rail->fell_at) != NO_FALL)
		return VBYONE_PENDING;
	if (rises && !vbyone_is_due(vbyone_inrush_ends_at, again))
		return VBYONE_PENDING;

	ret = regulator_enable(rail->regulator);
	if (rises)
		vbyone_inrush_ends_at = ktime_add_ms(ktime_get_boottime(), inrush_ms);
	/* It may have risen part of the way. */
	if (ret)
		vbyone_rail_note_off(rail);

	return ret;
}

/* Of the rails that give an @inrush_ms, only one rises at a time. */
int vbyone_rail_on(struct vbyone_rail *rail, u32 inrush_ms, ktime_t *again)
{
	int ret = 0;

	mutex_lock(&vbyone_rail_lock);
	if (rail->regulator && !vbyone_rail_is_ours(rail))
		ret = vbyone_rail_enable(rail, inrush_ms, again);
	rail->held = !ret;
	rail->deferred = false;
	mutex_unlock(&vbyone_rail_lock);

	return ret;
}

static bool vbyone_has_adopted(struct device_node *node, const char *property)
{
	struct vbyone_rail *rail;
	bool adopted = false;

	spin_lock(&vbyone_rails_lock);
	list_for_each_entry(rail, &vbyone_rails, entry)
		adopted |= rail->dev->of_node == node && !strcmp(rail->property, property);
	spin_unlock(&vbyone_rails_lock);

	return adopted;
}

/* Whether it also feeds a device of our driver that has yet to probe, and may be in use. */
static bool vbyone_rail_is_awaited(struct vbyone_rail *rail)
{
	struct device_node *node, *supply, *theirs;
	bool awaited = false;

	if (ktime_get_boottime() >= rail->defer_until)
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

/* After an error it may be off all the same. @may_defer is for a caller that will finish it. */
int vbyone_rail_off(struct vbyone_rail *rail, bool may_defer)
{
	int ret = 0;

	mutex_lock(&vbyone_rail_lock);
	rail->deferred = may_defer && vbyone_rail_is_awaited(rail);
	if (rail->regulator && !rail->deferred) {
		rail->defer_until = 0;
		ret = regulator_disable(rail->regulator);
		vbyone_rail_note_off(rail);
	}

	/* If the error came from the regulator's own supply, it is off and the hold is gone. */
	rail->held = ret && regulator_is_enabled(rail->regulator);
	rail->kept = false;
	mutex_unlock(&vbyone_rail_lock);

	return ret;
}

void vbyone_rail_finish_off(struct vbyone_rail *rail, bool may_defer, ktime_t *again)
{
	int ret;

	if (!rail->deferred)
		return;

	ret = vbyone_rail_off(rail, may_defer);
	if (ret) {
		dev_err_once(rail->dev, "cannot switch %s off: %pe; trying again\n", rail->property,
			     ERR_PTR(ret));
		rail->deferred = rail->held;
		rail->held = false;
	}

	if (rail->deferred)
		vbyone_again_in(VBYONE_POLL_MS, again);
}
