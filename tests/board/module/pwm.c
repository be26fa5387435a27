// SPDX-License-Identifier: GPL-2.0-only
/* A PWM with the quirks of real ones, each chosen by a property. */
#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/pwm.h>

#include "board.h"

enum board_pwm_idle { IDLE_LOW, IDLE_HOLD, IDLE_FLOAT };

static const char *const idle_names[] = {
	[IDLE_LOW] = "low",
	[IDLE_HOLD] = "hold",
	[IDLE_FLOAT] = "float",
};

struct board_pwm {
	struct board_slot *slot;
	struct pwm_state state;		/* as rounded */
	struct pwm_state running;	/* on the pin while a latched one waits */
	enum board_pwm_idle idle;	/* what the output does while disabled */
	u32 resolution_bits;		/* 0 for no limit */
	u32 tick_ns;
	u32 access_us;
	bool inverter;			/* an open-collector stage before the pin */
	bool emulates_polarity;		/* by sending, and reporting, the other duty */
	bool reads_short;		/* as where a tick is no whole number of ns */
	bool nearest;			/* how the duty rounds */
	bool never_full;		/* the duty stops a step short of the period */
	bool latched;			/* a setting waits for the end of the period */
	bool reports_running;		/* a read misses a setting that waits */
};

/* A counter with a prescaler. The PWM API asks that both numbers round down. */
static int round_state(const struct board_pwm *pwm, struct pwm_state *state)
{
	u64 step = pwm->tick_ns;

	if (pwm->resolution_bits)
		step *= div64_u64(state->period >> pwm->resolution_bits, pwm->tick_ns);
	if (!step || state->period < step)
		return -EINVAL;

	if (pwm->resolution_bits)
		state->period = step << pwm->resolution_bits;
	state->period = div64_u64(state->period, step) * step;
	if (pwm->nearest)
		state->duty_cycle += step / 2;
	state->duty_cycle = min(div64_u64(state->duty_cycle, step) * step,
				state->period - (pwm->never_full ? step : 0));
	return 0;
}

static u64 phase_at(const struct board_waveform *pin, ktime_t time)
{
	u64 phase = 0;

	if (pin->period)
		div64_u64_rem(time - pin->since, pin->period, &phase);
	return phase;
}

static ktime_t time_of_effect(const struct board_pwm *pwm, const struct board_waveform *pin)
{
	ktime_t now = ktime_get();

	if (pin->since > now)
		return pin->since;

	return pwm->latched ? now + pin->period - phase_at(pin, now) : now;
}

static struct board_waveform next_waveform(const struct board_pwm *pwm,
					   const struct board_waveform *pin)
{
	const struct pwm_state *state = &pwm->state;
	bool inverted = (state->polarity == PWM_POLARITY_INVERSED) != pwm->inverter;
	u64 high = inverted ? state->period - state->duty_cycle : state->duty_cycle;
	ktime_t since = time_of_effect(pwm, pin);

	if (state->enabled)
		return board_waveform(state->period, high, since);
	if (pwm->idle == IDLE_HOLD)
		return board_waveform(0, phase_at(pin, since + pin->period - 1) < pin->high, since);

	return (struct board_waveform){
		.since = since,
		.open = pwm->idle == IDLE_FLOAT || pwm->inverter,
	};
}

static void update_pin(struct board_pwm *pwm)
{
	struct board_waveform pin = board_pwm_pin(pwm->slot);
	struct board_waveform next = next_waveform(pwm, &pin);

	if (next.period != pin.period || next.high != pin.high || next.open != pin.open)
		board_drive_pwm(pwm->slot, next);
}

static bool setting_waits(const struct board_pwm *pwm)
{
	return board_pwm_pin(pwm->slot).since > ktime_get();
}

static void spend_access_time(const struct board_pwm *pwm)
{
	might_sleep();
	if (pwm->access_us)
		usleep_range(pwm->access_us, pwm->access_us + 1);
}

static int board_pwm_apply(struct pwm_chip *chip, struct pwm_device *device,
			   const struct pwm_state *wanted)
{
	struct board_pwm *pwm = pwmchip_get_drvdata(chip);
	struct pwm_state state = *wanted;

	spend_access_time(pwm);
	if (board_call_fails(pwm->slot, CALL_PWM))
		return -EIO;
	if (pwm->emulates_polarity && state.polarity == PWM_POLARITY_INVERSED) {
		state.duty_cycle = state.period - state.duty_cycle;
		state.polarity = PWM_POLARITY_NORMAL;
	}
	if (state.enabled && round_state(pwm, &state))
		return -EINVAL;

	if (!setting_waits(pwm))
		pwm->running = pwm->state;
	pwm->state = state;
	update_pin(pwm);
	return 0;
}

static BOARD_PWM_GET_RESULT board_pwm_get_state(struct pwm_chip *chip, struct pwm_device *device,
						struct pwm_state *state)
{
	struct board_pwm *pwm = pwmchip_get_drvdata(chip);

	spend_access_time(pwm);
	if (board_call_fails(pwm->slot, CALL_PWM))
		return (BOARD_PWM_GET_RESULT)(-EIO);

	*state = pwm->reports_running && setting_waits(pwm) ? pwm->running : pwm->state;
	if (pwm->reads_short && state->duty_cycle && state->duty_cycle < state->period)
		state->duty_cycle--;
	return (BOARD_PWM_GET_RESULT)0;
}

static const struct pwm_ops board_pwm_ops = {
	.apply = board_pwm_apply,
	.get_state = board_pwm_get_state,
};

static const struct pwm_ops board_pwm_write_only_ops = {
	.apply = board_pwm_apply,
};

static void adopt_boot_state(struct board_pwm *pwm)
{
	struct board_waveform pin = board_pwm_pin(pwm->slot);
	struct pwm_state *state = &pwm->state;

	state->enabled = pin.high;
	state->period = pin.period ?: pwm->slot->boot_pwm_period;
	state->duty_cycle = pin.period ? pin.high : pin.high * state->period;
	if (state->enabled && pwm->inverter && pwm->emulates_polarity)
		state->duty_cycle = state->period - state->duty_cycle;
	else if (state->enabled && pwm->inverter)
		state->polarity = PWM_POLARITY_INVERSED;
	update_pin(pwm);
}

static int board_pwm_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const char *idle = idle_names[IDLE_LOW];
	struct board_pwm *pwm;
	struct pwm_chip *chip;
	int ret;

	chip = devm_pwmchip_alloc(dev, 1, sizeof(*pwm));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	device_property_read_string(dev, "when-disabled", &idle);
	ret = match_string(idle_names, ARRAY_SIZE(idle_names), idle);
	if (ret < 0)
		return dev_err_probe(dev, ret, "when-disabled cannot be '%s'\n", idle);

	pwm = pwmchip_get_drvdata(chip);
	platform_set_drvdata(pdev, pwm);
	pwm->slot = board_slot_of(dev->of_node);
	pwm->idle = ret;
	pwm->inverter = device_property_read_bool(dev, "inverter");
	pwm->emulates_polarity = device_property_read_bool(dev, "emulates-polarity");
	pwm->latched = device_property_read_bool(dev, "latched");
	pwm->reports_running = device_property_read_bool(dev, "reports-running");
	pwm->reads_short = device_property_read_bool(dev, "reads-short");
	pwm->nearest = device_property_read_bool(dev, "rounds-to-nearest");
	pwm->never_full = device_property_read_bool(dev, "never-full");
	pwm->tick_ns = 1;
	device_property_read_u32(dev, "tick-ns", &pwm->tick_ns);
	device_property_read_u32(dev, "resolution-bits", &pwm->resolution_bits);
	device_property_read_u32(dev, "access-us", &pwm->access_us);
	adopt_boot_state(pwm);

	chip->ops = device_property_read_bool(dev, "no-get-state") ? &board_pwm_write_only_ops :
								     &board_pwm_ops;
	return devm_pwmchip_add(dev, chip);
}

/* As pwm-imx-tpm and pwm-stm32 do. */
static int board_pwm_suspend(struct device *dev)
{
	struct board_pwm *pwm = dev_get_drvdata(dev);

	return pwm->state.enabled && device_property_read_bool(dev, "refuses-suspend") ? -EBUSY : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(board_pwm_pm, board_pwm_suspend, NULL);

static const struct of_device_id board_pwm_ids[] = {
	{ .compatible = "vbyone-board,pwm" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_pwm_ids);

struct platform_driver board_pwm_driver = {
	.probe = board_pwm_probe,
	.driver = {
		.name = "board-pwm",
		.of_match_table = board_pwm_ids,
		.pm = pm_sleep_ptr(&board_pwm_pm),
	},
};
