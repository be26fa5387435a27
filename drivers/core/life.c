// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making a core, taking the panel over from whoever ran before, and leaving it
 * safe for whoever runs next.
 */

#include "life.h"
#include "private.h"

static void vbyone_configure(struct vbyone_core *core)
{
	struct vbyone_seq_config *config = &core->config;
	struct vbyone_wiring *hw = &core->hw;

	config->max_level = VBYONE_MAX_LEVEL;
	config->has_lock = hw->lock.gpio;
	config->has_i2c = vbyone_bus_number(hw->bus) >= 0;
	config->has_i2c_init = hw->i2c_init;
	config->has_early_pins = vbyone_pins_exist(hw->pins, VBYONE_PINS_EARLY);
	config->has_late_pins = vbyone_pins_exist(hw->pins, VBYONE_PINS_LATE);
	config->has_local_dimming = hw->local_dimming.gpio;
	/* However short the device tree makes the load time. */
	config->latches_local_dimming = core->desc->delays[VBYONE_LOCAL_DIMMING].ms ||
					config->delay_ms[VBYONE_LOCAL_DIMMING];
	if (!hw->dimmer)
		return;

	config->has_converter = true;
	config->switches_backlight_supply = vbyone_rail_is_switched(hw->backlight_supply);
	config->pwm_period_ms = DIV_ROUND_UP(vbyone_dimmer_period_ns(hw->dimmer), NSEC_PER_MSEC);
}

/* Moves no pin, so that a probe that fails later leaves a splash alone. */
struct vbyone_core *vbyone_create(struct device *dev, const struct vbyone_desc *desc)
{
	struct vbyone_core *core = devm_kzalloc(dev, sizeof(*core), GFP_KERNEL);
	int ret, duty;

	if (!core)
		return ERR_PTR(-ENOMEM);

	core->dev = dev;
	core->hw.dev = dev;
	core->desc = desc;
	core->want_level = VBYONE_MAX_LEVEL;
	core->limit = VBYONE_MAX_LEVEL;
	core->shown.off = true;
	vbyone_update_init(core);

	ret = vbyone_read_delays(dev, desc, core->config.delay_ms) ?:
	      vbyone_wiring_get(&core->hw, desc, core->config.delay_ms);
	if (ret)
		return ERR_PTR(ret);

	vbyone_configure(core);
	duty = vbyone_wiring_find_splash(&core->hw);
	core->next.splash = duty;
	if (duty > 0)
		core->splash_level = vbyone_duty_to_level(desc->converter, duty);

	return core;
}

/* 0 unless the panel was found lit at a duty that could be read. */
unsigned int vbyone_splash_level(struct vbyone_core *core)
{
	return core->splash_level;
}

static void vbyone_adopt_supplies(struct vbyone_core *core, struct vbyone_seq_start *start)
{
	start->power = vbyone_rail_adopt(core->hw.power);
	start->backlight_supply = core->hw.dimmer && vbyone_rail_adopt(core->hw.backlight_supply);
	/* An unbind left it on under video, and nothing can show that to have ended. */
	start->video = vbyone_rail_was_kept(core->hw.power) && !core->config.has_lock;
	if (start->power)
		core->power_at = ktime_get_boottime();
}

static void vbyone_adopt_splash(struct vbyone_core *core, struct vbyone_seq_start *start)
{
	struct vbyone_wiring *hw = &core->hw;
	int local_dimming = vbyone_pin_read(core->dev, hw->local_dimming.gpio, "local-dimming");
	unsigned int level = max(READ_ONCE(core->want_level), 1U);

	start->splash_level = level;
	start->local_dimming = local_dimming < 0 ? SEQ_PIN_UNKNOWN :
			       local_dimming ? SEQ_PIN_ACTIVE : SEQ_PIN_INACTIVE;
	WRITE_ONCE(core->want_local_dimming, local_dimming > 0);
	core->in.source = SEQ_SOURCE_STREAMING;
	core->lit_at = ktime_get_boottime();
	if (hw->dimmer)
		vbyone_dimmer_adopt(hw->dimmer,
				    vbyone_level_to_duty(core->desc->converter, level));
}

void vbyone_start(struct vbyone_core *core)
{
	struct vbyone_seq_start start = { };

	mutex_lock(&core->lock);
	vbyone_adopt_supplies(core, &start);
	core->next.splash &= start.power && (start.backlight_supply || !core->hw.dimmer);
	if (core->next.splash)
		vbyone_adopt_splash(core, &start);
	vbyone_take_over(core, &start);
	mutex_unlock(&core->lock);

	vbyone_worker_start(core);
	vbyone_panic_register(core);
	vbyone_publish(core);
}

/*
 * The source has normally switched the panel off by now. If it has not, and there
 * is no gate, its video runs on and only the backlight can go.
 */
static void vbyone_quiesce(struct vbyone_core *core, enum seq_system system)
{
	core->in.system = system;
	vbyone_wait_until(core, SEQ_GOAL_BACKLIGHT_OFF);
	vbyone_wait_until(core, SEQ_GOAL_VIDEO_MAY_STOP);
	vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
}

/* For unbinding: as far off as is safe. */
void vbyone_stop(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	vbyone_quiesce(core, SEQ_SYSTEM_SHUTTING_DOWN);
	/* Nobody has stopped a splash, so under one a lost lock is only a broken link. */
	if (!core->next.splash && !vbyone_wiring_read_lock(&core->hw)) {
		vbyone_stop_source(core);
		vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
	}
	mutex_unlock(&core->lock);

	vbyone_panic_unregister(core);
	vbyone_worker_stop(core);
}

/* A boot loader may switch the panel on at once, knowing nothing of the off times. */
void vbyone_shut_down(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	vbyone_quiesce(core, SEQ_SYSTEM_SHUTTING_DOWN);
	vbyone_wait_until(core, SEQ_GOAL_POWER_RESTED);
	vbyone_wait_until(core, SEQ_GOAL_BACKLIGHT_RESTED);
	mutex_unlock(&core->lock);
}

int vbyone_suspend(struct vbyone_core *core)
{
	bool is_off;

	mutex_lock(&core->lock);
	vbyone_quiesce(core, SEQ_SYSTEM_SUSPENDED);
	is_off = core->seq.backlight == SEQ_BACKLIGHT_OFF && !core->seq.blon_unknown;
	if (!is_off) {
		core->in.system = SEQ_SYSTEM_RUNNING;
		vbyone_update(core);
	}
	mutex_unlock(&core->lock);

	if (!is_off)
		return -EIO;

	/* A call that is still being tried again must not reach a sleeping device. */
	vbyone_worker_stop(core);

	mutex_lock(&core->lock);
	vbyone_wiring_suspend(&core->hw);
	mutex_unlock(&core->lock);

	return 0;
}

void vbyone_resume(struct vbyone_core *core, bool from_hibernation)
{
	struct vbyone_seq_start start = { };

	mutex_lock(&core->lock);
	vbyone_wiring_resume(&core->hw, from_hibernation);

	/* Whatever another kernel left lit goes dark in order before anything new is asked for. */
	if (from_hibernation) {
		vbyone_adopt_supplies(core, &start);
		vbyone_take_over(core, &start);
		vbyone_quiesce(core, SEQ_SYSTEM_SUSPENDED);
	}

	/* Only LOCKN could show that the boot loader's video has outlived the sleep. */
	if (core->next.splash && !core->config.has_lock)
		core->in.source = SEQ_SOURCE_PREPARED;
	core->in.system = SEQ_SYSTEM_RUNNING;
	mutex_unlock(&core->lock);

	vbyone_worker_start(core);
}

void vbyone_core_exit(void)
{
	vbyone_wiring_exit();
}
