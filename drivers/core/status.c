// SPDX-License-Identifier: GPL-2.0-only
/* The requests that never wait, and what the core tells of itself. */

#include <linux/export.h>

#include "private.h"

static void vbyone_log_supply_stayed_on(struct vbyone_core *core)
{
	u32 holds = BIT(SEQ_SUPPLY_NEEDED) | BIT(SEQ_SUPPLY_UNLOCKED);
	struct device *other = vbyone_rail_get_other_user(core->hw.power, holds);

	dev_warn(core->dev, "the link stays down, and power-supply stays on for %s; restarting only the video\n",
		 other ? dev_name(other) : "another consumer, or always");
	put_device(other);
}

void vbyone_report(struct vbyone_core *core, u32 reports)
{
	if (reports & BIT(SEQ_REPORT_LINK_LOST))
		core->next.loss_count++;
	if (reports & BIT(SEQ_REPORT_POWER_CYCLED))
		core->next.recovery_count++;
	if (reports & BIT(SEQ_REPORT_RESTART_WANTED))
		core->restarter->restart(core->restarter);

	if ((reports & BIT(SEQ_REPORT_PICTURE_LOST)) && __ratelimit(&core->event_log))
		dev_warn(core->dev, "the link lost lock; backlight off\n");
	if ((reports & BIT(SEQ_REPORT_POWER_CYCLED)) && __ratelimit(&core->event_log))
		dev_warn(core->dev, "the link stays down; cycling the panel's power\n");
	if ((reports & BIT(SEQ_REPORT_SUPPLY_STAYED_ON)) && __ratelimit(&core->event_log))
		vbyone_log_supply_stayed_on(core);
	if ((reports & BIT(SEQ_REPORT_CANNOT_STOP_VIDEO)) && __ratelimit(&core->event_log))
		dev_warn(core->dev, "the link stays down; the power stays on, as nothing can stop the video\n");
}

void vbyone_publish_status(struct vbyone_core *core, unsigned int requests)
{
	const struct vbyone_seq *seq = &core->seq;
	const struct vbyone_seq_status now = vbyone_seq_status(seq);
	const struct vbyone_shown shown = {
		.requests = requests,
		.level = vbyone_is_lit(core) ? seq->level : 0,
		.free_at = seq->deadline[VBYONE_LIGHT_TO_DUTY_CHANGE],
		.off = seq->link == SEQ_LINK_IDLE || core->in.standby,
		.able = !now.trouble,
	};
	struct vbyone_status *status = &core->next;

	status->state = now.state;
	status->gated = core->gate || core->in.transmitter_detached;
#ifndef VBYONE_UPSTREAM
	status->lock = now.lock;
	status->dark_reason = now.dark_reason;
	status->standby_state = now.standby_state;
	status->standby = core->in.standby;
	status->limit = core->in.limit;
	status->fault = core->in.fault != SEQ_FAULT_NONE;
	status->fault_count = core->hw.fault.trips;
	status->duty = shown.level ? vbyone_level_to_duty(core->desc->converter, shown.level) : 0;
#endif

	spin_lock_irq(&core->status_lock);
	core->status = *status;
	core->shown = shown;
	spin_unlock_irq(&core->status_lock);

	WRITE_ONCE(core->goals, now.goals);
	wake_up_all(&core->updated);
	if (core->observer)
		core->observer->update(core->observer, status);
	if (core->restarter && core->restarter->set_standby)
		core->restarter->set_standby(core->restarter, now.hold_video);
}

void vbyone_get_status(struct vbyone_core *core, struct vbyone_status *status)
{
	spin_lock_irq(&core->status_lock);
	*status = core->status;
	spin_unlock_irq(&core->status_lock);

	status->local_dimming = READ_ONCE(core->want_local_dimming);
}
EXPORT_SYMBOL_GPL(vbyone_get_status);

/*
 * The level on the pins, or the one that an update is on its way to put there.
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
	if (!core->desc->converter)
		vbyone_wake(&core->hw.waker);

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
	/* Pairs with the acquire in vbyone_update(). */
	atomic_inc_return_release(&core->requests);
	vbyone_wake(&core->hw.waker);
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

/* Darkens the panel. If the video can be stopped, 12 V goes off too, however soon it is undone. */
void vbyone_set_standby(struct vbyone_core *core, bool on)
{
	WRITE_ONCE(core->want_standby, on);
	if (on)
		atomic_set(&core->standby_was_set, 1);
	vbyone_requested(core);
}

const struct vbyone_desc *vbyone_get_desc(struct vbyone_core *core)
{
	return core->desc;
}
EXPORT_SYMBOL_GPL(vbyone_get_desc);

/* Below 0 if the panel has no adapter. */
int vbyone_get_i2c_bus(struct vbyone_core *core)
{
	return vbyone_bus_number(core->hw.bus);
}

bool vbyone_has_local_dimming(struct vbyone_core *core)
{
	return core->config.has_local_dimming;
}
