// SPDX-License-Identifier: GPL-2.0-only
/* Carries out the sequencer's actions on the hardware. */

#include "private.h"

/* A supply may be left on for another panel only while we can come back to cut it. */
static bool vbyone_may_defer(struct vbyone_core *core)
{
	return core->in.system == SEQ_SYSTEM_RUNNING;
}

/* They outlast a 12 V that is left on for another panel, but nobody waits for that. */
static int vbyone_clear_early_pins(struct vbyone_core *core)
{
	if (vbyone_rail_is_deferred(core->hw.power))
		return 0;

	return vbyone_pins_set(core->hw.pins, VBYONE_PINS_EARLY, false, core->power_at,
			       &core->wake_at);
}

void vbyone_finish_supplies(struct vbyone_core *core)
{
	if (vbyone_rail_is_deferred(core->hw.power)) {
		vbyone_rail_finish_off(core->hw.power, vbyone_may_defer(core), &core->wake_at);
		core->power_at = ktime_get_boottime();
	}
	if (core->seq.early_pins == SEQ_PIN_INACTIVE)
		vbyone_clear_early_pins(core);
	if (core->hw.dimmer)
		vbyone_rail_finish_off(core->hw.backlight_supply, vbyone_may_defer(core),
				       &core->wake_at);
}

static int vbyone_set_power(struct vbyone_core *core, bool on)
{
	int ret = on ? vbyone_rail_on(core->hw.power, 0, &core->wake_at) :
		       vbyone_rail_off(core->hw.power, vbyone_may_defer(core));

#ifndef VBYONE_UPSTREAM
	if (vbyone_rail_is_held(core->hw.power) == on) {
		core->power_at = ktime_get_boottime();
		core->next.power_on_count += on;
		vbyone_i2c_init_rewind(core->hw.i2c_init);
	}
#endif

	return ret;
}

static int vbyone_backlight_supply_on(struct vbyone_core *core)
{
	/* It may be slow to rise, and no modeset should wait for that. */
	if (current_work() != &core->work) {
		vbyone_wake(&core->hw.waker);
		return VBYONE_PENDING;
	}

	return vbyone_rail_on(core->hw.backlight_supply,
			      core->config.delay_ms[VBYONE_BACKLIGHT_STAGGER], &core->wake_at);
}

static int vbyone_set_pwm(struct vbyone_core *core, unsigned int level, ktime_t *edge_at)
{
	u32 duty = vbyone_level_to_duty(core->desc->converter, level);
	int ret = 0;

	if (!vbyone_dimmer_is_at(core->hw.dimmer, duty))
		ret = vbyone_dimmer_set(core->hw.dimmer, duty);
	*edge_at = vbyone_dimmer_settled_at(core->hw.dimmer);

	return ret;
}

static int vbyone_set_blon(struct vbyone_core *core, bool on)
{
	int ret;

	/* The lock has had an edge since it was read, and the worker has been woken. */
	if (on && atomic_read(&core->hw.lock.edges))
		return VBYONE_PENDING;

	ret = core->hw.dimmer ? vbyone_output_set(&core->hw.blon, on) :
			     vbyone_external_set(&core->hw.external, on);
	if (on)
		core->lit_at = ktime_get_boottime();

	return ret;
}

static int vbyone_close_i2c(struct vbyone_core *core, ktime_t *edge_at)
{
	*edge_at = vbyone_bus_close(core->hw.bus);

	return *edge_at == KTIME_MAX ? VBYONE_PENDING : 0;
}

static int vbyone_protect(struct vbyone_core *core)
{
	int ret = vbyone_bus_protect(core->hw.bus);

	if (ret == VBYONE_PENDING)
		vbyone_again_in(VBYONE_POLL_MS, &core->wake_at);

	return ret;
}

/* For the inputs that only some panels have. */
static int vbyone_call_extra(struct vbyone_core *core, enum seq_action action, ktime_t *edge_at)
{
	bool is_retry = core->seq.failing & BIT(action);
	struct vbyone_wiring *hw = &core->hw;
	ktime_t *again = &core->wake_at;

	switch (action) {
	case SEQ_LOCAL_DIMMING_ON:
	case SEQ_LOCAL_DIMMING_OFF:
		return vbyone_output_set(&hw->local_dimming, action == SEQ_LOCAL_DIMMING_ON);
	case SEQ_I2C_HOLD:
	case SEQ_I2C_OPEN:
		vbyone_bus_open(hw->bus, action == SEQ_I2C_OPEN);
		return 0;
	case SEQ_I2C_CLOSE:
		return vbyone_close_i2c(core, edge_at);
	case SEQ_WP_LOW:
		return vbyone_protect(core);
	case SEQ_I2C_INIT:
		return vbyone_i2c_init_write(hw->i2c_init, hw->bus, !is_retry, again);
	case SEQ_EARLY_PINS_ON:
		return vbyone_pins_set(hw->pins, VBYONE_PINS_EARLY, true, 0, again);
	case SEQ_EARLY_PINS_OFF:
		return vbyone_clear_early_pins(core);
	case SEQ_LATE_PINS_ON:
		return vbyone_pins_set(hw->pins, VBYONE_PINS_LATE, true, core->power_at, again);
	case SEQ_LATE_PINS_OFF:
		vbyone_i2c_init_rewind(hw->i2c_init);
		return vbyone_pins_set(hw->pins, VBYONE_PINS_LATE, false, 0, again);
	default:
		return -EOPNOTSUPP;
	}
}

/* Returns 0, VBYONE_PENDING or an error. */
static int vbyone_call(struct vbyone_core *core, const struct vbyone_seq_step *step,
		       ktime_t *edge_at)
{
	struct vbyone_wiring *hw = &core->hw;
	enum seq_action action = step->action;

	switch (action) {
	case SEQ_POWER_ON:
	case SEQ_POWER_OFF:
		return vbyone_set_power(core, action == SEQ_POWER_ON);
	case SEQ_LANES_ON:
	case SEQ_LANES_OFF:
		return core->gate->set_lanes(core->gate, action == SEQ_LANES_ON);
	case SEQ_BACKLIGHT_SUPPLY_ON:
		return vbyone_backlight_supply_on(core);
	case SEQ_BACKLIGHT_SUPPLY_OFF:
		return vbyone_rail_off(hw->backlight_supply, vbyone_may_defer(core));
	case SEQ_PWM_SET:
	case SEQ_PWM_OFF:
		return vbyone_set_pwm(core, step->level, edge_at);
	case SEQ_BLON_ON:
	case SEQ_BLON_OFF:
		return vbyone_set_blon(core, action == SEQ_BLON_ON);
	default:
		return vbyone_call_extra(core, action, edge_at);
	}
}

enum seq_result vbyone_perform(struct vbyone_core *core, const struct vbyone_seq_step *step,
			       ktime_t *edge_at)
{
	bool is_retry = core->seq.failing & BIT(step->action);
	int ret = vbyone_call(core, step, edge_at);
	const char *action = vbyone_seq_action_name(step->action);

	if (ret >= 0)
		return ret ? SEQ_PENDING : SEQ_DONE;

#ifndef VBYONE_UPSTREAM
	/* The I2C writes say for themselves which of them failed. */
	if (step->action == SEQ_I2C_INIT)
		return SEQ_FAILED;
#endif

	if (step->action == SEQ_PWM_SET && ret == -ERANGE)
		action = "get a legal frequency from pwms";
	if (!is_retry && __ratelimit(&core->failure_log))
		dev_err(core->dev, "cannot %s: %pe; trying again\n", action, ERR_PTR(ret));

	/* A supply is off in spite of an error from the one that feeds it. */
	if ((step->action == SEQ_POWER_OFF && !vbyone_rail_is_held(core->hw.power)) ||
	    (step->action == SEQ_BACKLIGHT_SUPPLY_OFF &&
	     !vbyone_rail_is_held(core->hw.backlight_supply)))
		return SEQ_DONE;

	return SEQ_FAILED;
}
