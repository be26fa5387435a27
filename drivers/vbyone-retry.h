/* SPDX-License-Identifier: GPL-2.0-only */
/* How both drivers deal with a supply or a pin that fails. */
#ifndef VBYONE_RETRY_H
#define VBYONE_RETRY_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

/* How often a caller that must return tries a supply or a pin. */
#define VBYONE_TRIES 3

/* For a decision that cannot wait. An absent pin reads as inactive. */
static inline int vbyone_gpio_read(struct device *dev, struct gpio_desc *gpio, const char *id)
{
	unsigned int try;
	int value;

	for (try = 1; (value = gpiod_get_value_cansleep(gpio)) < 0 && try < VBYONE_TRIES; try++)
		if (try == 1)
			dev_err_ratelimited(dev, "cannot read %s-gpios: %pe; trying again\n", id,
					    ERR_PTR(value));

	return value;
}

/*
 * Whether the caller still holds a regulator that it failed to disable. If the
 * error came from the regulator's own supply, it is off and the hold is gone.
 */
static inline bool vbyone_still_enabled(struct regulator *regulator)
{
	return regulator_is_enabled(regulator) != 0;
}

#endif
