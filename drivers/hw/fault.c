// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>

#include "fault.h"

void vbyone_fault_update(struct vbyone_fault *fault, bool lit, ktime_t lit_at, bool sample,
			 ktime_t *again)
{
	struct vbyone_input *pin = &fault->pin;
	bool running;

	if (!pin->gpio)
		return;

	if (fault->state == SEQ_FAULT_TRIPPED && vbyone_is_due(fault->backoff.until, again))
		fault->state = SEQ_FAULT_RETRYING;

	/* The pin is open collector, so a converter that is off reads as faulty. */
	running = lit && fault->state != SEQ_FAULT_TRIPPED &&
		  vbyone_is_due(ktime_add_ms(lit_at, fault->blanking_ms), again);

	vbyone_input_update(pin, running, sample, false);
	vbyone_input_poll(pin, VBYONE_POLL_MS, again);
	if (!running || pin->stale)
		return;

	if (!pin->active) {
		fault->state = SEQ_FAULT_NONE;
	} else if (vbyone_is_due(ktime_add_ms(pin->active_at, fault->debounce_ms), again)) {
		fault->state = SEQ_FAULT_TRIPPED;
		fault->trips++;
		vbyone_back_off(&fault->backoff, pin->active_at, ktime_get_boottime());
		*again = min(*again, fault->backoff.until);
		if (__ratelimit(&pin->log))
			dev_err(pin->dev, "the converter reports a fault; backlight off for %u s\n",
				fault->backoff.ms / 1000);
	}
}
