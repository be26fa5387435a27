// SPDX-License-Identifier: GPL-2.0-only
/* The calls for a source with no gate, whose video comes early or ends late. */

#include <linux/export.h>

#include "private.h"

void vbyone_note_early_video(struct vbyone_core *core)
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

/*
 * Returns when vbyone_power_on() would not wait for the off time with the video
 * running, or -ESHUTDOWN if it would give no power at all.
 */
int vbyone_wait_rested(struct vbyone_core *core)
{
	int ret;

	mutex_lock(&core->lock);
	/* Or 12 V could go between the start of the video and the call for power. */
	if (core->in.early_video)
		vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
	if (!vbyone_has_shut_down(core) && !core->gate)
		vbyone_wait_until(core, SEQ_GOAL_POWER_RESTED);
	ret = vbyone_has_shut_down(core) ? -ESHUTDOWN : 0;
	mutex_unlock(&core->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(vbyone_wait_rested);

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

u32 vbyone_get_delay_ms(struct vbyone_core *core, enum vbyone_delay delay)
{
	return core->config.delay_ms[delay];
}
