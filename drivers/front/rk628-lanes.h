/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_FRONT_RK628_LANES_H
#define VBYONE_FRONT_RK628_LANES_H

#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../quirks/monitor.h"
#include "rk628-node.h"

/* What the supply's calls have said. */
struct vbyone_rk628_lanes {
	bool running;
	bool awaited;		/* they may start although DRM has not asked */
	bool inherited;		/* they may be the boot loader's */
	ktime_t changed_at;
};

struct vbyone_rk628 {
	struct vbyone_monitor monitor;
	struct device *dev;
	struct vbyone_rk628_node node;
	u32 hold_ms;
	bool keeps_splash;
	struct regulator_dev *supply;
	struct backlight_device *backlight;
	bool supplied;			/* under the regulator's lock */

	struct delayed_work update_work;
	struct work_struct blank_work;
	struct work_struct offer_work;	/* adds the supply, if the take-over could not */
	struct notifier_block fb_notifier;
	struct notifier_block reboot_notifier;
	wait_queue_head_t powered_off;
	bool blanked;			/* changes under the console's lock */
	bool blanked_for_sleep;
	bool ran_before_sleep;

	/* The core takes regulators' locks, so a call of the supply may take only this one. */
	spinlock_t lanes_lock;
	struct vbyone_rk628_lanes lanes;

	struct mutex lock;		/* guards the rest, and is held over calls to the core */
	struct vbyone_core *core;
	bool prepared;			/* by DRM */
	bool enabled;			/* by DRM */
	ktime_t asked_at;		/* when either last changed */
	bool steady;			/* the backlight's call: the lanes have come to stay */
	ktime_t steady_at;		/* when that call last changed it */
	bool darkened;			/* for suspend or shutdown */
	bool suspended;
	bool shut_down;
	bool offer_due;			/* once the panel has power */
	bool warned;			/* since DRM last asked for video */
	bool powered;			/* as the core was told */
	bool video;			/* as the core was told */
};

static inline struct vbyone_rk628 *to_vbyone_rk628(struct vbyone_monitor *monitor)
{
	return container_of(monitor, struct vbyone_rk628, monitor);
}

void vbyone_rk628_init(struct vbyone_rk628 *rk628);
void vbyone_rk628_exit(struct vbyone_rk628 *rk628);
bool vbyone_rk628_take_over(struct vbyone_rk628 *rk628, struct vbyone_core *core);
void vbyone_rk628_let_go(struct vbyone_rk628 *rk628);

/* From Rockchip's driver. */
void vbyone_rk628_report_supply(struct vbyone_rk628 *rk628, bool on);
void vbyone_rk628_report_backlight(struct vbyone_rk628 *rk628);

/* From DRM. */
int vbyone_rk628_power_on(struct vbyone_monitor *monitor);
void vbyone_rk628_video_on(struct vbyone_monitor *monitor);
void vbyone_rk628_video_off(struct vbyone_monitor *monitor);
void vbyone_rk628_power_off(struct vbyone_monitor *monitor);
void vbyone_rk628_wait_off(struct vbyone_monitor *monitor);

/* From the system, in this order. */
int vbyone_rk628_prepare(struct device *dev);
int vbyone_rk628_suspend(struct device *dev);
int vbyone_rk628_resume(struct device *dev);
int vbyone_rk628_restore(struct device *dev);
void vbyone_rk628_complete(struct device *dev);
void vbyone_rk628_shut_down(struct vbyone_rk628 *rk628);

#endif
