/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the core share. */
#ifndef VBYONE_CORE_PRIVATE_H
#define VBYONE_CORE_PRIVATE_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../desc/desc.h"
#include "../hw/wiring.h"
#include "../seq/seq.h"
#include "core.h"

/* What a reader that must not wait needs to tell the level. */
struct vbyone_shown {
	unsigned int requests;		/* those that the last update had seen */
	unsigned int level;
	ktime_t free_at;		/* when a new level goes straight to the pins */
	bool off;			/* nobody expects light */
	bool able;			/* nothing is wrong that would keep it dark */
};

struct vbyone_core {
	struct device *dev;
	const struct vbyone_desc *desc;
	struct vbyone_seq_config config;
	struct notifier_block panic;
	struct list_head entry;
	struct device *source;		/* under the lock of the list */
	unsigned int splash_level;

	/* Written without a lock, so that no sysfs write waits for a pin. */
	unsigned int want_level;
	unsigned int limit;
	bool want_local_dimming;
	bool want_standby;
	atomic_t standby_was_set;
	atomic_t requests;

	/* Held for an update, and never through a delay. Guards this group. */
	struct mutex lock;
	struct vbyone_seq seq;
	struct vbyone_seq_inputs in;
	const char *states[SEQ_MACHINE_COUNT];	/* as last traced */
	struct vbyone_wiring hw;
	struct vbyone_gate *gate;
	struct vbyone_signal *signal;	/* NULL if the source says when it sends */
	struct vbyone_restarter *restarter;
	struct vbyone_observer *observer;
	struct vbyone_status next;	/* the counters, and what fronts have told us */
	ktime_t power_at;		/* the last edge of 12 V */
	ktime_t lit_at;
	ktime_t power_up_at;		/* of the transmitter of @signal; KTIME_MAX once done */
	ktime_t wake_at;
	u32 goals;			/* bits of enum seq_goal */
	wait_queue_head_t updated;
	struct ratelimit_state event_log;
	struct ratelimit_state failure_log;
	struct hrtimer timer;
	struct work_struct work;

	/* Guards this group. */
	spinlock_t status_lock;
	unsigned int users;		/* the worker runs only while it has any */
	struct vbyone_status status;
	struct vbyone_shown shown;
};

static inline bool vbyone_is_powered(const struct vbyone_core *core)
{
	return core->seq.power != SEQ_POWER_IS_OFF;
}

static inline bool vbyone_has_shut_down(const struct vbyone_core *core)
{
	return core->in.system == SEQ_SYSTEM_SHUTTING_DOWN && !vbyone_is_powered(core);
}

static inline bool vbyone_is_lit(const struct vbyone_core *core)
{
	return core->seq.backlight == SEQ_BACKLIGHT_LIT;
}

static inline void vbyone_post(struct vbyone_core *core, enum seq_event event)
{
	core->in.events |= BIT(event);
}

/* actions.c */
enum seq_result vbyone_perform(struct vbyone_core *core, const struct vbyone_seq_step *step,
			       ktime_t *edge_at);
void vbyone_finish_supplies(struct vbyone_core *core);

/* inputs.c */
void vbyone_read_inputs(struct vbyone_core *core, bool first);

/* panic.c */
void vbyone_panic_register(struct vbyone_core *core);
void vbyone_panic_unregister(struct vbyone_core *core);

/* signal.c */
void vbyone_read_signal(struct vbyone_core *core, bool first);

/* source.c */
void vbyone_publish(struct vbyone_core *core);
void vbyone_stop_video(struct vbyone_core *core);
void vbyone_stop_source(struct vbyone_core *core);

/* status.c */
void vbyone_report(struct vbyone_core *core, u32 reports);
void vbyone_publish_status(struct vbyone_core *core, unsigned int requests);

/* update.c */
void vbyone_update_init(struct vbyone_core *core);
void vbyone_take_over(struct vbyone_core *core, const struct vbyone_seq_start *start);
void vbyone_worker_start(struct vbyone_core *core);
void vbyone_worker_stop(struct vbyone_core *core);
void vbyone_update(struct vbyone_core *core);
void vbyone_wait_until(struct vbyone_core *core, enum seq_goal goal);

#endif
