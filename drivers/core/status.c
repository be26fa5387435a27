// SPDX-License-Identifier: GPL-2.0-only
/* The requests that never wait, and what the core tells of itself. */

#include <linux/export.h>

#include "sequencer.h"

static unsigned int vbyone_lock_status(const struct vbyone_link_state *link)
{
	if (!link->has_pin)
		return VBYONE_LOCK_UNKNOWN;
	if (!link->expected)
		return VBYONE_LOCK_IDLE;

	return link->valid ? VBYONE_LOCK_UP : VBYONE_LOCK_DOWN;
}

/* What keeps a panel dark that should be lit, or VBYONE_DARK_NONE. */
static unsigned int vbyone_trouble(struct vbyone_core *core)
{
	const struct vbyone_link_state *link = vbyone_link_state(core->link);

	if (vbyone_fault_state(core->fault)->tripped)
		return VBYONE_DARK_FAULT;
	if (vbyone_light_failures(core->light)->count ||
	    vbyone_logic_failures(core->logic)->count ||
	    vbyone_logic_state(core->logic)->setup == VBYONE_SETUP_FAILING)
		return VBYONE_DARK_FAILURE;
	if (core->recovery || (link->expected && !link->valid && link->lost))
		return VBYONE_DARK_LINK;

	return VBYONE_DARK_NONE;
}

static unsigned int vbyone_dark_reason(struct vbyone_core *core,
				       const struct vbyone_light_state *light)
{
	if (light->shines)
		return VBYONE_DARK_NONE;
	if (core->standby)
		return VBYONE_DARK_STANDBY;
	if ((!core->want_video || vbyone_source_is_away(core)) && !core->recovery)
		return VBYONE_DARK_NO_VIDEO;
	if (light->lit || !READ_ONCE(core->want_level))
		return VBYONE_DARK_LEVEL;

	return vbyone_trouble(core) ?: VBYONE_DARK_STARTING;
}

static bool vbyone_standby_stops_video(struct vbyone_core *core)
{
	return core->gate || (core->restarter && core->restarter->set_standby);
}

static unsigned int vbyone_standby_state(struct vbyone_core *core,
					 const struct vbyone_light_state *light,
					 const struct vbyone_logic_state *logic)
{
	if (!core->standby)
		return VBYONE_STANDBY_NONE;
	if (light->off && !logic->powered)
		return VBYONE_STANDBY_OFF;
	if (light->off && !vbyone_standby_stops_video(core) &&
	    (core->want_power || logic->lanes != VBYONE_LANES_IDLE))
		return VBYONE_STANDBY_POWERED;
	if (vbyone_keeps_failing(vbyone_light_failures(core->light)) ||
	    vbyone_keeps_failing(vbyone_logic_failures(core->logic)))
		return VBYONE_STANDBY_FAILING;

	return VBYONE_STANDBY_ENTERING;
}

void vbyone_status_update(struct vbyone_core *core, unsigned int requests)
{
	const struct vbyone_light_state *light = vbyone_light_state(core->light);
	const struct vbyone_logic_state *logic = vbyone_logic_state(core->logic);
	const struct vbyone_fault_state *fault = vbyone_fault_state(core->fault);
	const struct vbyone_link_state *link = vbyone_link_state(core->link);
	const struct vbyone_status status = {
		.state = light->shines ? VBYONE_LIT : logic->powered ? VBYONE_DARK : VBYONE_OFF,
		.lock = vbyone_lock_status(link),
		.fault = fault->tripped,
		.dark_reason = vbyone_dark_reason(core, light),
		.standby = core->standby,
		.standby_state = vbyone_standby_state(core, light, logic),
		.power_on_count = logic->power_on_count,
		.loss_count = link->loss_count,
		.recovery_count = core->recovery_count,
		.fault_count = fault->count,
		.limit = READ_ONCE(core->limit),
		.splash = core->splash,
		.gated = core->gate || core->gate_away,
		.fills_black = core->fills_black,
	};
	const struct vbyone_shown shown = {
		.requests = requests,
		.level = light->lit ? light->level : 0,
		.free_at = vbyone_after(&core->pass, light->lit_at, VBYONE_LIGHT_TO_DUTY_CHANGE),
		.off = !link->expected || core->standby,
		.able = !vbyone_trouble(core),
	};
	const struct vbyone_converter *converter = core->pass.desc->converter;
	u32 duty = converter ? vbyone_level_to_duty(converter, shown.level) : 0;

	spin_lock_irq(&core->status_lock);
	core->status = status;
	core->shown = shown;
	vbyone_usage_note(&core->meter, status.state, duty);
	spin_unlock_irq(&core->status_lock);

	if (core->observer)
		core->observer->update(core->observer, &status);
}

void vbyone_get_status(struct vbyone_core *core, struct vbyone_status *status)
{
	spin_lock_irq(&core->status_lock);
	*status = core->status;
	spin_unlock_irq(&core->status_lock);

	status->local_dimming = READ_ONCE(core->want_local_dimming);
}
EXPORT_SYMBOL_GPL(vbyone_get_status);

void vbyone_get_usage(struct vbyone_core *core, struct vbyone_usage *usage)
{
	spin_lock_irq(&core->status_lock);
	vbyone_usage_catch_up(&core->meter);
	*usage = core->meter.usage;
	spin_unlock_irq(&core->status_lock);
}

/*
 * The level on the pins, or the one that a pass is on its way to put there.
 * -ENODATA if it is dark only because it is off, or still lighting up.
 */
int vbyone_get_level(struct vbyone_core *core)
{
	unsigned int wanted = min(READ_ONCE(core->want_level), READ_ONCE(core->limit));
	struct vbyone_shown shown;

	spin_lock_irq(&core->status_lock);
	shown = core->shown;
	spin_unlock_irq(&core->status_lock);

	if (!shown.level)
		return shown.off || (wanted && shown.able) ? -ENODATA : 0;

	if (shown.requests != atomic_read(&core->requests) && shown.able &&
	    (!wanted || ktime_get_boottime() >= shown.free_at))
		return wanted;

	return shown.level;
}

void vbyone_sync(struct vbyone_core *core)
{
	/* The integrator's backlight does not tell us when its level changes. */
	if (!core->pass.desc->converter)
		vbyone_wake(&core->pass.waker);

	flush_work(&core->work);
}

void vbyone_set_observer(struct vbyone_core *core, struct vbyone_observer *observer)
{
	mutex_lock(&core->lock);
	core->observer = observer;
	mutex_unlock(&core->lock);
}

static void vbyone_requested(struct vbyone_core *core)
{
	/* Pairs with the acquire in vbyone_advance(). */
	atomic_inc_return_release(&core->requests);
	vbyone_wake(&core->pass.waker);
}

void vbyone_set_level(struct vbyone_core *core, unsigned int level)
{
	WRITE_ONCE(core->want_level, level);
	vbyone_requested(core);
}

void vbyone_set_limit(struct vbyone_core *core, unsigned int limit)
{
	WRITE_ONCE(core->limit, limit);
	vbyone_requested(core);
}

void vbyone_set_local_dimming(struct vbyone_core *core, bool on)
{
	WRITE_ONCE(core->want_local_dimming, on);
	vbyone_requested(core);
}

/* Darkens the panel. Behind a gate, the lanes and 12 V go off too. */
void vbyone_set_standby(struct vbyone_core *core, bool on)
{
	WRITE_ONCE(core->want_standby, on);
	vbyone_requested(core);
}

const struct vbyone_desc *vbyone_get_desc(struct vbyone_core *core)
{
	return core->pass.desc;
}
EXPORT_SYMBOL_GPL(vbyone_get_desc);

/* Below 0 if the panel has no adapter. */
int vbyone_get_i2c_bus(struct vbyone_core *core)
{
	return vbyone_logic_bus_number(core->logic);
}

bool vbyone_has_local_dimming(struct vbyone_core *core)
{
	return vbyone_light_has_local_dimming(core->light);
}
