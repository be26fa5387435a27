/* SPDX-License-Identifier: GPL-2.0-only */
/* Watches the converter's fault pin, and decides when to try it again. */
#ifndef VBYONE_CORE_FAULT_H
#define VBYONE_CORE_FAULT_H

#include "pass.h"

struct vbyone_fault;

struct vbyone_fault_state {
	bool tripped;		/* until a retry has run clean */
	bool barred;		/* it is too soon for that retry */
	unsigned int count;
};

struct vbyone_fault *vbyone_fault_get(struct vbyone_pass *pass);
const struct vbyone_fault_state *vbyone_fault_state(struct vbyone_fault *fault);
void vbyone_fault_step(struct vbyone_fault *fault, bool lit, ktime_t lit_at);

#endif
