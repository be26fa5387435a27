/* SPDX-License-Identifier: GPL-2.0-only */
/* Further inputs of the panel, each of which a pin-* node orders around 12 V. */
#ifndef VBYONE_HW_PIN_NODES_H
#define VBYONE_HW_PIN_NODES_H

#include "hw.h"

struct device;
struct vbyone_pins;

enum vbyone_pin_group {
	VBYONE_PINS_EARLY,	/* active from before 12 V until after it */
	VBYONE_PINS_LATE,	/* active only while 12 V is on */
};

struct vbyone_pins *vbyone_pins_get(struct device *dev, u32 rest_ms);
int vbyone_pins_get_outputs(struct vbyone_pins *pins);
bool vbyone_pins_exist(struct vbyone_pins *pins, enum vbyone_pin_group group);
void vbyone_pins_forget(struct vbyone_pins *pins);
int vbyone_pins_set(struct vbyone_pins *pins, enum vbyone_pin_group group, bool on,
		    ktime_t power_at, ktime_t *again);

#endif
