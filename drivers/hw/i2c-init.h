/* SPDX-License-Identifier: GPL-2.0-only */
/* The I2C writes that a panel needs after each power-on, before its light. */
#ifndef VBYONE_HW_I2C_INIT_H
#define VBYONE_HW_I2C_INIT_H

#include "hw.h"

struct device;
struct vbyone_bus;
struct vbyone_i2c_init;

struct vbyone_i2c_init *vbyone_i2c_init_get(struct device *dev, bool allowed);
void vbyone_i2c_init_rewind(struct vbyone_i2c_init *init);
int vbyone_i2c_init_write(struct vbyone_i2c_init *init, struct vbyone_bus *bus, bool log,
			  ktime_t *again);

#endif
