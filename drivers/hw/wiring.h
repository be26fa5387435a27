/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a panel's node wires to it. */
#ifndef VBYONE_HW_WIRING_H
#define VBYONE_HW_WIRING_H

#include "bus.h"
#include "dimmer.h"
#include "external.h"
#include "fault.h"
#include "i2c-init.h"
#include "pin-nodes.h"
#include "pin.h"
#include "rail.h"

struct vbyone_desc;

struct vbyone_wiring {
	struct device *dev;
	struct vbyone_waker waker;
	struct vbyone_rail *power;
	struct vbyone_rail *backlight_supply;	/* NULL, as @dimmer is, with no converter */
	struct vbyone_dimmer *dimmer;
	struct vbyone_output blon;
	struct vbyone_output local_dimming;
	struct vbyone_external external;
	struct vbyone_bus *bus;
	struct vbyone_pins *pins;
	struct vbyone_i2c_init *i2c_init;
	struct vbyone_input lock;
	struct vbyone_fault fault;
};

int vbyone_wiring_get(struct vbyone_wiring *hw, const struct vbyone_desc *desc,
		      const u32 *delay_ms);
int vbyone_wiring_read_lock(struct vbyone_wiring *hw);
int vbyone_wiring_find_splash(struct vbyone_wiring *hw);
void vbyone_wiring_suspend(struct vbyone_wiring *hw);
void vbyone_wiring_resume(struct vbyone_wiring *hw, bool from_hibernation);
void vbyone_wiring_exit(void);

#endif
