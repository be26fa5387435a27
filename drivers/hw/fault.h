/* SPDX-License-Identifier: GPL-2.0-only */
/* Debounces the converter's fault pin, and decides when to try it again. */
#ifndef VBYONE_HW_FAULT_H
#define VBYONE_HW_FAULT_H

#include "../seq/seq.h"
#include "pin.h"

struct vbyone_fault {
	struct vbyone_input pin;
	struct vbyone_backoff backoff;
	u32 blanking_ms;
	u32 debounce_ms;
	enum seq_fault state;
	unsigned int trips;
};

void vbyone_fault_update(struct vbyone_fault *fault, bool lit, ktime_t lit_at, bool sample,
			 ktime_t *again);

#endif
