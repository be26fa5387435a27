// SPDX-License-Identifier: GPL-2.0-only
/*
 * The light follows the pin at once. 12 V follows it late at both ends, so that
 * neither a change of mode nor a pin that flaps can cycle the supply.
 */

#include <linux/device.h>
#include <linux/of.h>

#include "signal.h"

/* A signal that has not held for this long neither wakes the panel nor keeps it awake. */
#define STEADY_MS 200
/* Assumed: longer than the gap of a change of mode. */
#define DEFAULT_TIMEOUT_MS 2000
#define LONGEST_TIMEOUT_MS 60000

/* The pin and the memory are @transmitter's, and go with its driver. */
struct vbyone_signal *vbyone_signal_get(struct device *transmitter, bool has_lock,
					struct vbyone_waker waker)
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

	ret = vbyone_input_get(transmitter, &signal->pin, "signal", waker);
	if (!ret && !signal->pin.gpio && !has_lock)
		ret = dev_err_probe(transmitter, -EINVAL,
				    "signal-gpios or the panel's lock-gpios is required\n");

	return ret ? ERR_PTR(ret) : signal;
}

/* With no pin the panel must have power all the time, since only its lock can show the source. */
void vbyone_signal_start(struct vbyone_signal *signal, bool splash)
{
	signal->worth_power = !signal->pin.gpio || splash;
	signal->unsteady_at = KTIME_MAX;
}

/* Returns whether the pin has had an edge, and is back. */
bool vbyone_signal_update(struct vbyone_signal *signal, bool lit, bool sample, ktime_t *again)
{
	struct vbyone_input *pin = &signal->pin;
	bool glitch = vbyone_input_update(pin, true, sample, lit);

	vbyone_input_poll(pin, VBYONE_POLL_MS, again);
	if (pin->active && vbyone_is_due(ktime_add_ms(pin->active_at, STEADY_MS), again)) {
		signal->unsteady_at = KTIME_MAX;
		signal->worth_power |= !pin->failed;
	} else if (signal->worth_power && pin->gpio) {
		signal->unsteady_at = min(signal->unsteady_at, ktime_get_boottime());
		signal->worth_power = pin->active ||
				      !vbyone_is_due(ktime_add_ms(signal->unsteady_at,
								  signal->timeout_ms), again);
	}

	return glitch;
}
