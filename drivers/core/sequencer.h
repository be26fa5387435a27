/* SPDX-License-Identifier: GPL-2.0-only */
/* The sequencer's own state: what is wanted, and the parts that carry it out. */
#ifndef VBYONE_CORE_SEQUENCER_H
#define VBYONE_CORE_SEQUENCER_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "core.h"
#include "fault.h"
#include "light.h"
#include "link.h"
#include "logic.h"
#include "signal.h"
#include "usage.h"

enum vbyone_recovery {
	VBYONE_RECOVERY_NONE,
	VBYONE_RECOVERY_GATING,		/* the core is taking the panel down by itself */
	VBYONE_RECOVERY_ASKED,		/* of the restarter */
	VBYONE_RECOVERY_RESTARTING,
};

/* What a reader that must not wait needs to tell the level. */
struct vbyone_shown {
	unsigned int requests;		/* those that the last pass had seen */
	unsigned int level;
	ktime_t free_at;		/* when a new level goes straight to the pins */
	bool off;			/* nobody expects light */
	bool able;			/* nothing is wrong that would keep it dark */
};

/* Only lag.c writes to it, but for the end of a pending stop. */
struct vbyone_lag {
	struct notifier_block sleep;
	struct notifier_block reboot;
	bool dozing;			/* the transmitter's driver may be frozen, or reset it */
	bool stop_pending;		/* the source stopped meanwhile */
};

struct vbyone_core {
	struct list_head entry;
	struct device *source;		/* under the lock of the list */
	unsigned int splash_level;

	/* Written without a lock, so that no sysfs write waits for a pin. */
	unsigned int want_level;
	unsigned int limit;
	bool want_local_dimming;
	bool want_standby;
	atomic_t requests;

	/* Held to move a pin, and dropped through each delay. Guards this group. */
	struct mutex lock;
	struct vbyone_pass pass;
	struct vbyone_logic *logic;
	struct vbyone_light *light;
	struct vbyone_link *link;
	struct vbyone_fault *fault;
	struct vbyone_gate *gate;
	struct vbyone_signal *signal;	/* NULL if the source says when it sends */
	struct vbyone_restarter *restarter;
	struct vbyone_observer *observer;
	bool want_power;
	bool want_video;
	bool want_bus;
	bool standby;			/* as this pass sees it */
	bool splash;
	bool early_video;		/* it starts before power_on, and outlasts power_off */
	bool fills_black;
	bool gate_away;			/* asleep or going, so the lanes stay as they are */
	bool halted;			/* for suspend, shutdown or unbind */
	struct vbyone_lag lag;
	enum vbyone_recovery recovery;
	unsigned int recovery_count;
	struct hrtimer timer;
	struct work_struct work;

	/* Guards this group. */
	spinlock_t status_lock;
	bool running;
	struct vbyone_status status;
	struct vbyone_shown shown;
	struct vbyone_usage_meter meter;
};

/* Programs run on meanwhile, and may set a mode. */
static inline bool vbyone_system_going_down(void)
{
	return system_state > SYSTEM_RUNNING;
}

/* Whether the core keeps the panel off, whatever the source wants. */
static inline bool vbyone_is_held_off(const struct vbyone_core *core)
{
	return core->gate_away ||
	       (core->gate &&
		(core->standby || core->halted || core->recovery == VBYONE_RECOVERY_GATING));
}

/* Whether a source that announces nothing seems to have stopped, which is no fault. */
static inline bool vbyone_source_is_away(const struct vbyone_core *core)
{
	return !vbyone_signal_state(core->signal)->sending || vbyone_link_state(core->link)->away;
}

/* lag.c */
void vbyone_lag_start(struct vbyone_core *core);
void vbyone_lag_stop(struct vbyone_core *core);
bool vbyone_video_trails(struct vbyone_core *core);
void vbyone_note_source_stopped(struct vbyone_core *core);

/* recovery.c and status.c are steps of a pass. */
void vbyone_recovery_step(struct vbyone_core *core);
void vbyone_status_update(struct vbyone_core *core, unsigned int requests);

/* sequencer.c */
void vbyone_sequencer_init(struct vbyone_core *core);
void vbyone_sequencer_start(struct vbyone_core *core);
void vbyone_sequencer_stop(struct vbyone_core *core);
void vbyone_kick(struct vbyone_core *core);
void vbyone_advance(struct vbyone_core *core);
void vbyone_advance_logic(struct vbyone_core *core);
int vbyone_settle(struct vbyone_core *core, bool (*done)(struct vbyone_core *),
		  struct vbyone_failures *failures);
void vbyone_settle_video_off(struct vbyone_core *core);
void vbyone_settle_power_off(struct vbyone_core *core);

/* source.c */
void vbyone_publish(struct vbyone_core *core);

#endif
