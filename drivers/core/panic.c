// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reset after a panic stops the video at some unknown point. So the light goes
 * out and the lanes stop first, as far as their pins can be set without sleeping.
 * No regulator can be, so the supplies stay on.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/panic_notifier.h>

#include "private.h"

/* The other CPUs have stopped, so no lock is needed, and none could be had. */
static int vbyone_panic(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vbyone_core *core = container_of(notifier, struct vbyone_core, panic);
	struct gpio_desc *blon = core->hw.blon.gpio;

	/* With no reboot to come, the screen may show why. */
	if (!panic_timeout || !vbyone_is_powered(core) || !blon || gpiod_cansleep(blon))
		return NOTIFY_DONE;

	gpiod_set_value(blon, 0);
	mdelay(core->config.delay_ms[VBYONE_DARK_TO_VIDEO_OFF]);
	if (core->gate) {
		core->gate->stop_atomic(core->gate);
		mdelay(core->config.delay_ms[VBYONE_VIDEO_OFF_TO_POWER_OFF]);
	}

	return NOTIFY_DONE;
}

void vbyone_panic_register(struct vbyone_core *core)
{
	core->panic.notifier_call = vbyone_panic;
	atomic_notifier_chain_register(&panic_notifier_list, &core->panic);
}

void vbyone_panic_unregister(struct vbyone_core *core)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, &core->panic);
}
