// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for a source that announces nothing, behind a gate. */

#include <linux/export.h>

#include "../hw/signal.h"
#include "private.h"

/* Takes the signal pin of @transmitter, if it has one. Moves nothing. */
struct vbyone_signal *vbyone_get_signal(struct vbyone_core *core, struct device *transmitter)
{
	return vbyone_signal_get(transmitter, core->config.has_lock, core->hw.waker);
}
EXPORT_SYMBOL_GPL(vbyone_get_signal);

/* The pin means something only once it has. Lanes that the gate does not hold might start. */
static bool vbyone_transmitter_has_power(struct vbyone_core *core)
{
	int ret;

	if (core->power_up_at == KTIME_MAX || core->seq.lanes == SEQ_LANES_UNKNOWN ||
	    !vbyone_is_due(core->power_up_at, &core->wake_at))
		return core->power_up_at == KTIME_MAX;

	ret = core->gate->power_up(core->gate);
	if (ret && !core->power_up_at && __ratelimit(&core->failure_log))
		dev_err(core->dev, "cannot switch the transmitter's power-supply on: %pe; trying again\n",
			ERR_PTR(ret));

	core->power_up_at = ret ? ktime_add_ms(ktime_get_boottime(), MSEC_PER_SEC) : KTIME_MAX;
	core->wake_at = min(core->wake_at, core->power_up_at);

	return !ret;
}

void vbyone_read_signal(struct vbyone_core *core, bool first)
{
	struct vbyone_signal *signal = core->signal;

	if (!signal)
		return;

	if (vbyone_transmitter_has_power(core) &&
	    vbyone_signal_update(signal, vbyone_is_lit(core), first, &core->wake_at))
		vbyone_post(core, SEQ_EVENT_GLITCH);

	core->in.source = signal->worth_power ? SEQ_SOURCE_STREAMING : SEQ_SOURCE_STOPPED;
	if (!signal->pin.active)
		core->in.signal = signal->pin.gpio ? SEQ_SIGNAL_ABSENT : SEQ_SIGNAL_UNWIRED;
	else
		core->in.signal = signal->pin.failed ? SEQ_SIGNAL_UNKNOWN : SEQ_SIGNAL_PRESENT;
}

/* After vbyone_gate_attach(). A splash stays, and any other panel that is on starts afresh. */
void vbyone_follow(struct vbyone_core *core, struct vbyone_signal *signal)
{
	mutex_lock(&core->lock);
	vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
	vbyone_signal_start(signal, core->next.splash);
	core->signal = signal;
	core->power_up_at = 0;
	core->next.splash = false;
	vbyone_update(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_follow);

/* Before vbyone_gate_detach(). */
void vbyone_unfollow(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	vbyone_input_update(&core->signal->pin, false, true, false);
	core->signal = NULL;
	core->in.signal = SEQ_SIGNAL_ANNOUNCED;
	core->in.source = SEQ_SOURCE_STOPPED;
	vbyone_stop_video(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_unfollow);
