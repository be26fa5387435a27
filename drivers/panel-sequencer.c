// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the steps of every part, and comes back when the next one is due.
 *
 * A step never sleeps through a delay. It asks vbyone_elapsed(), which notes the
 * deadline, and returns. Whoever must wait for a result runs the same steps in
 * vbyone_settle(); otherwise a work item does.
 */

#include <linux/delay.h>
#include <linux/device.h>

#include "panel-vbyone.h"
#include "vbyone-compat.h"

/* A failed call is tried again after 10 ms, then twice as late each time. */
#define FIRST_RETRY_MS 10
#define MOST_DOUBLINGS 12

/* Years of a flapping pin must not push everything else out of the log. */
#define LOG_INTERVAL (10 * 60 * HZ)
#define LOG_BURST 10

#define SLEEP_SLACK_US 20

void vbyone_step_at(struct vbyone_panel *panel, ktime_t time)
{
	lockdep_assert_held(&panel->lock);

	panel->next_step = min(panel->next_step, time);
}

/* Whether @time has come. If not, the steps run again when it does. */
bool vbyone_due(struct vbyone_panel *panel, ktime_t time)
{
	if (ktime_get_boottime() >= time)
		return true;

	vbyone_step_at(panel, time);

	return false;
}

bool vbyone_elapsed(struct vbyone_panel *panel, ktime_t edge, enum vbyone_delay delay)
{
	return vbyone_due(panel, vbyone_after(panel, edge, delay));
}

/* Logs @error if it is the first of a run, and passes it on. */
int vbyone_failed(struct vbyone_panel *panel, struct vbyone_failures *failures, int error,
		  const char *action)
{
	if (error && !failures->count && __ratelimit(&panel->failure_log))
		dev_err(panel->dev, "cannot %s: %pe; trying again\n", action, ERR_PTR(error));

	return error;
}

static void vbyone_run(struct vbyone_panel *panel, int (*step)(struct vbyone_panel *),
		       struct vbyone_failures *failures)
{
	int ret = step(panel);
	unsigned int retry_ms;

	if (!ret)
		*failures = (struct vbyone_failures){ };
	if (ret >= 0)
		return;

	retry_ms = FIRST_RETRY_MS << min_t(unsigned int, failures->count++, MOST_DOUBLINGS);
	failures->retry_at = ktime_add_ms(ktime_get_boottime(), retry_ms);
	vbyone_step_at(panel, failures->retry_at);
}

void vbyone_advance(struct vbyone_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	panel->next_step = KTIME_MAX;

	vbyone_run(panel, vbyone_link_step, &panel->link.failures);
	vbyone_run(panel, vbyone_fault_step, &panel->fault.failures);
	vbyone_run(panel, vbyone_light_step, &panel->light.failures);
	vbyone_run(panel, vbyone_logic_step, &panel->logic.failures);
	vbyone_status_update(panel);

	if (panel->next_step == KTIME_MAX)
		hrtimer_cancel(&panel->timer);
	else
		hrtimer_start(&panel->timer, panel->next_step, HRTIMER_MODE_ABS);
}

/**
 * vbyone_settle() - advance until a condition holds
 * @panel: the panel, locked; the lock is dropped while sleeping
 * @done: the condition, which may use vbyone_elapsed()
 * @failures: those of the part that @done waits for, or NULL if it waits only for time
 *
 * Return: 0, or -EIO if that part keeps failing or has no step left to take.
 */
int vbyone_settle(struct vbyone_panel *panel, bool (*done)(struct vbyone_panel *),
		  struct vbyone_failures *failures)
{
	/* An old run of failures must not slow this caller's tries. */
	if (failures)
		failures->count = min(failures->count, 1U);

	for (;;) {
		s64 left_us;

		vbyone_advance(panel);
		if (done(panel))
			return 0;

		if ((failures && failures->count >= VBYONE_TRIES) || panel->next_step == KTIME_MAX)
			return -EIO;

		left_us = ktime_us_delta(panel->next_step, ktime_get_boottime()) + 1;
		if (left_us <= 0)
			continue;

		mutex_unlock(&panel->lock);
		usleep_range(left_us, left_us + SLEEP_SLACK_US);
		mutex_lock(&panel->lock);
	}
}

/* Safe in any context, and before and after the sequencer runs. */
void vbyone_kick(struct vbyone_panel *panel)
{
	unsigned long flags;

	spin_lock_irqsave(&panel->status_lock, flags);
	if (panel->running)
		queue_work(system_highpri_wq, &panel->work);
	spin_unlock_irqrestore(&panel->status_lock, flags);
}

static void vbyone_work(struct work_struct *work)
{
	struct vbyone_panel *panel = container_of(work, struct vbyone_panel, work);

	mutex_lock(&panel->lock);
	vbyone_advance(panel);
	mutex_unlock(&panel->lock);
}

static enum hrtimer_restart vbyone_timer(struct hrtimer *timer)
{
	vbyone_kick(container_of(timer, struct vbyone_panel, timer));

	return HRTIMER_NORESTART;
}

static void vbyone_log_init(struct ratelimit_state *log)
{
	ratelimit_state_init(log, LOG_INTERVAL, LOG_BURST);
	ratelimit_set_flags(log, RATELIMIT_MSG_ON_RELEASE);
}

void vbyone_sequencer_init(struct vbyone_panel *panel)
{
	mutex_init(&panel->lock);
	spin_lock_init(&panel->status_lock);
	INIT_WORK(&panel->work, vbyone_work);
	hrtimer_setup(&panel->timer, vbyone_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	vbyone_log_init(&panel->event_log);
	vbyone_log_init(&panel->failure_log);
}

static void vbyone_set_running(struct vbyone_panel *panel, bool running)
{
	spin_lock_irq(&panel->status_lock);
	panel->running = running;
	spin_unlock_irq(&panel->status_lock);
}

void vbyone_sequencer_start(struct vbyone_panel *panel)
{
	vbyone_set_running(panel, true);
	vbyone_work(&panel->work);
}

void vbyone_sequencer_stop(struct vbyone_panel *panel)
{
	vbyone_set_running(panel, false);
	cancel_work_sync(&panel->work);
	hrtimer_cancel(&panel->timer);
	cancel_delayed_work_sync(&panel->announce);
}
