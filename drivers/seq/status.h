/* SPDX-License-Identifier: GPL-2.0-only */
/* What the sequencer tells of a panel. */
#ifndef VBYONE_SEQ_STATUS_H
#define VBYONE_SEQ_STATUS_H

enum vbyone_state { VBYONE_OFF, VBYONE_DARK, VBYONE_LIT };
enum vbyone_lock { VBYONE_LOCK_UNKNOWN, VBYONE_LOCK_IDLE, VBYONE_LOCK_DOWN, VBYONE_LOCK_UP };

enum vbyone_dark_reason {
	VBYONE_DARK_NONE,
	VBYONE_DARK_STANDBY,
	VBYONE_DARK_NO_VIDEO,
	VBYONE_DARK_LEVEL,
	VBYONE_DARK_FAULT,
	VBYONE_DARK_FAILURE,
	VBYONE_DARK_LINK,
	VBYONE_DARK_STARTING,
};

enum vbyone_standby_state {
	VBYONE_STANDBY_NONE,
	VBYONE_STANDBY_ENTERING,
	VBYONE_STANDBY_FAILING,
	VBYONE_STANDBY_POWERED,		/* as far as it can go under video that nothing stops */
	VBYONE_STANDBY_OFF,
};

#endif
