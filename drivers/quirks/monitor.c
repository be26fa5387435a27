// SPDX-License-Identifier: GPL-2.0-only
/*
 * Joins a panel to the monitor that names it.
 *
 * The panel waits for the monitor, and not the other way round. The transmitter's driver holds on
 * to its monitor and may not survive an unbind, so the monitor must outlive the panel's driver.
 */

#include <linux/export.h>
#include <linux/mutex.h>

#include "../compat/provider.h"
#include "../core/core.h"
#include "monitor.h"

static DEFINE_MUTEX(vbyone_monitors_lock);
static LIST_HEAD(vbyone_monitors);

void vbyone_monitor_add(struct vbyone_monitor *monitor)
{
	mutex_lock(&vbyone_monitors_lock);
	list_add_tail(&monitor->entry, &vbyone_monitors);
	mutex_unlock(&vbyone_monitors_lock);
}
EXPORT_SYMBOL_GPL(vbyone_monitor_add);

/* Unbinds the panel first, so a panel that has found its monitor can keep using it. */
void vbyone_monitor_remove(struct vbyone_monitor *monitor)
{
	struct device *panel = get_device(vbyone_device_of(monitor->panel));

	WRITE_ONCE(monitor->closed, true);
	if (panel)
		device_release_driver(panel);

	mutex_lock(&vbyone_monitors_lock);
	list_del(&monitor->entry);
	mutex_unlock(&vbyone_monitors_lock);

	/* That probe defers until the monitor is back. */
	if (panel && device_attach(panel) < 0)
		dev_dbg(panel, "waiting for its monitor\n");
	put_device(panel);
}
EXPORT_SYMBOL_GPL(vbyone_monitor_remove);

/* By the node of its panel, or else by its core. */
static struct vbyone_monitor *vbyone_find_monitor(struct device_node *panel,
						  struct vbyone_core *core)
{
	struct vbyone_monitor *monitor, *found = NULL;

	mutex_lock(&vbyone_monitors_lock);
	list_for_each_entry(monitor, &vbyone_monitors, entry)
		if (panel ? monitor->panel == panel : READ_ONCE(monitor->core) == core)
			found = monitor;
	mutex_unlock(&vbyone_monitors_lock);

	return found;
}

static unsigned int vbyone_count_monitors(struct device_node *panel)
{
	struct device_node *node, *named;
	unsigned int count = 0;

	for_each_compatible_node(node, NULL, VBYONE_MONITOR_COMPATIBLE) {
		named = of_parse_phandle(node, VBYONE_MONITORED_PANEL, 0);
		count += named == panel && of_device_is_available(node);
		of_node_put(named);
	}

	return count;
}

const struct vbyone_desc *vbyone_monitor_describe(struct device *panel,
						  const struct vbyone_desc *desc)
{
	unsigned int count = vbyone_count_monitors(panel->of_node);
	struct vbyone_monitor *monitor;

	if (IS_ERR(desc) || !count)
		return desc;
	if (count > 1)
		return ERR_PTR(dev_err_probe(panel, -EINVAL,
					     "%u monitors name this panel; it can have one\n",
					     count));

	monitor = vbyone_find_monitor(panel->of_node, NULL);
	if (!monitor || READ_ONCE(monitor->closed))
		return ERR_PTR(dev_err_probe(panel, -EPROBE_DEFER,
					     "%s has not bound its node\n",
					     VBYONE_MONITOR_COMPATIBLE));

	return monitor->ops->describe(monitor, panel, desc);
}

void vbyone_monitor_attach(struct device *panel, struct vbyone_core *core)
{
	struct vbyone_monitor *monitor = vbyone_find_monitor(panel->of_node, NULL);

	if (!monitor)
		return;

	WRITE_ONCE(monitor->core, core);
	monitor->ops->attach(monitor, panel, core);
}

void vbyone_monitor_detach(struct device *panel, struct vbyone_core *core)
{
	struct vbyone_monitor *monitor = vbyone_find_monitor(NULL, core);

	if (!monitor)
		return;

	monitor->ops->detach(monitor, panel);
	WRITE_ONCE(monitor->core, NULL);
}

u32 vbyone_monitor_bus_flags(struct vbyone_core *core)
{
	struct vbyone_monitor *monitor = vbyone_find_monitor(NULL, core);

	return monitor ? monitor->bus_flags : 0;
}

int vbyone_monitor_power_on(struct vbyone_core *core)
{
	struct vbyone_monitor *monitor = vbyone_find_monitor(NULL, core);

	return monitor ? monitor->ops->power_on(monitor) : vbyone_power_on(core);
}

void vbyone_monitor_video_on(struct vbyone_core *core)
{
	struct vbyone_monitor *monitor = vbyone_find_monitor(NULL, core);

	if (monitor)
		monitor->ops->video_on(monitor);
	else
		vbyone_video_on(core);
}

void vbyone_monitor_video_off(struct vbyone_core *core)
{
	struct vbyone_monitor *monitor = vbyone_find_monitor(NULL, core);

	if (monitor)
		monitor->ops->video_off(monitor);
	else
		vbyone_video_off(core);
}

void vbyone_monitor_power_off(struct vbyone_core *core)
{
	struct vbyone_monitor *monitor = vbyone_find_monitor(NULL, core);

	if (monitor)
		monitor->ops->power_off(monitor);
	else
		vbyone_power_off(core);
}

void vbyone_monitor_wait_off(struct vbyone_core *core)
{
	struct vbyone_monitor *monitor = vbyone_find_monitor(NULL, core);

	if (monitor)
		monitor->ops->wait_off(monitor);
}
