/* SPDX-License-Identifier: GPL-2.0-only */
/* The 12 V side: the supply, the lanes, the I2C bus and any further pins. */
#ifndef VBYONE_CORE_LOGIC_H
#define VBYONE_CORE_LOGIC_H

#include "pass.h"
#include "setup.h"

struct vbyone_gate;
struct vbyone_logic;
struct vbyone_rail;

struct vbyone_logic_wish {
	struct vbyone_gate *gate;	/* NULL if we cannot stop the lanes */
	bool power;
	bool video;
	bool bus;
	bool may_lend;
	bool inputs_low;
	ktime_t dark_at;		/* KTIME_MAX while there may be light */
};

enum vbyone_lanes {
	VBYONE_LANES_IDLE,		/* from lanes_at on, which may be still to come */
	VBYONE_LANES_PRESUMED,		/* someone may be sending video */
	VBYONE_LANES_OPEN,		/* by the gate */
};

struct vbyone_logic_state {
	bool powered;
	bool off;			/* and every further pin too */
	bool pins_on;			/* those that follow 12 V */
	enum vbyone_setup_state setup;
	bool may_start_video;
	bool may_stop_video;
	enum vbyone_lanes lanes;
	ktime_t lanes_at;
	unsigned int power_on_count;
};

struct vbyone_logic *vbyone_logic_get(struct vbyone_pass *pass);
int vbyone_logic_get_outputs(struct vbyone_logic *logic);
const struct vbyone_logic_state *vbyone_logic_state(struct vbyone_logic *logic);
struct vbyone_failures *vbyone_logic_failures(struct vbyone_logic *logic);
struct vbyone_rail *vbyone_logic_rail(struct vbyone_logic *logic);
int vbyone_logic_bus_number(struct vbyone_logic *logic);
void vbyone_logic_adopt(struct vbyone_logic *logic);
void vbyone_logic_adopt_splash(struct vbyone_logic *logic);
void vbyone_logic_forget(struct vbyone_logic *logic);
void vbyone_logic_note_lanes(struct vbyone_logic *logic, enum vbyone_lanes lanes, ktime_t at);
void vbyone_logic_step(struct vbyone_logic *logic, const struct vbyone_logic_wish *wish);

#endif
