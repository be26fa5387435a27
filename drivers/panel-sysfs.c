// SPDX-License-Identifier: GPL-2.0-only
/* The panel's sysfs files and uevents. docs/sysfs.md is their specification. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/kobject.h>
#include <linux/string_helpers.h>
#include <linux/sysfs.h>

#include "panel-vbyone.h"

/* Changes that come faster are announced together. */
#define ANNOUNCE_INTERVAL (HZ / 4)
#define VARIABLE_SIZE 48

enum { STATE_OFF, STATE_DARK, STATE_LIT };
enum { LINK_UNKNOWN, LINK_IDLE, LINK_DOWN, LINK_UP };

static const char * const state_words[] = { "off", "dark", "lit" };
static const char * const link_words[] = { "unknown", "idle", "down", "up" };
static const char * const fault_words[] = { "none", "converter" };

/* A value that changes by itself: a pollable file, and a variable of the uevent. */
struct vbyone_report_file {
	struct device_attribute attribute;
	const char * const *words;
};

static struct vbyone_report_file reports[VBYONE_REPORT_COUNT];

static int vbyone_format_report(char *buf, size_t size, unsigned int report, unsigned int value)
{
	if (reports[report].words)
		return scnprintf(buf, size, "%s", reports[report].words[value]);

	return scnprintf(buf, size, "%u", value);
}

static ssize_t report_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int report = container_of(attr, struct vbyone_report_file, attribute) - reports;
	struct vbyone_panel *panel = dev_get_drvdata(dev);
	char text[VARIABLE_SIZE];

	/* A read that follows a request sees what became of it. */
	flush_work(&panel->work);
	vbyone_format_report(text, sizeof(text), report, READ_ONCE(panel->status.value[report]));

	return sysfs_emit(buf, "%s\n", text);
}

#define REPORT(file, names) { __ATTR(file, 0444, report_show, NULL), names }

static struct vbyone_report_file reports[VBYONE_REPORT_COUNT] = {
	[VBYONE_REPORT_STATE] = REPORT(state, state_words),
	[VBYONE_REPORT_LINK] = REPORT(link, link_words),
	[VBYONE_REPORT_FAULT] = REPORT(fault, fault_words),
	[VBYONE_REPORT_POWER_ON_COUNT] = REPORT(power_on_count, NULL),
	[VBYONE_REPORT_LINK_LOSS_COUNT] = REPORT(link_loss_count, NULL),
	[VBYONE_REPORT_LINK_RECOVERY_COUNT] = REPORT(link_recovery_count, NULL),
	[VBYONE_REPORT_FAULT_COUNT] = REPORT(fault_count, NULL),
	[VBYONE_REPORT_BRIGHTNESS_LIMIT] = REPORT(brightness_limit, NULL),
};

static bool vbyone_has_report(struct vbyone_panel *panel, unsigned int report)
{
	return report != VBYONE_REPORT_BRIGHTNESS_LIMIT || panel->desc->converter;
}

static unsigned long vbyone_jiffies_to_announce(struct vbyone_panel *panel)
{
	return ANNOUNCE_INTERVAL -
	       min_t(unsigned long, jiffies - panel->announced_jiffies, ANNOUNCE_INTERVAL);
}

static void vbyone_queue_announcement(struct vbyone_panel *panel)
{
	lockdep_assert_held(&panel->status_lock);

	if (panel->changed_reports && panel->running)
		schedule_delayed_work(&panel->announce, vbyone_jiffies_to_announce(panel));
}

static void vbyone_announce(struct work_struct *work)
{
	struct vbyone_panel *panel = container_of(work, struct vbyone_panel, announce.work);
	char variables[VBYONE_REPORT_COUNT][VARIABLE_SIZE];
	char *environment[VBYONE_REPORT_COUNT + 1] = { };
	unsigned int changed, i, count = 0;
	struct vbyone_status status;

	spin_lock_irq(&panel->status_lock);
	/* A change that came just as the last run began has queued this one too soon. */
	if (!panel->changed_reports || vbyone_jiffies_to_announce(panel)) {
		vbyone_queue_announcement(panel);
		spin_unlock_irq(&panel->status_lock);
		return;
	}

	status = panel->status;
	changed = panel->changed_reports;
	panel->changed_reports = 0;
	panel->announced_jiffies = jiffies;
	spin_unlock_irq(&panel->status_lock);

	for (i = 0; i < VBYONE_REPORT_COUNT; i++) {
		const char *file = reports[i].attribute.attr.name;
		char *variable = variables[i];
		int length;

		if (!vbyone_has_report(panel, i))
			continue;

		if (changed & BIT(i))
			sysfs_notify(&panel->dev->kobj, NULL, file);

		length = scnprintf(variable, VARIABLE_SIZE, "VBYONE_%s=", file);
		string_upper(variable, variable);
		vbyone_format_report(variable + length, VARIABLE_SIZE - length, i, status.value[i]);
		environment[count++] = variable;
	}

	if (panel->backlight)
		sysfs_notify(&panel->backlight->dev.kobj, NULL, "actual_brightness");

	kobject_uevent_env(&panel->dev->kobj, KOBJ_CHANGE, environment);
}

static unsigned int vbyone_state(struct vbyone_panel *panel)
{
	if (panel->light.enable.active)
		return STATE_LIT;

	return panel->logic.rail.held ? STATE_DARK : STATE_OFF;
}

static unsigned int vbyone_link_state(const struct vbyone_link *link)
{
	if (!link->lock.gpio)
		return LINK_UNKNOWN;
	if (!link->expected)
		return LINK_IDLE;

	return link->valid ? LINK_UP : LINK_DOWN;
}

static bool vbyone_in_standby(struct vbyone_panel *panel)
{
	const struct vbyone_link *link = &panel->link;

	if (panel->light.enable.active)
		return false;
	if (!link->expected)
		return true;

	return READ_ONCE(panel->want_level) && !panel->fault.tripped &&
	       !panel->light.failures.count && (link->valid || !link->loss_counted);
}

void vbyone_status_update(struct vbyone_panel *panel)
{
	const struct vbyone_status status = {
		.value = {
			[VBYONE_REPORT_STATE] = vbyone_state(panel),
			[VBYONE_REPORT_LINK] = vbyone_link_state(&panel->link),
			[VBYONE_REPORT_FAULT] = panel->fault.tripped,
			[VBYONE_REPORT_POWER_ON_COUNT] = panel->logic.power_on_count,
			[VBYONE_REPORT_LINK_LOSS_COUNT] = panel->link.loss_count,
			[VBYONE_REPORT_LINK_RECOVERY_COUNT] = panel->link.recovery_count,
			[VBYONE_REPORT_FAULT_COUNT] = panel->fault.count,
			[VBYONE_REPORT_BRIGHTNESS_LIMIT] = READ_ONCE(panel->level_limit),
		},
		.level = panel->light.enable.active ? panel->light.pwm.level : 0,
		.standby = vbyone_in_standby(panel),
	};
	unsigned int i;

	lockdep_assert_held(&panel->lock);

	spin_lock_irq(&panel->status_lock);

	for (i = 0; i < VBYONE_REPORT_COUNT; i++)
		if (status.value[i] != panel->status.value[i])
			panel->changed_reports |= BIT(i);
	panel->status = status;
	vbyone_queue_announcement(panel);

	spin_unlock_irq(&panel->status_lock);
}

void vbyone_status_init(struct vbyone_panel *panel)
{
	INIT_DELAYED_WORK(&panel->announce, vbyone_announce);
	panel->announced_jiffies = jiffies - ANNOUNCE_INTERVAL;
}

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", panel->desc->model);
}
static DEVICE_ATTR_RO(model);

static ssize_t visible_area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%ux%u\n", panel->desc->modes[0].hdisplay,
			  panel->desc->visible_lines);
}
static DEVICE_ATTR_RO(visible_area);

static ssize_t lane_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", panel->desc->lanes);
}
static DEVICE_ATTR_RO(lane_count);

static ssize_t lane_sections_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", panel->desc->sections);
}
static DEVICE_ATTR_RO(lane_sections);

static ssize_t connector_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);
	struct device *connector;
	const char *name = "";
	ssize_t length;

	spin_lock_irq(&panel->status_lock);
	connector = panel->display.connector_dev;
	if (connector && device_is_registered(connector))
		name = dev_name(connector);
	length = sysfs_emit(buf, "%s\n", name);
	spin_unlock_irq(&panel->status_lock);

	return length;
}
static DEVICE_ATTR_RO(connector);

static ssize_t local_dimming_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(panel->want_local_dimming));
}

static ssize_t local_dimming_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);
	bool on;
	int ret;

	ret = kstrtobool(buf, &on);
	if (ret)
		return ret;

	WRITE_ONCE(panel->want_local_dimming, on);
	vbyone_kick(panel);

	return count;
}
static DEVICE_ATTR_RW(local_dimming);

static ssize_t i2c_bus_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", vbyone_i2c_bus(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(i2c_bus);

static ssize_t vcom_address_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "0x%02x\n", panel->desc->vcom->address);
}
static DEVICE_ATTR_RO(vcom_address);

static struct attribute *vbyone_attributes[] = {
	&reports[VBYONE_REPORT_STATE].attribute.attr,
	&reports[VBYONE_REPORT_LINK].attribute.attr,
	&reports[VBYONE_REPORT_FAULT].attribute.attr,
	&reports[VBYONE_REPORT_POWER_ON_COUNT].attribute.attr,
	&reports[VBYONE_REPORT_LINK_LOSS_COUNT].attribute.attr,
	&reports[VBYONE_REPORT_LINK_RECOVERY_COUNT].attribute.attr,
	&reports[VBYONE_REPORT_FAULT_COUNT].attribute.attr,
	&reports[VBYONE_REPORT_BRIGHTNESS_LIMIT].attribute.attr,
	&dev_attr_visible_area.attr,
	&dev_attr_lane_count.attr,
	&dev_attr_lane_sections.attr,
	&dev_attr_connector.attr,
	&dev_attr_local_dimming.attr,
	&dev_attr_i2c_bus.attr,
	&dev_attr_vcom_address.attr,
	/* Last, so that a program that finds it finds the rest. */
	&dev_attr_model.attr,
	NULL
};

static umode_t vbyone_attribute_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct vbyone_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));
	bool present = true;

	if (index < VBYONE_REPORT_COUNT)
		present = vbyone_has_report(panel, index);
	else if (attr == &dev_attr_local_dimming.attr)
		present = panel->light.local_dimming.gpio;
	else if (attr == &dev_attr_i2c_bus.attr)
		present = panel->i2c;
	else if (attr == &dev_attr_vcom_address.attr)
		present = panel->desc->vcom;

	return present ? attr->mode : 0;
}

static const struct attribute_group vbyone_group = {
	.attrs = vbyone_attributes,
	.is_visible = vbyone_attribute_mode,
};

const struct attribute_group *vbyone_groups[] = { &vbyone_group, NULL };
