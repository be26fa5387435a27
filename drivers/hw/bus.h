/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's I2C bus and its WP pin, behind an adapter that can be closed. */
#ifndef VBYONE_HW_BUS_H
#define VBYONE_HW_BUS_H

#include <linux/ktime.h>

#include "hw.h"

struct device;
struct vbyone_bus;

/* A chip that WP guards. Any write to its command register but a reset is taken for a store. */
struct vbyone_bus_chip {
	u8 address;
	u8 command_register;
	u8 reset_command;
	u32 reset_ms;
	u32 store_ms;
};

struct vbyone_bus *vbyone_bus_get(struct device *dev, bool wired,
				  const struct vbyone_bus_chip *chip, struct vbyone_waker waker);
int vbyone_bus_register(struct vbyone_bus *bus);
int vbyone_bus_number(struct vbyone_bus *bus);
void vbyone_bus_open(struct vbyone_bus *bus, bool ready);
ktime_t vbyone_bus_close(struct vbyone_bus *bus);
int vbyone_bus_write(struct vbyone_bus *bus, u8 address, u8 *bytes, unsigned int length);
bool vbyone_bus_is_unprotected(struct vbyone_bus *bus);
int vbyone_bus_protect(struct vbyone_bus *bus);
void vbyone_bus_forget(struct vbyone_bus *bus);
void vbyone_bus_exit(void);

#endif
