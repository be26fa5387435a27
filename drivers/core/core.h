/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The sequencer of one panel, as a front sees it.
 *
 * A front says what it wants. The core takes each step toward that as soon as the
 * datasheet allows, and tries again by itself when a supply or a pin fails.
 */
#ifndef VBYONE_CORE_H
#define VBYONE_CORE_H

#include <linux/types.h>

#include "../seq/status.h"

struct device;
struct device_node;
struct vbyone_core;
struct vbyone_desc;
struct vbyone_signal;

/* docs/sysfs.md explains the first group, which is all of one type so that it can be tabled. */
struct vbyone_status {
	unsigned int state;
#ifndef VBYONE_UPSTREAM
	unsigned int lock;
	unsigned int fault;
	unsigned int dark_reason;
	unsigned int standby;
	unsigned int standby_state;
	unsigned int power_on_count;
	unsigned int loss_count;
	unsigned int recovery_count;
	unsigned int fault_count;
	unsigned int limit;

	u32 duty;		/* of a converter that is lit */
#endif
	bool local_dimming;	/* as asked for */
	bool splash;		/* the video is still the boot loader's */
	bool gated;		/* the core can stop the lanes */
	bool fills_black;	/* the source sends black for lines that a mode leaves out */
};

/* What a transmitter that can stop its lanes does for the core. Called with the core locked. */
struct vbyone_gate {
	int (*set_lanes)(struct vbyone_gate *gate, bool on);
	void (*stop_atomic)(struct vbyone_gate *gate);	/* in a panic, if it can */
	int (*power_up)(struct vbyone_gate *gate);	/* only for vbyone_follow() */
};

/* What a front that can stop and start the video does for a core with no gate. Must not wait. */
struct vbyone_restarter {
	void (*restart)(struct vbyone_restarter *restarter);
	/* Optional, for one that can keep the video stopped. Called in every update. */
	void (*set_standby)(struct vbyone_restarter *restarter, bool on);
};

/* Told of the status after each update. Must not wait. */
struct vbyone_observer {
	void (*update)(struct vbyone_observer *observer, const struct vbyone_status *status);
};

/* For whoever sends the video, in this order. Each may sleep. */
int vbyone_power_on(struct vbyone_core *core);
void vbyone_video_on(struct vbyone_core *core);
void vbyone_video_off(struct vbyone_core *core);
void vbyone_power_off(struct vbyone_core *core);

/* For one that can restart its video. */
void vbyone_set_restarter(struct vbyone_core *core, struct vbyone_restarter *restarter);
bool vbyone_restart_begin(struct vbyone_core *core);
void vbyone_restart_end(struct vbyone_core *core, int error);

/* For the driver of the panel's transmitter. */
struct vbyone_core *vbyone_claim(struct device_node *panel, struct device *source,
				 bool fills_black);
void vbyone_unclaim(struct vbyone_core *core);
void vbyone_gate_attach(struct vbyone_core *core, struct vbyone_gate *gate, bool open);
void vbyone_gate_detach(struct vbyone_core *core);

/* For one with a gate, whose source never says when it sends. The core then asks for itself. */
struct vbyone_signal *vbyone_get_signal(struct vbyone_core *core, struct device *transmitter);
void vbyone_follow(struct vbyone_core *core, struct vbyone_signal *signal);
void vbyone_unfollow(struct vbyone_core *core);

/* For anyone. None of these ever waits. */
void vbyone_set_level(struct vbyone_core *core, unsigned int level);
void vbyone_set_limit(struct vbyone_core *core, unsigned int limit);
void vbyone_set_local_dimming(struct vbyone_core *core, bool on);
void vbyone_set_standby(struct vbyone_core *core, bool on);
int vbyone_get_level(struct vbyone_core *core);
void vbyone_get_status(struct vbyone_core *core, struct vbyone_status *status);
const struct vbyone_desc *vbyone_get_desc(struct vbyone_core *core);
int vbyone_get_i2c_bus(struct vbyone_core *core);
bool vbyone_has_local_dimming(struct vbyone_core *core);

/* Waits until the status shows what became of the requests so far. */
void vbyone_sync(struct vbyone_core *core);
void vbyone_set_observer(struct vbyone_core *core, struct vbyone_observer *observer);

#endif
