// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making a core, taking the panel over from whoever ran before, and leaving it
 * safe for whoever runs next.
 */

#include "../hw/bus.h"
#include "../hw/pin.h"
#include "../hw/rail.h"
#include "life.h"
#include "sequencer.h"

/* The outputs come last: some controllers reset a pin that a deferred probe gives back. */
static int vbyone_get_parts(struct vbyone_core *core)
{
	struct vbyone_pass *pass = &core->pass;

	core->logic = vbyone_logic_get(pass);
	if (IS_ERR(core->logic))
		return PTR_ERR(core->logic);

	core->link = vbyone_link_get(pass);
	if (IS_ERR(core->link))
		return PTR_ERR(core->link);

	core->fault = vbyone_fault_get(pass);
	if (IS_ERR(core->fault))
		return PTR_ERR(core->fault);

	core->light = vbyone_light_get(pass);

	return PTR_ERR_OR_ZERO(core->light) ?:
	       (pass->desc->vcom ? vbyone_pin_is_there(pass->dev, "wp-gpios") : 0) ?:
	       vbyone_light_get_outputs(core->light) ?: vbyone_logic_get_outputs(core->logic);
}

static void vbyone_find_splash(struct vbyone_core *core)
{
	int locked = vbyone_link_read(core->link);
	int duty = 0;

	if (locked && vbyone_rail_is_on(vbyone_logic_rail(core->logic)))
		duty = vbyone_light_find_splash(core->light, locked > 0);

	core->splash = duty;
	if (duty > 0)
		core->splash_level = vbyone_duty_to_level(core->pass.desc->converter, duty);
}

/* Moves no pin, so that a probe that fails later leaves a splash alone. */
struct vbyone_core *vbyone_create(struct device *dev, const struct vbyone_desc *desc)
{
	struct vbyone_core *core = devm_kzalloc(dev, sizeof(*core), GFP_KERNEL);
	int ret;

	if (!core)
		return ERR_PTR(-ENOMEM);

	core->pass.dev = dev;
	core->pass.desc = desc;
	core->want_level = VBYONE_MAX_LEVEL;
	core->limit = VBYONE_MAX_LEVEL;
	core->shown.off = true;
	core->meter.usage.since_ns = ktime_get_boottime_ns();
	vbyone_sequencer_init(core);

	ret = vbyone_read_delays(dev, desc, core->pass.delay_ms) ?: vbyone_get_parts(core);
	if (ret)
		return ERR_PTR(ret);

	vbyone_find_splash(core);

	return core;
}

/* 0 unless the panel was found lit at a duty that could be read. */
unsigned int vbyone_splash_level(struct vbyone_core *core)
{
	return core->splash_level;
}

/* A lit panel is kept as it is. In any other state it is not wanted, so it goes off in order. */
void vbyone_start(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	vbyone_logic_adopt(core->logic);
	core->splash &= vbyone_logic_state(core->logic)->powered;
	vbyone_light_adopt(core->light, core->splash ? max(READ_ONCE(core->want_level), 1U) : 0);

	if (core->splash) {
		vbyone_link_adopt(core->link);
		vbyone_logic_adopt_splash(core->logic);
		core->want_power = true;
		core->want_video = true;
		core->want_bus = true;
		WRITE_ONCE(core->want_local_dimming,
			   vbyone_light_state(core->light)->local_dimming);
	}
	mutex_unlock(&core->lock);

	vbyone_sequencer_start(core);
	vbyone_lag_start(core);
	vbyone_publish(core);
}

static bool vbyone_light_is_off(struct vbyone_core *core)
{
	return vbyone_light_state(core->light)->off;
}

/*
 * The source has normally switched the panel off by now. If it has not, and there
 * is no gate, its video runs on and only the backlight can go.
 */
static int vbyone_halt(struct vbyone_core *core)
{
	int ret;

	core->halted = true;
	ret = vbyone_settle(core, vbyone_light_is_off, vbyone_light_failures(core->light));
	vbyone_settle_video_off(core);
	vbyone_settle_power_off(core);

	return ret;
}

/* For unbinding: as far off as is safe. */
void vbyone_stop(struct vbyone_core *core)
{
	vbyone_lag_stop(core);

	mutex_lock(&core->lock);
	vbyone_halt(core);
	/* Nobody has stopped a splash, so under one a lost lock is only a broken link. */
	if (!core->splash && !vbyone_link_read(core->link))
		vbyone_note_source_stopped(core);
	core->want_power = false;
	vbyone_settle_power_off(core);
	mutex_unlock(&core->lock);

	vbyone_sequencer_stop(core);
}

static bool vbyone_supplies_have_rested(struct vbyone_core *core)
{
	ktime_t rested_at = vbyone_light_state(core->light)->rested_at;

	if (!vbyone_logic_state(core->logic)->powered)
		rested_at = max(rested_at, vbyone_rail_rested_at(vbyone_logic_rail(core->logic)));

	return vbyone_due(&core->pass, rested_at);
}

/* A boot loader may switch the panel on at once, knowing nothing of the off times. */
void vbyone_shut_down(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	/* It stopped during the reboot notifiers, before that could be told from a suspend. */
	if (core->lag.stop_pending)
		vbyone_note_source_stopped(core);
	vbyone_halt(core);
	vbyone_settle(core, vbyone_supplies_have_rested, NULL);
	mutex_unlock(&core->lock);
}

int vbyone_suspend(struct vbyone_core *core)
{
	int ret;

	mutex_lock(&core->lock);
	ret = vbyone_halt(core);
	if (ret) {
		core->halted = false;
		vbyone_advance(core);
	}
	mutex_unlock(&core->lock);

	if (ret)
		return ret;

	/* A call that is still being tried again must not reach a sleeping device. */
	vbyone_sequencer_stop(core);

	mutex_lock(&core->lock);
	vbyone_light_suspend(core->light);
	mutex_unlock(&core->lock);

	return 0;
}

/*
 * Since the image was made, a boot loader and another kernel have had the pins.
 * Whatever they left lit goes dark in order before anything new is asked for.
 */
static void vbyone_take_over_again(struct vbyone_core *core)
{
	vbyone_logic_forget(core->logic);
	vbyone_light_forget(core->light);
	vbyone_logic_adopt(core->logic);
	vbyone_light_adopt(core->light, 0);
	vbyone_halt(core);
}

void vbyone_resume(struct vbyone_core *core, bool from_hibernation)
{
	mutex_lock(&core->lock);
	vbyone_light_resume(core->light);
	if (from_hibernation)
		vbyone_take_over_again(core);
	/* Only LOCKN could show that the boot loader's video has outlived the sleep. */
	if (core->splash && !vbyone_link_state(core->link)->has_pin)
		core->want_video = false;
	core->halted = false;
	mutex_unlock(&core->lock);

	vbyone_sequencer_start(core);

	/* The controller resumes next, and a sleep can be shorter than the off time. */
	if (READ_ONCE(core->early_video))
		vbyone_wait_rested(core);
}

void vbyone_core_exit(void)
{
	vbyone_bus_exit();
	vbyone_rail_exit();
}
