/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A transmitter that is late at both ends is taken to be polled, by a driver that is no
 * part of the display pipeline. That may reset it before the display is switched off for
 * suspend or shutdown, so the light goes first. It may also be frozen with the lanes
 * running, so no latency runs out until tasks are thawed.
 */
#ifndef VBYONE_QUIRKS_POLLED_TRANSMITTER_H
#define VBYONE_QUIRKS_POLLED_TRANSMITTER_H

#include <linux/reboot.h>
#include <linux/suspend.h>

#include "no-gate.h"

struct vbyone_polled {
	struct vbyone_core *core;	/* NULL unless it is polled */
	struct notifier_block sleep;
	struct notifier_block reboot;
};

static inline int vbyone_polled_sleep(struct notifier_block *block, unsigned long event, void *data)
{
	bool over = event == PM_POST_SUSPEND || event == PM_POST_HIBERNATION ||
		    event == PM_POST_RESTORE;

	vbyone_freeze_transmitter(container_of(block, struct vbyone_polled, sleep)->core, !over);

	return NOTIFY_DONE;
}

static inline int vbyone_polled_reboot(struct notifier_block *block, unsigned long kind, void *data)
{
	vbyone_prepare_reboot(container_of(block, struct vbyone_polled, reboot)->core);

	return NOTIFY_DONE;
}

/* Neither registration can fail. */
static inline void vbyone_polled_add(struct vbyone_polled *polled, struct vbyone_core *core)
{
	if (!vbyone_transmitter_is_polled(core))
		return;

	polled->core = core;
	polled->sleep.notifier_call = vbyone_polled_sleep;
	polled->reboot.notifier_call = vbyone_polled_reboot;
	register_pm_notifier(&polled->sleep);
	register_reboot_notifier(&polled->reboot);
}

static inline void vbyone_polled_remove(struct vbyone_polled *polled)
{
	if (!polled->core)
		return;

	unregister_reboot_notifier(&polled->reboot);
	unregister_pm_notifier(&polled->sleep);
}

#endif
