// SPDX-License-Identifier: GPL-2.0-only
/* The panel's sysfs files and uevents. ABI/sysfs-driver-panel-vbyone is their specification. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/kobject.h>
#include <linux/math64.h>
#include <linux/string_helpers.h>
#include <linux/sysfs.h>

#include "../core/core.h"
#include "../desc/desc.h"
#include "fronts.h"
#include "hours.h"

/* Changes that come faster are announced together. */
#define ANNOUNCE_INTERVAL (HZ / 4)
#define VARIABLE_SIZE 48

static const char * const state_words[] = {
	[VBYONE_OFF] = "off",
	[VBYONE_DARK] = "dark",
	[VBYONE_LIT] = "lit",
};

static const char * const link_words[] = {
	[VBYONE_LOCK_UNKNOWN] = "unknown",
	[VBYONE_LOCK_IDLE] = "idle",
	[VBYONE_LOCK_DOWN] = "down",
	[VBYONE_LOCK_UP] = "up",
};

static const char * const fault_words[] = { "none", "converter" };

static const char * const dark_words[] = {
	[VBYONE_DARK_NONE] = "none",
	[VBYONE_DARK_STANDBY] = "standby",
	[VBYONE_DARK_NO_VIDEO] = "no-video",
	[VBYONE_DARK_LEVEL] = "level",
	[VBYONE_DARK_FAULT] = "fault",
	[VBYONE_DARK_FAILURE] = "failure",
	[VBYONE_DARK_LINK] = "link",
	[VBYONE_DARK_STARTING] = "starting",
};

static const char * const standby_words[] = {
	[VBYONE_STANDBY_NONE] = "none",
	[VBYONE_STANDBY_ENTERING] = "entering",
	[VBYONE_STANDBY_FAILING] = "failing",
	[VBYONE_STANDBY_POWERED] = "powered",
	[VBYONE_STANDBY_OFF] = "off",
};

/* A value that changes by itself: a pollable file, and a variable of the uevent. */
struct vbyone_report {
	struct device_attribute attribute;
	size_t offset;
	const char * const *words;
};

struct vbyone_announcer {
	struct vbyone_observer observer;
	struct vbyone_fronts *fronts;
	struct device *dev;
	struct delayed_work work;

	/* Guards this group. */
	spinlock_t lock;
	struct vbyone_status status;
	struct vbyone_hours hours;
	unsigned long changed;		/* a bit for each report that is yet to be announced */
	unsigned long announced_at;
};

static struct vbyone_core *vbyone_core_of(struct device *dev)
{
	return ((struct vbyone_fronts *)dev_get_drvdata(dev))->core;
}

static unsigned int vbyone_value(const struct vbyone_report *report,
				 const struct vbyone_status *status)
{
	return *(const unsigned int *)((const char *)status + report->offset);
}

static void vbyone_format(char *buf, size_t size, const struct vbyone_report *report,
			  const struct vbyone_status *status)
{
	if (report->words)
		strscpy(buf, report->words[vbyone_value(report, status)], size);
	else
		scnprintf(buf, size, "%u", vbyone_value(report, status));
}

static ssize_t report_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_core *core = vbyone_core_of(dev);
	struct vbyone_status status;
	char text[VARIABLE_SIZE];

	vbyone_sync(core);
	vbyone_get_status(core, &status);
	vbyone_format(text, sizeof(text), container_of(attr, struct vbyone_report, attribute),
		      &status);

	return sysfs_emit(buf, "%s\n", text);
}

static ssize_t vbyone_store_switch(struct device *dev, const char *buf, size_t count,
				   void (*set)(struct vbyone_core *, bool))
{
	bool on;
	int ret;

	ret = kstrtobool(buf, &on);
	if (ret)
		return ret;

	set(vbyone_core_of(dev), on);

	return count;
}

static ssize_t standby_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return vbyone_store_switch(dev, buf, count, vbyone_set_standby);
}

#define REPORT(file, member, names) \
	{ __ATTR(file, 0444, report_show, NULL), offsetof(struct vbyone_status, member), names }

static struct vbyone_report reports[] = {
	REPORT(brightness_limit, limit, NULL),
	REPORT(state, state, state_words),
	REPORT(link, lock, link_words),
	REPORT(fault, fault, fault_words),
	REPORT(dark_reason, dark_reason, dark_words),
	REPORT(standby_state, standby_state, standby_words),
	REPORT(power_on_count, power_on_count, NULL),
	REPORT(link_loss_count, loss_count, NULL),
	REPORT(link_recovery_count, recovery_count, NULL),
	REPORT(fault_count, fault_count, NULL),
	{
		__ATTR(standby, 0644, report_show, standby_store),
		offsetof(struct vbyone_status, standby),
	},
};

static bool vbyone_has_report(struct vbyone_core *core, const struct vbyone_report *report)
{
	return report->offset != offsetof(struct vbyone_status, limit) ||
	       vbyone_get_desc(core)->converter;
}

static unsigned long vbyone_jiffies_to_announce(struct vbyone_announcer *announcer)
{
	return ANNOUNCE_INTERVAL -
	       min_t(unsigned long, jiffies - announcer->announced_at, ANNOUNCE_INTERVAL);
}

static void vbyone_queue_announcement(struct vbyone_announcer *announcer)
{
	lockdep_assert_held(&announcer->lock);

	if (announcer->changed)
		schedule_delayed_work(&announcer->work, vbyone_jiffies_to_announce(announcer));
}

static void vbyone_announce(struct work_struct *work)
{
	struct vbyone_announcer *announcer = container_of(work, typeof(*announcer), work.work);
	char variables[ARRAY_SIZE(reports)][VARIABLE_SIZE];
	char *environment[ARRAY_SIZE(reports) + 1] = { };
	struct vbyone_fronts *fronts = announcer->fronts;
	struct vbyone_status status;
	unsigned int i, count = 0;
	unsigned long changed;

	spin_lock(&announcer->lock);
	/* A change that came just as the last run began has queued this one too soon. */
	if (!announcer->changed || vbyone_jiffies_to_announce(announcer)) {
		vbyone_queue_announcement(announcer);
		spin_unlock(&announcer->lock);
		return;
	}

	status = announcer->status;
	changed = announcer->changed;
	announcer->changed = 0;
	announcer->announced_at = jiffies;
	spin_unlock(&announcer->lock);

	for (i = 0; i < ARRAY_SIZE(reports); i++) {
		const char *file = reports[i].attribute.attr.name;
		char *variable = variables[i];
		int length;

		if (!vbyone_has_report(fronts->core, &reports[i]))
			continue;

		if (changed & BIT(i))
			sysfs_notify(&announcer->dev->kobj, NULL, file);

		length = scnprintf(variable, VARIABLE_SIZE, "VBYONE_%s=", file);
		string_upper(variable, variable);
		vbyone_format(variable + length, VARIABLE_SIZE - length, &reports[i], &status);
		environment[count++] = variable;
	}

	if (fronts->backlight)
		sysfs_notify(&fronts->backlight->dev.kobj, NULL, "actual_brightness");

	kobject_uevent_env(&announcer->dev->kobj, KOBJ_CHANGE, environment);
}

static void vbyone_note_status(struct vbyone_observer *observer, const struct vbyone_status *status)
{
	struct vbyone_announcer *announcer = container_of(observer, typeof(*announcer), observer);
	unsigned int i;

	spin_lock(&announcer->lock);
	for (i = 0; i < ARRAY_SIZE(reports); i++)
		if (vbyone_value(&reports[i], status) !=
		    vbyone_value(&reports[i], &announcer->status))
			announcer->changed |= BIT(i);
	vbyone_hours_count(&announcer->hours, &announcer->status);
	announcer->status = *status;
	vbyone_queue_announcement(announcer);
	spin_unlock(&announcer->lock);
}

/* The boot clock runs on through hibernation, in which the board has no power. */
void vbyone_skip_hours(struct vbyone_announcer *announcer)
{
	spin_lock(&announcer->lock);
	announcer->hours.until_ns = ktime_get_boottime_ns();
	spin_unlock(&announcer->lock);
}

static void vbyone_announcer_stop(void *data)
{
	struct vbyone_announcer *announcer = data;

	vbyone_set_observer(announcer->fronts->core, NULL);
	cancel_delayed_work_sync(&announcer->work);
}

int vbyone_announcer_register(struct device *dev, struct vbyone_fronts *fronts)
{
	struct vbyone_announcer *announcer = devm_kzalloc(dev, sizeof(*announcer), GFP_KERNEL);

	if (!announcer)
		return -ENOMEM;

	announcer->observer.update = vbyone_note_status;
	announcer->fronts = fronts;
	announcer->dev = dev;
	announcer->hours.since_ns = ktime_get_boottime_ns();
	fronts->announcer = announcer;
	announcer->announced_at = jiffies - ANNOUNCE_INTERVAL;
	spin_lock_init(&announcer->lock);
	INIT_DELAYED_WORK(&announcer->work, vbyone_announce);
	vbyone_set_observer(fronts->core, &announcer->observer);

	return devm_add_action_or_reset(dev, vbyone_announcer_stop, announcer);
}

static const struct vbyone_desc *vbyone_desc_of(struct device *dev)
{
	return vbyone_get_desc(vbyone_core_of(dev));
}

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vbyone_desc_of(dev)->model);
}
static DEVICE_ATTR_RO(model);

static ssize_t visible_area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct vbyone_desc *desc = vbyone_desc_of(dev);

	return sysfs_emit(buf, "%ux%u\n", desc->modes[0].hdisplay, desc->visible_lines);
}
static DEVICE_ATTR_RO(visible_area);

static ssize_t lane_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vbyone_desc_of(dev)->lanes);
}
static DEVICE_ATTR_RO(lane_count);

static ssize_t lane_sections_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vbyone_desc_of(dev)->sections);
}
static DEVICE_ATTR_RO(lane_sections);

static ssize_t bits_per_color_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vbyone_bits_per_color(vbyone_desc_of(dev)));
}
static DEVICE_ATTR_RO(bits_per_color);

static ssize_t byte_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vbyone_desc_of(dev)->three_bytes ? 3 : 4);
}
static DEVICE_ATTR_RO(byte_mode);

static ssize_t connector_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_fronts *fronts = dev_get_drvdata(dev);

	return vbyone_panel_show_connector(fronts->panel, buf);
}
static DEVICE_ATTR_RO(connector);

static ssize_t local_dimming_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_status status;

	vbyone_get_status(vbyone_core_of(dev), &status);

	return sysfs_emit(buf, "%d\n", status.local_dimming);
}

static ssize_t local_dimming_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	return vbyone_store_switch(dev, buf, count, vbyone_set_local_dimming);
}
static DEVICE_ATTR_RW(local_dimming);

static ssize_t i2c_bus_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", vbyone_get_i2c_bus(vbyone_core_of(dev)));
}
static DEVICE_ATTR_RO(i2c_bus);

static ssize_t vcom_address_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "0x%02x\n", vbyone_desc_of(dev)->vcom->address);
}
static DEVICE_ATTR_RO(vcom_address);

/* A time that grows all the while, and so is never announced. */
struct vbyone_time_file {
	struct device_attribute attribute;
	size_t offset;
};

static ssize_t time_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	size_t offset = container_of(attr, struct vbyone_time_file, attribute)->offset;
	struct vbyone_fronts *fronts = dev_get_drvdata(dev);
	struct vbyone_announcer *announcer = fronts->announcer;
	u64 ns;

	vbyone_sync(fronts->core);
	spin_lock(&announcer->lock);
	vbyone_hours_count(&announcer->hours, &announcer->status);
	ns = *(u64 *)((char *)&announcer->hours + offset);
	spin_unlock(&announcer->lock);

	return sysfs_emit(buf, "%llu\n", div_u64(ns, NSEC_PER_MSEC));
}

#define TIME_FILE(file, member) \
	{ __ATTR(file, 0444, time_show, NULL), offsetof(struct vbyone_hours, member) }

static struct vbyone_time_file powered_time_ms = TIME_FILE(powered_time_ms, powered_ns);
static struct vbyone_time_file lit_time_ms = TIME_FILE(lit_time_ms, lit_ns);
static struct vbyone_time_file weighted_lit_time_ms =
	TIME_FILE(weighted_lit_time_ms, weighted_lit_ns);
static struct vbyone_time_file counted_since_ms = TIME_FILE(counted_since_ms, since_ns);

/* The reports come first, in their order. */
static struct attribute *vbyone_attributes[] = {
	&reports[0].attribute.attr,
	&reports[1].attribute.attr,
	&reports[2].attribute.attr,
	&reports[3].attribute.attr,
	&reports[4].attribute.attr,
	&reports[5].attribute.attr,
	&reports[6].attribute.attr,
	&reports[7].attribute.attr,
	&reports[8].attribute.attr,
	&reports[9].attribute.attr,
	&reports[10].attribute.attr,
	&powered_time_ms.attribute.attr,
	&lit_time_ms.attribute.attr,
	&weighted_lit_time_ms.attribute.attr,
	&counted_since_ms.attribute.attr,
	&dev_attr_visible_area.attr,
	&dev_attr_lane_count.attr,
	&dev_attr_lane_sections.attr,
	&dev_attr_bits_per_color.attr,
	&dev_attr_byte_mode.attr,
	&dev_attr_connector.attr,
	&dev_attr_local_dimming.attr,
	&dev_attr_i2c_bus.attr,
	&dev_attr_vcom_address.attr,
	/* Last, so that a program that finds it finds the rest. */
	&dev_attr_model.attr,
	NULL
};

static_assert(ARRAY_SIZE(reports) == 11, "list each report in vbyone_attributes");

static umode_t vbyone_attribute_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct vbyone_core *core = vbyone_core_of(kobj_to_dev(kobj));
	bool present = true;

	if (index < ARRAY_SIZE(reports))
		present = vbyone_has_report(core, &reports[index]);
	else if (attr == &weighted_lit_time_ms.attribute.attr)
		present = vbyone_get_desc(core)->converter;
	else if (attr == &dev_attr_local_dimming.attr)
		present = vbyone_has_local_dimming(core);
	else if (attr == &dev_attr_i2c_bus.attr)
		present = vbyone_get_i2c_bus(core) >= 0;
	else if (attr == &dev_attr_vcom_address.attr)
		present = vbyone_get_desc(core)->vcom;

	return present ? attr->mode : 0;
}

static const struct attribute_group vbyone_group = {
	.attrs = vbyone_attributes,
	.is_visible = vbyone_attribute_mode,
};

const struct attribute_group *vbyone_groups[] = { &vbyone_group, NULL };
