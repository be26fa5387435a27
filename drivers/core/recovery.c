// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cycles the panel's power when the link stays down. The video must stop first:
 * the core does that itself through a gate, and otherwise asks a restarter.
 *
 * A shared supply goes off only while no panel holds it. So if every link on it
 * is down, the panels restart together, each waiting for the others to let go.
 */

#include <linux/export.h>

#include "../hw/rail.h"
#include "sequencer.h"

/* How long a panel waits for another to stop its video. */
#define STOP_VIDEO_MS 5000

static void vbyone_begin_cycle(struct vbyone_core *core, enum vbyone_recovery recovery)
{
	struct device *keeper = vbyone_rail_summon(vbyone_logic_rail(core->logic));
	struct vbyone_pass *pass = &core->pass;

	core->recovery = recovery;
	if (__ratelimit(&pass->event_log)) {
		if (keeper)
			dev_warn(pass->dev, "the link stays down, and power-supply stays on for %s; restarting only the video\n",
				 dev_name(keeper));
		else
			dev_warn(pass->dev, "the link stays down; cycling the panel's power\n");
	}
	put_device(keeper);
}

static bool vbyone_needs_cycle(struct vbyone_core *core)
{
	return vbyone_link_state(core->link)->expected && !vbyone_link_is_steady(core->link) &&
	       !vbyone_system_going_down();
}

static void vbyone_watch_gating(struct vbyone_core *core)
{
	if (vbyone_logic_state(core->logic)->powered && core->gate &&
	    !vbyone_keeps_failing(vbyone_logic_failures(core->logic)))
		return;

	core->recovery = VBYONE_RECOVERY_NONE;
	core->recovery_count++;
	vbyone_step_again(&core->pass);
}

void vbyone_recovery_step(struct vbyone_core *core)
{
	bool can_stop = core->gate || (core->restarter && !core->splash);
	struct vbyone_rail *rail = vbyone_logic_rail(core->logic);
	bool stuck = vbyone_link_state(core->link)->stuck;
	struct vbyone_pass *pass = &core->pass;
	bool summoned;

	if (core->recovery == VBYONE_RECOVERY_GATING)
		vbyone_watch_gating(core);

	vbyone_rail_offer(rail, (stuck && can_stop) || core->recovery == VBYONE_RECOVERY_GATING ?
			  STOP_VIDEO_MS + pass->delay_ms[VBYONE_VIDEO_STOP_LATENCY] +
			  pass->delay_ms[VBYONE_VIDEO_OFF_TO_POWER_OFF] : 0);

	/* The link has healed, or whoever stopped the video has done the job. */
	if (core->recovery == VBYONE_RECOVERY_ASKED && !vbyone_needs_cycle(core))
		core->recovery = VBYONE_RECOVERY_NONE;

	summoned = vbyone_rail_take_summons(rail);
	if (core->recovery || !vbyone_needs_cycle(core) ||
	    !(summoned || (stuck && vbyone_link_take_retry(core->link))))
		return;

	if (core->gate) {
		vbyone_begin_cycle(core, VBYONE_RECOVERY_GATING);
		vbyone_step_again(pass);
	} else if (can_stop) {
		core->recovery = VBYONE_RECOVERY_ASKED;
		core->restarter->restart(core->restarter);
	} else if (__ratelimit(&pass->event_log)) {
		dev_warn(pass->dev, "the link stays down; the power stays on, as nothing can stop the video\n");
	}
}

void vbyone_set_restarter(struct vbyone_core *core, struct vbyone_restarter *restarter)
{
	mutex_lock(&core->lock);
	core->restarter = restarter;
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_set_restarter);

/*
 * For a restarter that is ready to stop the video. Returns whether it should,
 * as the link may have healed meanwhile. It must then call vbyone_restart_end().
 */
bool vbyone_restart_begin(struct vbyone_core *core)
{
	bool begin;

	mutex_lock(&core->lock);
	begin = !core->gate &&
		(core->recovery == VBYONE_RECOVERY_ASKED ||
		 vbyone_rail_take_summons(vbyone_logic_rail(core->logic))) &&
		vbyone_needs_cycle(core);
	if (begin)
		vbyone_begin_cycle(core, VBYONE_RECOVERY_RESTARTING);
	else if (core->recovery == VBYONE_RECOVERY_ASKED)
		core->recovery = VBYONE_RECOVERY_NONE;
	mutex_unlock(&core->lock);

	return begin;
}
EXPORT_SYMBOL_GPL(vbyone_restart_begin);

/* Also for a restart that could not begin. -ENOLINK says that there was no video to stop. */
void vbyone_restart_end(struct vbyone_core *core, int error)
{
	mutex_lock(&core->lock);
	if (!error)
		core->recovery_count++;
	else if (error != -ENOLINK && __ratelimit(&core->pass.failure_log))
		dev_err(core->pass.dev, "cannot restart the display: %pe\n", ERR_PTR(error));

	if (core->recovery != VBYONE_RECOVERY_GATING)
		core->recovery = VBYONE_RECOVERY_NONE;
	mutex_unlock(&core->lock);

	vbyone_wake(&core->pass.waker);
}
EXPORT_SYMBOL_GPL(vbyone_restart_end);
