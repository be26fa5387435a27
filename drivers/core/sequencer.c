// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns what is wanted into a wish for each part, runs their steps, and comes
 * back when the next one is due. Whoever must wait for a result runs the same
 * passes in vbyone_settle(); otherwise a work item does.
 */

#include <linux/delay.h>

#include "../compat/kernel.h"
#include "../hw/rail.h"
#include "sequencer.h"

#define SLEEP_SLACK_US 20

static bool vbyone_wants_power(struct vbyone_core *core)
{
	/* A panel that has been shut down stays off. */
	if (core->halted && vbyone_system_going_down() && !vbyone_logic_state(core->logic)->powered)
		return false;

	return core->want_power && !vbyone_is_held_off(core);
}

static bool vbyone_wants_video(struct vbyone_core *core)
{
	return core->want_video && !core->halted && !core->lag.dozing && !vbyone_is_held_off(core);
}

static void vbyone_advance_signal(struct vbyone_core *core)
{
	bool gate_holds = vbyone_logic_state(core->logic)->lanes != VBYONE_LANES_PRESUMED;

	if (!core->signal)
		return;

	vbyone_signal_step(core->signal, gate_holds ? core->gate : NULL,
			   vbyone_light_state(core->light)->lit);
	core->want_power = vbyone_signal_state(core->signal)->worth_power;
	core->want_video = core->want_power;
	core->want_bus = core->want_power;
}

static void vbyone_advance_inputs(struct vbyone_core *core)
{
	const struct vbyone_light_state *light = vbyone_light_state(core->light);
	const struct vbyone_logic_state *logic = vbyone_logic_state(core->logic);
	bool sent = logic->powered &&
		    logic->lanes == (core->gate ? VBYONE_LANES_OPEN : VBYONE_LANES_PRESUMED);
	bool wanted = vbyone_wants_video(core) && vbyone_signal_state(core->signal)->sending;

	/* Behind a gate, we try again by ourselves until the video is sent. */
	vbyone_link_step(core->link, wanted && (sent || !core->gate), sent, light->lit);
	vbyone_fault_step(core->fault, light->lit && !core->halted, light->lit_at);
}

static void vbyone_advance_light(struct vbyone_core *core)
{
	const struct vbyone_signal_state *signal = vbyone_signal_state(core->signal);
	const struct vbyone_link_state *link = vbyone_link_state(core->link);
	const struct vbyone_logic_state *logic = vbyone_logic_state(core->logic);
	bool video = vbyone_wants_video(core) && logic->powered;
	bool allowed = video && !core->standby && !vbyone_fault_state(core->fault)->barred &&
		       logic->setup != VBYONE_SETUP_FAILING;
	struct vbyone_light_wish wish = {
		.limit = READ_ONCE(core->limit),
		/* A pin that could not be read keeps a panel lit, but does not light one. */
		.may_light = !link->unread && !signal->unread && logic->pins_on &&
			     logic->setup == VBYONE_SETUP_DONE,
		.may_return = allowed,
		.may_lend = !core->halted,
		.local_dimming = video && link->expected && READ_ONCE(core->want_local_dimming),
		.keeps_power = vbyone_wants_power(core),
		.power_at = vbyone_rail_on_at(vbyone_logic_rail(core->logic)),
		.video_at = max(link->valid_at, signal->sending_at),
	};

	if (allowed && link->valid)
		wish.level = min(READ_ONCE(core->want_level), wish.limit);

	vbyone_light_step(core->light, &wish);
}

/* A panel that was found on, and that nobody claims, may go once it sees no video. */
static void vbyone_watch_unclaimed(struct vbyone_core *core)
{
	const struct vbyone_logic_state *logic = vbyone_logic_state(core->logic);
	struct vbyone_pass *pass = &core->pass;

	if (core->want_power || core->gate || core->gate_away || core->halted ||
	    logic->lanes != VBYONE_LANES_PRESUMED || !vbyone_link_state(core->link)->has_pin ||
	    !pass->delay_ms[VBYONE_LOCK_TIMEOUT] ||
	    core->lag.dozing ||
	    !vbyone_elapsed(pass, vbyone_after(pass, logic->lanes_at, VBYONE_VIDEO_START_LATENCY),
			    VBYONE_LOCK_TIMEOUT))
		return;

	if (vbyone_link_read(core->link))
		vbyone_step_at(pass, vbyone_after(pass, ktime_get_boottime(), VBYONE_LOCK_TIMEOUT));
	else
		vbyone_note_source_stopped(core);
}

/* The part of a pass that never waits for the converter's supply. */
void vbyone_advance_logic(struct vbyone_core *core)
{
	const struct vbyone_light_state *light = vbyone_light_state(core->light);
	struct vbyone_logic_wish wish = {
		.gate = core->gate,
		.power = vbyone_wants_power(core),
		.video = vbyone_wants_video(core),
		.bus = core->want_bus && !core->halted && !core->lag.dozing,
		.may_lend = !core->halted,
		.inputs_low = light->inputs_low,
		.dark_at = light->dark ? light->dark_at : KTIME_MAX,
	};

	/* A source that is stopping cannot be kept waiting for a BLON that will not fall. */
	if (!light->dark && vbyone_keeps_failing(vbyone_light_failures(core->light)) &&
	    (!core->want_video || core->gate_away || core->halted || core->lag.dozing))
		wish.dark_at = 0;

	vbyone_logic_step(core->logic, &wish);
}

void vbyone_advance(struct vbyone_core *core)
{
	/* Acquire, so that this pass sees each request that it counts. */
	unsigned int requests = atomic_read_acquire(&core->requests);

	lockdep_assert_held(&core->lock);

	core->pass.next = KTIME_MAX;
	core->standby = READ_ONCE(core->want_standby);
	if (core->restarter && core->restarter->set_standby)
		core->restarter->set_standby(core->restarter, core->standby);

	vbyone_advance_signal(core);
	vbyone_advance_inputs(core);
	vbyone_advance_light(core);
	vbyone_watch_unclaimed(core);
	vbyone_advance_logic(core);
	vbyone_recovery_step(core);
	vbyone_status_update(core, requests);

	if (core->pass.next == KTIME_MAX)
		hrtimer_cancel(&core->timer);
	else
		hrtimer_start(&core->timer, core->pass.next, HRTIMER_MODE_ABS);
}

/**
 * vbyone_settle() - advance until a condition holds
 * @core: the core, locked; the lock is dropped while sleeping
 * @done: the condition, which may use vbyone_elapsed()
 * @failures: those of the part that @done waits for, or NULL if it waits only for time
 *
 * Return: 0, or -EIO if that part keeps failing or has no step left to take.
 */
int vbyone_settle(struct vbyone_core *core, bool (*done)(struct vbyone_core *),
		  struct vbyone_failures *failures)
{
	/* An old run of failures must not slow this caller's tries. */
	if (failures)
		failures->count = min(failures->count, 1U);

	for (;;) {
		s64 left_us;

		vbyone_advance(core);
		if (done(core))
			return 0;

		if ((failures && vbyone_keeps_failing(failures)) || core->pass.next == KTIME_MAX)
			return -EIO;

		left_us = ktime_us_delta(core->pass.next, ktime_get_boottime()) + 1;
		if (left_us <= 0)
			continue;

		mutex_unlock(&core->lock);
		usleep_range(left_us, left_us + SLEEP_SLACK_US);
		mutex_lock(&core->lock);
	}
}

/* Each of these is also true once another caller has asked for the opposite. */
static bool vbyone_is_dark(struct vbyone_core *core)
{
	return vbyone_wants_video(core) || vbyone_light_state(core->light)->dark;
}

static bool vbyone_video_may_stop(struct vbyone_core *core)
{
	return vbyone_wants_video(core) || vbyone_logic_state(core->logic)->may_stop_video;
}

static bool vbyone_gate_is_closed(struct vbyone_core *core)
{
	return vbyone_wants_video(core) || !core->gate ||
	       vbyone_logic_state(core->logic)->lanes == VBYONE_LANES_IDLE;
}

static bool vbyone_is_off_or_cannot_be(struct vbyone_core *core)
{
	const struct vbyone_logic_state *logic = vbyone_logic_state(core->logic);

	return vbyone_wants_power(core) || logic->off || logic->lanes != VBYONE_LANES_IDLE ||
	       (!vbyone_light_state(core->light)->inputs_low &&
		vbyone_keeps_failing(vbyone_light_failures(core->light)));
}

/* Returns when the source may stop its video. */
void vbyone_settle_video_off(struct vbyone_core *core)
{
	vbyone_settle(core, vbyone_is_dark, vbyone_light_failures(core->light));
	vbyone_settle(core, vbyone_video_may_stop, NULL);
	if (!vbyone_gate_is_closed(core))
		vbyone_settle(core, vbyone_gate_is_closed, vbyone_logic_failures(core->logic));
}

/* Returns when 12 V is off, or has to stay on. */
void vbyone_settle_power_off(struct vbyone_core *core)
{
	vbyone_settle(core, vbyone_is_off_or_cannot_be, vbyone_logic_failures(core->logic));
}

/* Safe in any context, and before and after the sequencer runs. */
void vbyone_kick(struct vbyone_core *core)
{
	unsigned long flags;

	spin_lock_irqsave(&core->status_lock, flags);
	if (core->running)
		queue_work(system_highpri_wq, &core->work);
	spin_unlock_irqrestore(&core->status_lock, flags);
}

static void vbyone_wake_core(void *core)
{
	vbyone_kick(core);
}

static void vbyone_work(struct work_struct *work)
{
	struct vbyone_core *core = container_of(work, struct vbyone_core, work);

	mutex_lock(&core->lock);
	vbyone_advance(core);
	mutex_unlock(&core->lock);
}

static enum hrtimer_restart vbyone_timer(struct hrtimer *timer)
{
	vbyone_kick(container_of(timer, struct vbyone_core, timer));

	return HRTIMER_NORESTART;
}

void vbyone_sequencer_init(struct vbyone_core *core)
{
	mutex_init(&core->lock);
	spin_lock_init(&core->status_lock);
	INIT_WORK(&core->work, vbyone_work);
	hrtimer_setup(&core->timer, vbyone_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	core->pass.waker = (struct vbyone_waker){ vbyone_wake_core, core };
	vbyone_log_init(&core->pass.event_log);
	vbyone_log_init(&core->pass.failure_log);
}

static void vbyone_set_running(struct vbyone_core *core, bool running)
{
	spin_lock_irq(&core->status_lock);
	core->running = running;
	spin_unlock_irq(&core->status_lock);
}

void vbyone_sequencer_start(struct vbyone_core *core)
{
	vbyone_set_running(core, true);
	vbyone_work(&core->work);
}

void vbyone_sequencer_stop(struct vbyone_core *core)
{
	vbyone_set_running(core, false);
	cancel_work_sync(&core->work);
	hrtimer_cancel(&core->timer);
}
