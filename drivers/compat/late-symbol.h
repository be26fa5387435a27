/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Calls into another module without depending on it. The two modules are promised
 * to load and unload in either order, which a plain reference would not allow.
 */
#ifndef VBYONE_COMPAT_LATE_SYMBOL_H
#define VBYONE_COMPAT_LATE_SYMBOL_H

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>

#define VBYONE_MODULE_PATIENCE_MS 5000

static inline void *vbyone_let_go_of_module(void *address)
{
	if (address)
		symbol_put_addr(address);

	return address;
}

/*
 * The address of an exported function, or NULL. It does not hold the module, so
 * that module must unbind the caller's device before it goes.
 */
#define vbyone_late_symbol(symbol) vbyone_let_go_of_module(symbol_get(symbol))

/* A module's symbols cannot be had until its init has returned, though its devices work. */
static inline bool vbyone_wait_for_module_of(struct device *dev)
{
#ifdef CONFIG_MODULES
	unsigned int ms;

	for (ms = 0; ms < VBYONE_MODULE_PATIENCE_MS; ms++) {
		const struct device_driver *driver = READ_ONCE(dev->driver);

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

#endif
