// SPDX-License-Identifier: GPL-2.0-only

#include "../hw/pin.h"
#include "fault.h"

struct vbyone_fault {
	struct vbyone_fault_state state;
	struct vbyone_pass *pass;
	struct vbyone_input pin;
	struct vbyone_backoff backoff;
	struct vbyone_failures failures;
};

struct vbyone_fault *vbyone_fault_get(struct vbyone_pass *pass)
{
	struct vbyone_fault *fault = devm_kzalloc(pass->dev, sizeof(*fault), GFP_KERNEL);
	int ret = 0;

	if (!fault)
		return ERR_PTR(-ENOMEM);

	fault->pass = pass;
	if (pass->desc->converter)
		ret = vbyone_input_get(pass->dev, &fault->pin, "backlight-fault", pass->waker);

	return ret ? ERR_PTR(ret) : fault;
}

const struct vbyone_fault_state *vbyone_fault_state(struct vbyone_fault *fault)
{
	return &fault->state;
}

static void vbyone_fault_judge(struct vbyone_fault *fault)
{
	struct vbyone_pass *pass = fault->pass;

	if (!fault->pin.active) {
		fault->state.tripped = false;
	} else if (vbyone_elapsed(pass, fault->pin.active_at, VBYONE_FAULT_DEBOUNCE)) {
		fault->state.tripped = true;
		fault->state.count++;
		vbyone_back_off(&fault->backoff, fault->pin.active_at);
		if (__ratelimit(&pass->event_log))
			dev_err(pass->dev, "the converter reports a fault; backlight off for %u s\n",
				fault->backoff.ms / 1000);
	}
}

void vbyone_fault_step(struct vbyone_fault *fault, bool lit, ktime_t lit_at)
{
	struct vbyone_pass *pass = fault->pass;
	bool running;
	int ret;

	if (!fault->pin.gpio)
		return;

	/* The pin is open collector, so a converter that is off reads as faulty. */
	running = lit && vbyone_due(pass, fault->backoff.until) &&
		  vbyone_elapsed(pass, lit_at, VBYONE_FAULT_BLANKING);

	ret = vbyone_input_update(&fault->pin, running, false);
	if (running && !fault->pin.stale)
		vbyone_fault_judge(fault);

	fault->state.barred = !vbyone_due(pass, fault->backoff.until);
	vbyone_step_at(pass, vbyone_input_next(&fault->pin, VBYONE_POLL_MS));
	vbyone_step_done(pass, &fault->failures,
			 vbyone_failed(pass, &fault->failures, ret, "read backlight-fault-gpios"));
}
