// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>

#define VBYONE_KEEP_REAL_NAMES
#include "late-core.h"

#define MODULE_TIMEOUT_MS 5000

struct vbyone_late_core vbyone_late_core;

/* A module's symbols cannot be had until its init has returned, though its devices work. */
bool vbyone_quirk_wait_for_module(struct device *panel)
{
#ifdef CONFIG_MODULES
	unsigned int ms;

	for (ms = 0; ms < MODULE_TIMEOUT_MS; ms++) {
		const struct device_driver *driver = READ_ONCE(panel->driver);

		if (!driver || !driver->owner || !module_is_live(driver->owner))
			return driver && !driver->owner;
		if (READ_ONCE(driver->owner->state) == MODULE_STATE_LIVE)
			return true;

		fsleep(USEC_PER_MSEC);
	}

	return false;
#else
	return true;
#endif
}

static void vbyone_let_go_of_module(void *address)
{
	if (address)
		symbol_put_addr(address);
}

#define LOOK_UP(pointer, symbol) vbyone_let_go_of_module((pointer) = symbol_get(symbol))

/* Another encoder that is using a pointer meanwhile sees it get the value that it has. */
struct vbyone_core *vbyone_late_claim(struct device_node *panel, struct device *source,
				      bool fills_black)
{
	struct vbyone_core *(*claim)(struct device_node *panel, struct device *source,
				     bool fills_black) = symbol_get(vbyone_claim);
	struct vbyone_late_core *late = &vbyone_late_core;
	struct vbyone_core *core;

	if (!claim)
		return NULL;

	LOOK_UP(late->unclaim, vbyone_unclaim);
	LOOK_UP(late->gate_attach, vbyone_gate_attach);
	LOOK_UP(late->gate_detach, vbyone_gate_detach);
	LOOK_UP(late->get_signal, vbyone_get_signal);
	LOOK_UP(late->follow, vbyone_follow);
	LOOK_UP(late->unfollow, vbyone_unfollow);
	LOOK_UP(late->power_on, vbyone_power_on);
	LOOK_UP(late->video_off, vbyone_video_off);
	LOOK_UP(late->power_off, vbyone_power_off);
	LOOK_UP(late->expect_early_video, vbyone_expect_early_video);
	LOOK_UP(late->get_status, vbyone_get_status);
	LOOK_UP(late->get_desc, vbyone_get_desc);
	LOOK_UP(late->mode_valid, vbyone_mode_valid);
	LOOK_UP(late->extend_mode, vbyone_extend_mode);

	core = claim(panel, source, fills_black);
	symbol_put(vbyone_claim);

	return core;
}
