// SPDX-License-Identifier: GPL-2.0-only
/* The names of the states and the actions, for a trace. */

#include "seq.h"

#define PIN_STATES { "absent", "inactive", "active", "unknown" }

/* The states are in the order of their enums. */
static const struct {
	const char *name;
	const char *states[SEQ_LINK_LOST + 1];
} seq_machines[SEQ_MACHINE_COUNT] = {
	{ "power", { "off", "rising", "on", "falling" } },
	{ "lanes", { "idle", "running", "draining", "unknown" } },
	{ "link", { "idle", "waiting", "locking", "locked", "uncertain", "lost" } },
	{ "recovery", { "idle", "requested", "stopping", "released" } },
	{ "backlight", { "off", "unknown", "supply", "pwm", "lit" } },
	{ "i2c", { "closed", "holding", "open" } },
	{ "early-pins", PIN_STATES },
	{ "late-pins", PIN_STATES },
	{ "local-dimming", PIN_STATES },
};

static const char * const seq_actions[SEQ_ACTION_COUNT] = {
	[SEQ_WAIT] = "wait",
	[SEQ_AGAIN] = "go on",
	[SEQ_BLON_OFF] = "switch the backlight off",
	[SEQ_PWM_OFF] = "stop the PWM",
	[SEQ_LOCAL_DIMMING_OFF] = "clear local-dimming-gpios",
	[SEQ_I2C_CLOSE] = "close the I2C adapter",
	[SEQ_WP_LOW] = "set wp-gpios",
	[SEQ_LANES_OFF] = "switch the lanes off",
	[SEQ_LATE_PINS_OFF] = "clear the pins that follow power-supply",
	[SEQ_POWER_OFF] = "switch power-supply off",
	[SEQ_EARLY_PINS_OFF] = "clear the pins that precede power-supply",
	[SEQ_EARLY_PINS_ON] = "set the pins that precede power-supply",
	[SEQ_POWER_ON] = "switch power-supply on",
	[SEQ_LATE_PINS_ON] = "set the pins that follow power-supply",
	[SEQ_I2C_HOLD] = "make I2C transfers wait",
	[SEQ_LANES_ON] = "switch the lanes on",
	[SEQ_I2C_INIT] = "set the panel up over I2C",
	[SEQ_I2C_OPEN] = "open the I2C adapter",
	[SEQ_LOCAL_DIMMING_ON] = "set local-dimming-gpios",
	[SEQ_PWM_SET] = "set the PWM",
	[SEQ_BLON_ON] = "switch the backlight on",
	[SEQ_BACKLIGHT_SUPPLY_OFF] = "switch backlight-supply off",
	[SEQ_BACKLIGHT_SUPPLY_ON] = "switch backlight-supply on",
};

const char *vbyone_seq_machine_name(unsigned int machine)
{
	return seq_machines[machine].name;
}

const char *vbyone_seq_state_name(const struct vbyone_seq *seq, unsigned int machine)
{
	const unsigned int states[SEQ_MACHINE_COUNT] = {
		seq->power, seq->lanes, seq->link, seq->recovery, seq->backlight, seq->i2c,
		seq->early_pins, seq->late_pins, seq->local_dimming,
	};

	return seq_machines[machine].states[states[machine]];
}

const char *vbyone_seq_action_name(enum seq_action action)
{
	return seq_actions[action];
}
