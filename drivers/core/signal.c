// SPDX-License-Identifier: GPL-2.0-only
/*
 * The light follows the pin at once. 12 V follows it late at both ends, so that
 * neither a change of mode nor a pin that flaps can cycle the supply.
 */

#include <linux/of.h>

#include "../hw/pin.h"
#include "core.h"
#include "signal.h"

/* A signal that has not held for this long neither wakes the panel nor keeps it awake. */
#define STEADY_MS 200
/* Assumed: longer than the gap of a change of mode. */
#define DEFAULT_TIMEOUT_MS 2000
#define LONGEST_TIMEOUT_MS 60000

struct vbyone_signal {
	struct vbyone_signal_state state;
	struct vbyone_pass *pass;
	struct vbyone_input pin;
	u32 timeout_ms;
	bool listening;		/* the transmitter has power, so its pin means something */
	ktime_t unsteady_at;	/* KTIME_MAX while it is steady */
	struct vbyone_failures failures;
};

/* The pin and the memory are @transmitter's, and go with its driver. */
struct vbyone_signal *vbyone_signal_get(struct vbyone_pass *pass, struct device *transmitter)
{
	struct vbyone_signal *signal = devm_kzalloc(transmitter, sizeof(*signal), GFP_KERNEL);
	int ret;

	if (!signal)
		return ERR_PTR(-ENOMEM);

	signal->pass = pass;
	signal->timeout_ms = DEFAULT_TIMEOUT_MS;
	ret = of_property_read_u32(transmitter->of_node, "signal-timeout-ms", &signal->timeout_ms);
	if ((ret && ret != -EINVAL) || signal->timeout_ms > LONGEST_TIMEOUT_MS)
		return ERR_PTR(dev_err_probe(transmitter, -EINVAL,
					     "signal-timeout-ms must be a number up to %u\n",
					     LONGEST_TIMEOUT_MS));

	ret = vbyone_input_get(transmitter, &signal->pin, "signal", pass->waker);
	signal->state.has_pin = signal->pin.gpio;

	return ret ? ERR_PTR(ret) : signal;
}

/* With no @signal, the source says for itself when it sends, and nothing here overrules it. */
const struct vbyone_signal_state *vbyone_signal_state(struct vbyone_signal *signal)
{
	static const struct vbyone_signal_state announced = { .sending = true };

	return signal ? &signal->state : &announced;
}

/* With no pin the panel must have power all the time, since only its lock can show the source. */
void vbyone_signal_start(struct vbyone_signal *signal, bool splash)
{
	signal->state.sending = !signal->state.has_pin;
	signal->state.worth_power = !signal->state.has_pin || splash;
	signal->unsteady_at = KTIME_MAX;
	signal->listening = false;
}

void vbyone_signal_stop(struct vbyone_signal *signal)
{
	vbyone_input_update(&signal->pin, false, false);
}

static int vbyone_signal_read(struct vbyone_signal *signal, bool lit)
{
	struct vbyone_signal_state *state = &signal->state;
	struct vbyone_pass *pass = signal->pass;
	struct vbyone_input *pin = &signal->pin;
	int ret = vbyone_input_update(pin, true, lit);

	state->sending = pin->active;
	state->sending_at = pin->active_at;
	state->unread = pin->stale;

	if (pin->active && vbyone_due(pass, ktime_add_ms(pin->active_at, STEADY_MS))) {
		signal->unsteady_at = KTIME_MAX;
		state->worth_power |= !pin->stale;
	} else if (state->worth_power) {
		signal->unsteady_at = min(signal->unsteady_at, ktime_get_boottime());
		state->worth_power = pin->active ||
				     !vbyone_due(pass, ktime_add_ms(signal->unsteady_at,
								    signal->timeout_ms));
	}

	vbyone_step_at(pass, vbyone_input_next(pin, VBYONE_POLL_MS));

	return vbyone_failed(pass, &signal->failures, ret, "read signal-gpios");
}

/**
 * vbyone_signal_step() - bring the signal's state up to date
 * @signal: the signal
 * @gate: the transmitter's, or NULL while its lanes might start if it were given power
 * @lit: the backlight is on
 */
void vbyone_signal_step(struct vbyone_signal *signal, struct vbyone_gate *gate, bool lit)
{
	int ret = 0;

	if (!signal->listening && gate) {
		ret = vbyone_failed(signal->pass, &signal->failures, gate->power_up(gate),
				    "switch the transmitter's power-supply on");
		signal->listening = !ret;
	}

	if (signal->listening && signal->state.has_pin)
		ret = vbyone_signal_read(signal, lit);

	vbyone_step_done(signal->pass, &signal->failures, ret);
}
