// SPDX-License-Identifier: GPL-2.0-only
/*
 * An update gives the sequencer its inputs and carries out its actions, until it
 * says to wait. A timer or a change of input then has the worker run the next one.
 */

#include "../compat/kernel.h"
#include "private.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

static void vbyone_trace_transitions(struct vbyone_core *core)
{
	unsigned int machine;

	for (machine = 0; machine < SEQ_MACHINE_COUNT; machine++) {
		const char *state = vbyone_seq_state_name(&core->seq, machine);

		if (state != core->states[machine])
			trace_vbyone_transition(core->dev, vbyone_seq_machine_name(machine),
						core->states[machine] ?: "found", state);
		core->states[machine] = state;
	}
}

/* For a panel that someone else has had. */
void vbyone_take_over(struct vbyone_core *core, const struct vbyone_seq_start *start)
{
	ktime_t now = ktime_get_boottime();

	trace_vbyone_call(core->dev, "config", now, &core->config, sizeof(core->config));
	trace_vbyone_call(core->dev, "inputs", now, &core->in, sizeof(core->in));
	trace_vbyone_call(core->dev, "start", now, start, sizeof(*start));
	vbyone_seq_init(&core->seq, &core->config, start, &core->in, now);
	memset(core->states, 0, sizeof(core->states));
	vbyone_trace_transitions(core);
}

static void vbyone_act(struct vbyone_core *core, const struct vbyone_seq_step *step)
{
	ktime_t edge_at = 0;
	enum seq_result result = vbyone_perform(core, step, &edge_at);
	const s64 done[] = { result, edge_at };
	ktime_t now = ktime_get_boottime();

	trace_vbyone_call(core->dev, "done", now, &done, sizeof(done));
	vbyone_seq_done(&core->seq, step->action, result, edge_at, now);
	vbyone_trace_transitions(core);
}

/* Returns whether there may be more to do. */
static bool vbyone_step(struct vbyone_core *core)
{
	ktime_t now = ktime_get_boottime();
	struct vbyone_seq_step step = vbyone_seq_next(&core->seq, &core->in, now);

	trace_vbyone_call(core->dev, "inputs", now, &core->in, sizeof(core->in));
	trace_vbyone_call(core->dev, "step", now, &step, sizeof(step));
	vbyone_trace_transitions(core);
	core->in.events = 0;
	vbyone_report(core, step.reports);

	if (step.action == SEQ_WAIT)
		core->wake_at = min(core->wake_at, step.wake_at);
	else if (step.action != SEQ_AGAIN)
		vbyone_act(core, &step);

	vbyone_rail_set_use(core->hw.power, vbyone_seq_supply_use(&core->seq));

	return step.action != SEQ_WAIT ||
	       vbyone_seq_needs_lock(&core->seq) != core->hw.lock.watched;
}

void vbyone_update(struct vbyone_core *core)
{
	/* Acquire, so that this update sees each request that it counts. */
	unsigned int requests = atomic_read_acquire(&core->requests);

	lockdep_assert_held(&core->lock);

	core->wake_at = KTIME_MAX;
	vbyone_read_inputs(core, true);
	while (vbyone_step(core))
		vbyone_read_inputs(core, false);

	vbyone_finish_supplies(core);
	vbyone_publish_status(core, requests);

	if (core->wake_at == KTIME_MAX)
		hrtimer_cancel(&core->timer);
	else
		hrtimer_start(&core->timer, core->wake_at, HRTIMER_MODE_ABS);
}

static void vbyone_count_user(struct vbyone_core *core, int change)
{
	spin_lock_irq(&core->status_lock);
	core->users += change;
	spin_unlock_irq(&core->status_lock);
}

/* For a caller that holds the lock and has set an input. The lock is dropped meanwhile. */
void vbyone_wait_until(struct vbyone_core *core, enum seq_goal goal)
{
	/* A source may stop after the panel has been suspended. */
	vbyone_count_user(core, 1);
	vbyone_update(core);
	while (!(core->goals & BIT(goal))) {
		mutex_unlock(&core->lock);
		wait_event(core->updated, READ_ONCE(core->goals) & BIT(goal));
		mutex_lock(&core->lock);
	}
	vbyone_count_user(core, -1);
}

/* Safe in any context, and before and after the worker runs. */
static void vbyone_schedule_update(void *data)
{
	struct vbyone_core *core = data;
	unsigned long flags;

	spin_lock_irqsave(&core->status_lock, flags);
	if (core->users)
		queue_work(system_highpri_wq, &core->work);
	spin_unlock_irqrestore(&core->status_lock, flags);
}

static void vbyone_work(struct work_struct *work)
{
	struct vbyone_core *core = container_of(work, struct vbyone_core, work);

	mutex_lock(&core->lock);
	vbyone_update(core);
	mutex_unlock(&core->lock);
}

static enum hrtimer_restart vbyone_timer(struct hrtimer *timer)
{
	vbyone_schedule_update(container_of(timer, struct vbyone_core, timer));

	return HRTIMER_NORESTART;
}

void vbyone_update_init(struct vbyone_core *core)
{
	mutex_init(&core->lock);
	spin_lock_init(&core->status_lock);
	init_waitqueue_head(&core->updated);
	INIT_WORK(&core->work, vbyone_work);
	hrtimer_setup(&core->timer, vbyone_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	core->hw.waker = (struct vbyone_waker){ vbyone_schedule_update, core };
	vbyone_log_init(&core->event_log);
	vbyone_log_init(&core->failure_log);
}

void vbyone_worker_start(struct vbyone_core *core)
{
	vbyone_count_user(core, 1);
	vbyone_work(&core->work);
}

void vbyone_worker_stop(struct vbyone_core *core)
{
	vbyone_count_user(core, -1);
	flush_work(&core->work);
	if (!READ_ONCE(core->users))
		hrtimer_cancel(&core->timer);
}
