// SPDX-License-Identifier: GPL-2.0-only
/* Turns the requests, the pins and the supplies into the sequencer's inputs. */

#include "private.h"

/* Without an interrupt, for the wait for lock, which delays the light. */
#define FAST_POLL_MS 2
#define FAST_POLL_FOR_MS 1000

static enum seq_control vbyone_control(struct vbyone_core *core)
{
	if (core->gate)
		return SEQ_CONTROL_GATE;

	/* The source has not started a splash, and so cannot stop it. */
	if (core->restarter && !core->next.splash)
		return core->restarter->set_standby ? SEQ_CONTROL_HOLD : SEQ_CONTROL_RESTART;

	return SEQ_CONTROL_NONE;
}

static void vbyone_read_requests(struct vbyone_core *core)
{
	struct vbyone_seq_inputs *in = &core->in;

	if (atomic_xchg(&core->standby_was_set, 0))
		vbyone_post(core, SEQ_EVENT_STANDBY);

	in->standby = READ_ONCE(core->want_standby);
	in->level = READ_ONCE(core->want_level);
	in->limit = READ_ONCE(core->limit);
	in->local_dimming = READ_ONCE(core->want_local_dimming);
	in->rebooting = system_state > SYSTEM_RUNNING;
	in->control = vbyone_control(core);
}

static void vbyone_watch_lock(struct vbyone_core *core, bool first)
{
	struct vbyone_input *pin = &core->hw.lock;
	const struct vbyone_seq *seq = &core->seq;
	bool hurry;

	/* Before the light, an uncertain edge costs nothing but a fresh start of the wait. */
	if (vbyone_input_update(pin, vbyone_seq_needs_lock(seq), first,
				vbyone_is_lit(core) || seq->link == SEQ_LINK_LOCKED))
		vbyone_post(core, SEQ_EVENT_GLITCH);

	if (!pin->watched || pin->failed)
		core->in.lock = SEQ_LOCK_UNKNOWN;
	else
		core->in.lock = pin->active ? SEQ_LOCK_HELD : SEQ_LOCK_LOST;

	hurry = core->in.lock != SEQ_LOCK_HELD && seq->link != SEQ_LINK_IDLE && !seq->ignore_lock &&
		ktime_ms_delta(ktime_get_boottime(), seq->link_down_at) < FAST_POLL_FOR_MS;
	vbyone_input_poll(pin, hurry ? FAST_POLL_MS : VBYONE_POLL_MS, &core->wake_at);
}

/* An open cell's backlight does not tell us when someone else moves it. */
static void vbyone_watch_external(struct vbyone_core *core, bool first)
{
	if (!core->hw.external.device)
		return;

	if (first && vbyone_external_was_overruled(&core->hw.external))
		vbyone_post(core, SEQ_EVENT_FOREIGN_LIGHT);
	core->in.blanked = vbyone_external_is_blank(&core->hw.external);
	if (!vbyone_is_lit(core))
		vbyone_again_in(VBYONE_POLL_MS, &core->wake_at);
}

/* Requests and pins are read only @first in an update, so that no stream of them prolongs it. */
void vbyone_read_inputs(struct vbyone_core *core, bool first)
{
	struct vbyone_seq_inputs *in = &core->in;

	if (first)
		vbyone_read_requests(core);

	/* In this order, since a supply falls before its last user says that it has let go. */
	in->others = vbyone_rail_other_uses(core->hw.power);
	if (vbyone_rail_take_fall(core->hw.power, &in->power_fell_at))
		vbyone_post(core, SEQ_EVENT_POWER_FELL);
	if (core->hw.dimmer &&
	    vbyone_rail_take_fall(core->hw.backlight_supply, &in->backlight_supply_fell_at))
		vbyone_post(core, SEQ_EVENT_BACKLIGHT_SUPPLY_FELL);

	in->wp_high = vbyone_bus_is_unprotected(core->hw.bus);
	vbyone_read_signal(core, first);
	vbyone_watch_lock(core, first);
	vbyone_fault_update(&core->hw.fault,
			    vbyone_is_lit(core) && in->system == SEQ_SYSTEM_RUNNING,
			    core->lit_at, first, &core->wake_at);
	in->fault = core->hw.fault.state;
	vbyone_watch_external(core, first);
}
