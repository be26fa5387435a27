/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A monitor stands between DRM and the core, for a transmitter whose driver is no part of the
 * display pipeline. It hears when the lanes really start and stop, and tells the core that.
 */
#ifndef VBYONE_QUIRKS_MONITOR_H
#define VBYONE_QUIRKS_MONITOR_H

#include <linux/types.h>

#define VBYONE_MONITOR_COMPATIBLE "vbyone-rk628-monitor"
#define VBYONE_MONITORED_PANEL "monitored-panel"

struct device;
struct device_node;
struct vbyone_core;
struct vbyone_desc;
struct vbyone_monitor;

/**
 * struct vbyone_monitor_ops - what a panel asks of its monitor
 * @describe: gives the panel as the source must drive it, or refuses it. Moves nothing.
 * @attach: the core has started
 * @detach: the source has gone, and the core is about to stop
 * @power_on: in place of vbyone_power_on()
 * @video_on: in place of vbyone_video_on()
 * @video_off: in place of vbyone_video_off()
 * @power_off: in place of vbyone_power_off()
 * @wait_off: after @power_off, waits for the lanes to stop and 12 V to fall, or logs why not
 */
struct vbyone_monitor_ops {
	const struct vbyone_desc *(*describe)(struct vbyone_monitor *monitor, struct device *panel,
					      const struct vbyone_desc *desc);
	void (*attach)(struct vbyone_monitor *monitor, struct device *panel,
		       struct vbyone_core *core);
	void (*detach)(struct vbyone_monitor *monitor, struct device *panel);
	int (*power_on)(struct vbyone_monitor *monitor);
	void (*video_on)(struct vbyone_monitor *monitor);
	void (*video_off)(struct vbyone_monitor *monitor);
	void (*power_off)(struct vbyone_monitor *monitor);
	void (*wait_off)(struct vbyone_monitor *monitor);
};

struct vbyone_monitor {
	const struct vbyone_monitor_ops *ops;
	struct device_node *panel;
	u32 bus_flags;		/* of the transmitter's input */

	/* Private to monitor.c. */
	struct list_head entry;
	struct vbyone_core *core;
	bool closed;
};

/* For the monitor's driver. */
void vbyone_monitor_add(struct vbyone_monitor *monitor);
void vbyone_monitor_remove(struct vbyone_monitor *monitor);

/* For the panel's. Each also serves a panel that has no monitor. */
const struct vbyone_desc *vbyone_monitor_describe(struct device *panel,
						  const struct vbyone_desc *desc);
void vbyone_monitor_attach(struct device *panel, struct vbyone_core *core);
void vbyone_monitor_detach(struct device *panel, struct vbyone_core *core);
u32 vbyone_monitor_bus_flags(struct vbyone_core *core);
int vbyone_monitor_power_on(struct vbyone_core *core);
void vbyone_monitor_video_on(struct vbyone_core *core);
void vbyone_monitor_video_off(struct vbyone_core *core);
void vbyone_monitor_power_off(struct vbyone_core *core);
void vbyone_monitor_wait_off(struct vbyone_core *core);

#endif
