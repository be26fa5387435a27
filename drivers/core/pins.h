/* SPDX-License-Identifier: GPL-2.0-only */
/* Further inputs of the panel, each of which a pin-* node orders around 12 V. */
#ifndef VBYONE_CORE_PINS_H
#define VBYONE_CORE_PINS_H

#include "pass.h"

struct vbyone_pins;

enum vbyone_pin_side {
	VBYONE_PIN_INNER,	/* active only while 12 V is on */
	VBYONE_PIN_OUTER,	/* active from before 12 V until after it */
};

struct vbyone_pins *vbyone_pins_get(struct vbyone_pass *pass);
int vbyone_pins_get_outputs(struct vbyone_pins *pins);
void vbyone_pins_forget(struct vbyone_pins *pins);
int vbyone_pins_set(struct vbyone_pins *pins, enum vbyone_pin_side side, bool on, ktime_t power_at);
ktime_t vbyone_pins_settled_at(struct vbyone_pins *pins, enum vbyone_pin_side side, bool on);

#endif
