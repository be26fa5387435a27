/* SPDX-License-Identifier: GPL-2.0-only */
/* Debounces the pin that shows whether a source that announces nothing is sending. */
#ifndef VBYONE_HW_SIGNAL_H
#define VBYONE_HW_SIGNAL_H

#include "pin.h"

struct vbyone_signal {
	struct vbyone_input pin;
	u32 timeout_ms;
	ktime_t unsteady_at;	/* KTIME_MAX while it is steady */
	bool worth_power;
};

struct vbyone_signal *vbyone_signal_get(struct device *transmitter, bool has_lock,
					struct vbyone_waker waker);
void vbyone_signal_start(struct vbyone_signal *signal, bool splash);
bool vbyone_signal_update(struct vbyone_signal *signal, bool lit, bool sample, ktime_t *again);

#endif
