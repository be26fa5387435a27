// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for a source that announces nothing. The light follows its signal pin
 * at once. 12 V follows it late at both ends, so that neither a change of mode nor
 * a pin that flaps can cycle the supply.
 */

#include <linux/export.h>
#include <linux/of.h>

#include "private.h"

/* A signal that has not held for this long neither wakes the panel nor keeps it awake. */
#define STEADY_MS 200
/* Assumed: longer than the gap of a change of mode. */
#define DEFAULT_TIMEOUT_MS 2000
#define LONGEST_TIMEOUT_MS 60000

struct vbyone_signal {
	struct vbyone_input pin;
	u32 timeout_ms;
	bool listening;		/* the transmitter has power, so its pin means something */
	ktime_t retry_at;	/* 0 unless that power has failed */
	ktime_t unsteady_at;	/* KTIME_MAX while it is steady */
};

/* The pin and the memory are @transmitter's, and go with its driver. Moves nothing. */
struct vbyone_signal *vbyone_get_signal(struct vbyone_core *core, struct device *transmitter)
{
	struct vbyone_signal *signal = devm_kzalloc(transmitter, sizeof(*signal), GFP_KERNEL);
	int ret;

	if (!signal)
		return ERR_PTR(-ENOMEM);

	signal->timeout_ms = DEFAULT_TIMEOUT_MS;
	ret = of_property_read_u32(transmitter->of_node, "signal-timeout-ms", &signal->timeout_ms);
	if ((ret && ret != -EINVAL) || signal->timeout_ms > LONGEST_TIMEOUT_MS)
		return ERR_PTR(dev_err_probe(transmitter, -EINVAL,
					     "signal-timeout-ms must be a number up to %u\n",
					     LONGEST_TIMEOUT_MS));

	ret = vbyone_input_get(transmitter, &signal->pin, "signal", core->hw.waker);
	if (!ret && !signal->pin.gpio && !core->config.has_lock)
		ret = dev_err_probe(transmitter, -EINVAL,
				    "signal-gpios or the panel's lock-gpios is required\n");

	return ret ? ERR_PTR(ret) : signal;
}
EXPORT_SYMBOL_GPL(vbyone_get_signal);

static void vbyone_power_transmitter(struct vbyone_core *core, struct vbyone_signal *signal)
{
	int ret;

	/* Lanes that the gate does not hold might start. */
	if (core->seq.lanes == SEQ_LANES_UNKNOWN ||
	    !vbyone_is_due(signal->retry_at, &core->wake_at))
		return;

	ret = core->gate->power_up(core->gate);
	if (ret && !signal->retry_at && __ratelimit(&core->failure_log))
		dev_err(core->dev, "cannot switch the transmitter's power-supply on: %pe; trying again\n",
			ERR_PTR(ret));

	signal->listening = !ret;
	signal->retry_at = ret ? ktime_add_ms(ktime_get_boottime(), MSEC_PER_SEC) : 0;
	vbyone_is_due(signal->retry_at, &core->wake_at);
}

void vbyone_read_signal(struct vbyone_core *core, bool first)
{
	struct vbyone_signal *signal = core->signal;
	struct vbyone_seq_inputs *in = &core->in;
	ktime_t *again = &core->wake_at;
	struct vbyone_input *pin;

	if (signal && !signal->listening)
		vbyone_power_transmitter(core, signal);
	if (!signal || !signal->listening || !signal->pin.gpio)
		return;

	pin = &signal->pin;
	if (vbyone_input_update(pin, true, first, vbyone_is_lit(core)))
		vbyone_post(core, SEQ_EVENT_GLITCH);
	vbyone_input_poll(pin, VBYONE_POLL_MS, again);

	if (!pin->active)
		in->signal = SEQ_SIGNAL_ABSENT;
	else
		in->signal = pin->failed ? SEQ_SIGNAL_UNKNOWN : SEQ_SIGNAL_PRESENT;

	if (pin->active && vbyone_is_due(ktime_add_ms(pin->active_at, STEADY_MS), again)) {
		signal->unsteady_at = KTIME_MAX;
		if (!pin->failed)
			in->source = SEQ_SOURCE_STREAMING;
	} else if (in->source == SEQ_SOURCE_STREAMING) {
		signal->unsteady_at = min(signal->unsteady_at, ktime_get_boottime());
		if (!pin->active &&
		    vbyone_is_due(ktime_add_ms(signal->unsteady_at, signal->timeout_ms), again))
			in->source = SEQ_SOURCE_STOPPED;
	}
}

/* After vbyone_gate_attach(). With no pin, only the lock can show the source, and needs 12 V. */
void vbyone_follow(struct vbyone_core *core, struct vbyone_signal *signal)
{
	mutex_lock(&core->lock);
	vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
	signal->listening = false;
	signal->retry_at = 0;
	signal->unsteady_at = KTIME_MAX;
	core->signal = signal;
	core->in.signal = signal->pin.gpio ? SEQ_SIGNAL_ABSENT : SEQ_SIGNAL_UNWIRED;
	if (!signal->pin.gpio)
		core->in.source = SEQ_SOURCE_STREAMING;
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
