/* SPDX-License-Identifier: GPL-2.0-only */
/* Decides whether a source that announces nothing is sending, and is worth powering up for. */
#ifndef VBYONE_CORE_SIGNAL_H
#define VBYONE_CORE_SIGNAL_H

#include "pass.h"

struct vbyone_gate;
struct vbyone_signal;

struct vbyone_signal_state {
	bool has_pin;
	bool sending;		/* for all that we know */
	bool unread;		/* the last read of the pin failed */
	bool worth_power;
	ktime_t sending_at;	/* the pin has had no edge since */
};

struct vbyone_signal *vbyone_signal_get(struct vbyone_pass *pass, struct device *transmitter);
const struct vbyone_signal_state *vbyone_signal_state(struct vbyone_signal *signal);
void vbyone_signal_start(struct vbyone_signal *signal, bool splash);
void vbyone_signal_stop(struct vbyone_signal *signal);
void vbyone_signal_step(struct vbyone_signal *signal, struct vbyone_gate *gate, bool lit);

#endif
