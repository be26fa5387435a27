// SPDX-License-Identifier: GPL-2.0-only
/*
 * With no gate, the video does as another driver likes: it comes early, ends late, or
 * freezes. This tells the sequencer so, and is the one quirk that sees inside the core.
 */

#include <linux/export.h>

#include "../core/private.h"
#include "no-gate.h"

static void vbyone_note_early_video(struct vbyone_core *core)
{
	if (!core->in.early_video)
		dev_warn(core->dev, "video can reach the panel while it has no power; give the transmitter powerdown-gpios\n");

	core->in.early_video = true;
}

void vbyone_expect_early_video(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	vbyone_note_early_video(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_expect_early_video);

/* A panel that has got its power since @asked_at cannot have locked to video yet to come. */
void vbyone_look_for_lock(struct vbyone_core *core, ktime_t asked_at)
{
	mutex_lock(&core->lock);
	if (!core->next.gated && vbyone_is_powered(core) && core->power_at > asked_at &&
	    vbyone_wiring_read_lock(&core->hw) > 0)
		vbyone_note_early_video(core);
	mutex_unlock(&core->lock);
}

/* Returns when vbyone_power_on() would not wait for the off time with the video running. */
void vbyone_wait_rested(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	/* Or 12 V could go between the start of the video and the call for power. */
	if (core->in.early_video)
		vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
	if (!vbyone_has_shut_down(core) && !core->gate)
		vbyone_wait_until(core, SEQ_GOAL_POWER_RESTED);
	mutex_unlock(&core->lock);
}

/* The controller resumes next, and a sleep can be shorter than the off time. */
void vbyone_quirk_resumed(struct vbyone_core *core)
{
	if (READ_ONCE(core->in.early_video))
		vbyone_wait_rested(core);
}

/* Wants any 12 V that is on as it is, with no power cycle and no guess from LOCKN. */
void vbyone_keep_power(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	if (vbyone_is_powered(core) && core->in.source == SEQ_SOURCE_STOPPED) {
		core->in.source = SEQ_SOURCE_PREPARED;
		vbyone_post(core, SEQ_EVENT_VIDEO_RUNS);
		vbyone_update(core);
	}
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_keep_power);

/* Just before an unbind: as under a splash, a lost lock is then only a broken link. */
void vbyone_leave_video_running(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	core->next.splash = true;
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_leave_video_running);

/* While it is frozen the panel is dark, and no latency runs out. */
void vbyone_freeze_transmitter(struct vbyone_core *core, bool frozen)
{
	mutex_lock(&core->lock);
	/* Its driver still runs, so a stop that is under way can finish. */
	if (frozen)
		vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
	core->in.transmitter_frozen = frozen && !core->gate && !core->in.transmitter_detached;
	vbyone_wait_until(core, SEQ_GOAL_VIDEO_MAY_STOP);
	mutex_unlock(&core->lock);
}

/* Returns once the transmitter may be reset. */
void vbyone_prepare_reboot(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	if (!core->gate) {
		core->in.system = SEQ_SYSTEM_SHUTTING_DOWN;
		/* No thaw follows a hibernation, and the supply has to go before the reset. */
		core->in.transmitter_frozen = false;
		vbyone_wait_until(core, SEQ_GOAL_VIDEO_MAY_STOP);
	}
	mutex_unlock(&core->lock);
}

bool vbyone_transmitter_is_polled(struct vbyone_core *core)
{
	return core->config.delay_ms[VBYONE_VIDEO_START_LATENCY] &&
	       core->config.delay_ms[VBYONE_VIDEO_STOP_LATENCY];
}
