// SPDX-License-Identifier: GPL-2.0-only
/*
 * For a transmitter that follows its source late, and that we cannot stop.
 *
 * One that is late at both ends is taken to be polled, by a driver that is no part of
 * the display pipeline. That may reset it before the display is switched off for
 * suspend or shutdown, so the light goes first. It may also be frozen with the lanes
 * running, so no latency runs out until tasks are thawed.
 */

#include <linux/reboot.h>
#include <linux/suspend.h>

#include "sequencer.h"

/* Assumed: how long early video outlasts the call for power off. A few frames. */
#define EARLY_VIDEO_STOP_MS 100

static bool vbyone_is_polled(struct vbyone_core *core)
{
	return core->pass.delay_ms[VBYONE_VIDEO_START_LATENCY] &&
	       core->pass.delay_ms[VBYONE_VIDEO_STOP_LATENCY];
}

/* Whether the lanes may still be running, though the source has stopped. */
bool vbyone_video_trails(struct vbyone_core *core)
{
	const struct vbyone_logic_state *logic = vbyone_logic_state(core->logic);

	return core->lag.stop_pending ||
	       (logic->lanes == VBYONE_LANES_IDLE && logic->lanes_at > ktime_get_boottime());
}

/* For a core with no gate: the source has stopped, now or earlier. */
void vbyone_note_source_stopped(struct vbyone_core *core)
{
	u32 latency_ms = core->pass.delay_ms[VBYONE_VIDEO_STOP_LATENCY];

	if (vbyone_logic_state(core->logic)->lanes == VBYONE_LANES_IDLE)
		return;

	core->lag.stop_pending = core->lag.dozing && !vbyone_system_going_down();
	if (core->lag.stop_pending)
		return;

	if (!latency_ms && core->early_video)
		latency_ms = EARLY_VIDEO_STOP_MS;

	/* Video that has yet to start may still do so. */
	vbyone_logic_note_lanes(core->logic, VBYONE_LANES_IDLE,
				max(ktime_add_ms(ktime_get_boottime(), latency_ms),
				    vbyone_link_state(core->link)->due_at));
}

static void vbyone_doze(struct vbyone_core *core)
{
	if (core->gate || core->gate_away)
		return;

	/* The transmitter's driver still runs, so a stop that is under way can finish. */
	vbyone_settle_power_off(core);

	core->lag.dozing = true;
	if (vbyone_video_trails(core)) {
		vbyone_logic_note_lanes(core->logic, VBYONE_LANES_PRESUMED, ktime_get_boottime());
		core->lag.stop_pending = true;
	}
	vbyone_settle_video_off(core);
}

static void vbyone_stop_dozing(struct vbyone_core *core)
{
	if (!core->lag.dozing)
		return;

	core->lag.dozing = false;
	if (core->lag.stop_pending)
		vbyone_note_source_stopped(core);
	vbyone_link_doubt(core->link, true);
	vbyone_advance(core);
}

static int vbyone_sleep_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vbyone_core *core = container_of(notifier, struct vbyone_core, lag.sleep);

	mutex_lock(&core->lock);
	if (event == PM_POST_SUSPEND || event == PM_POST_HIBERNATION || event == PM_POST_RESTORE)
		vbyone_stop_dozing(core);
	else
		vbyone_doze(core);
	mutex_unlock(&core->lock);

	return NOTIFY_DONE;
}

static int vbyone_reboot_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vbyone_core *core = container_of(notifier, struct vbyone_core, lag.reboot);

	mutex_lock(&core->lock);
	if (!core->gate) {
		core->lag.dozing = true;
		vbyone_settle_video_off(core);
	}
	mutex_unlock(&core->lock);

	return NOTIFY_DONE;
}

/* Neither registration can fail. */
void vbyone_lag_start(struct vbyone_core *core)
{
	if (!vbyone_is_polled(core))
		return;

	core->lag.sleep.notifier_call = vbyone_sleep_event;
	core->lag.reboot.notifier_call = vbyone_reboot_event;
	register_pm_notifier(&core->lag.sleep);
	register_reboot_notifier(&core->lag.reboot);
}

void vbyone_lag_stop(struct vbyone_core *core)
{
	if (!vbyone_is_polled(core))
		return;

	unregister_reboot_notifier(&core->lag.reboot);
	unregister_pm_notifier(&core->lag.sleep);
}
