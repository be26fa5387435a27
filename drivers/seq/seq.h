/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The order and the times of a panel's edges, as a state machine.
 *
 * It calls nothing, and has no clock and no lock. Its owner gives vbyone_seq_next()
 * the inputs and the time, carries out the action that it returns, reports the
 * result to vbyone_seq_done(), and repeats that until it is told to wait.
 *
 * Times are in nanoseconds, on a clock that runs on while the system sleeps.
 */
#ifndef VBYONE_SEQ_H
#define VBYONE_SEQ_H

#include <linux/types.h>

#include "delays.h"
#include "status.h"

#define SEQ_NEVER 0x7fffffffffffffffLL
#define SEQ_BIT(number) (1U << (number))

struct vbyone_seq_config {
	u32 delay_ms[VBYONE_DELAY_COUNT];
	u32 pwm_period_ms;		/* rounded up */
	u32 max_level;
	bool has_lock;
	bool has_converter;		/* otherwise the backlight has only on and off */
	bool switches_backlight_supply;
	bool has_local_dimming;
	bool latches_local_dimming;	/* the panel reads that pin only as BLON rises */
	bool has_early_pins;		/* active from before 12 V until after it */
	bool has_late_pins;		/* active only while 12 V is on */
	bool has_i2c;
	bool has_i2c_init;
};

enum seq_source {
	SEQ_SOURCE_STOPPED,
	SEQ_SOURCE_PREPARED,		/* it wants power, and will then send */
	SEQ_SOURCE_STREAMING,
	SEQ_SOURCE_STOPPING,		/* it sends until the panel is ready for the end */
	SEQ_SOURCE_UNPREPARED,		/* it sends, though it was refused power */
};

enum seq_system { SEQ_SYSTEM_RUNNING, SEQ_SYSTEM_SUSPENDED, SEQ_SYSTEM_SHUTTING_DOWN };

/* How the video can be stopped. */
enum seq_control {
	SEQ_CONTROL_NONE,
	SEQ_CONTROL_RESTART,		/* the source will stop it and start it again */
	SEQ_CONTROL_HOLD,		/* the source will also keep it stopped */
	SEQ_CONTROL_GATE,		/* by our own action */
};

enum seq_lock { SEQ_LOCK_UNKNOWN, SEQ_LOCK_LOST, SEQ_LOCK_HELD };

/* Whether a source that announces nothing is sending. */
enum seq_signal {
	SEQ_SIGNAL_ANNOUNCED,		/* it does announce it */
	SEQ_SIGNAL_UNWIRED,		/* only the lock can show it */
	SEQ_SIGNAL_ABSENT,
	SEQ_SIGNAL_PRESENT,
	SEQ_SIGNAL_UNKNOWN,		/* it was present, and now cannot be read */
};

enum seq_fault { SEQ_FAULT_NONE, SEQ_FAULT_TRIPPED, SEQ_FAULT_RETRYING };

/* What a panel tells the others on its 12 V supply. */
enum seq_supply_use {
	SEQ_SUPPLY_UNUSED,
	SEQ_SUPPLY_NEEDED,
	SEQ_SUPPLY_UNLOCKED,		/* it has no steady lock, and its timeout is running */
	SEQ_SUPPLY_CAN_CYCLE,
	SEQ_SUPPLY_RELEASING,		/* for a power cycle */
	SEQ_SUPPLY_RELEASED,		/* and it waits for the supply to fall */
};

/* Each is given once. */
enum seq_event {
	SEQ_EVENT_SOURCE_STOPPED,	/* also video that the source did not start */
	SEQ_EVENT_VIDEO_RUNS,		/* which the source did not start */
	SEQ_EVENT_STANDBY,		/* it was set, however briefly */
	SEQ_EVENT_GATE_ATTACHED,
	SEQ_EVENT_RESTART_REFUSED,
	SEQ_EVENT_GLITCH,		/* the lock or the signal had an edge, and is back */
	SEQ_EVENT_FOREIGN_LIGHT,	/* someone else may have switched the backlight on */
	SEQ_EVENT_POWER_FELL,		/* whoever switched it off */
	SEQ_EVENT_BACKLIGHT_SUPPLY_FELL,
};

struct vbyone_seq_inputs {
	s64 power_fell_at;		/* each of these two comes with its event */
	s64 backlight_supply_fell_at;
	u32 events;			/* bits of enum seq_event */
	u32 others;			/* bits of enum seq_supply_use */
	u32 level;
	u32 limit;
	enum seq_source source;
	enum seq_system system;
	enum seq_control control;
	enum seq_lock lock;
	enum seq_signal signal;
	enum seq_fault fault;
	bool standby;
	bool local_dimming;
	bool blanked;			/* a backlight of the user's gives no light while on */
	bool wp_high;			/* or may be, and no transfer is going to lower it */
	bool rebooting;			/* so a recovery would only hold that up */
	bool restarting;		/* the source is carrying out a restart */
	bool early_video;		/* it starts before the source asks, and ends late */
	bool transmitter_detached;	/* it has a gate, but is asleep or going */
	bool transmitter_frozen;	/* its driver cannot follow the source for now */
};

/* When several are due, the first goes first. */
enum seq_action {
	SEQ_WAIT,			/* for an input to change, or until the time given */
	SEQ_AGAIN,			/* a state has changed */
	SEQ_BLON_OFF,
	SEQ_PWM_OFF,
	SEQ_LOCAL_DIMMING_OFF,
	SEQ_I2C_CLOSE,
	SEQ_WP_LOW,
	SEQ_LANES_OFF,
	SEQ_LATE_PINS_OFF,
	SEQ_POWER_OFF,
	SEQ_EARLY_PINS_OFF,
	SEQ_EARLY_PINS_ON,
	SEQ_POWER_ON,
	SEQ_LATE_PINS_ON,
	SEQ_I2C_HOLD,
	SEQ_LANES_ON,
	SEQ_I2C_INIT,
	SEQ_I2C_OPEN,
	SEQ_LOCAL_DIMMING_ON,
	SEQ_PWM_SET,
	SEQ_BLON_ON,
	SEQ_BACKLIGHT_SUPPLY_OFF,
	SEQ_BACKLIGHT_SUPPLY_ON,
	SEQ_ACTION_COUNT
};

enum seq_result {
	SEQ_DONE,
	SEQ_PENDING,			/* the owner will come back when it can go on */
	SEQ_FAILED,			/* and the output may have moved */
};

/* For the owner to count, to log or to pass on. */
enum seq_report {
	SEQ_REPORT_LINK_LOST,
	SEQ_REPORT_PICTURE_LOST,	/* with the above, unless it never had a steady lock */
	SEQ_REPORT_RESTART_WANTED,
	SEQ_REPORT_POWER_CYCLED,
	SEQ_REPORT_SUPPLY_STAYED_ON,	/* so only the video is restarted */
	SEQ_REPORT_CANNOT_STOP_VIDEO,
};

struct vbyone_seq_step {
	enum seq_action action;
	u32 reports;			/* bits of enum seq_report */
	u32 level;			/* for SEQ_PWM_SET */
	s64 wake_at;			/* for SEQ_WAIT */
};

enum seq_power {
	SEQ_POWER_IS_OFF,
	SEQ_POWER_RISING,
	SEQ_POWER_IS_ON,
	SEQ_POWER_FALLING,		/* still on, and goes off before it is used again */
};

enum seq_lanes {
	SEQ_LANES_IDLE,
	SEQ_LANES_RUNNING,		/* with no gate: the source may send */
	SEQ_LANES_DRAINING,		/* the source has stopped, and the transmitter is late */
	SEQ_LANES_UNKNOWN,
};

enum seq_link {
	SEQ_LINK_IDLE,
	SEQ_LINK_WAITING,
	SEQ_LINK_LOCKING,		/* not for long enough to light the panel */
	SEQ_LINK_LOCKED,
	SEQ_LINK_UNCERTAIN,		/* lost, unless the slower signal pin drops too */
	SEQ_LINK_LOST,
};

enum seq_recovery {
	SEQ_RECOVERY_IDLE,
	SEQ_RECOVERY_REQUESTED,		/* of the source */
	SEQ_RECOVERY_STOPPING,
	SEQ_RECOVERY_RELEASED,		/* our hold on 12 V is gone, and others' may not be */
};

enum seq_backlight {
	SEQ_BACKLIGHT_OFF,
	SEQ_BACKLIGHT_UNKNOWN,		/* 24 V is off, but the PWM may run */
	SEQ_BACKLIGHT_SUPPLY,
	SEQ_BACKLIGHT_PWM,
	SEQ_BACKLIGHT_LIT,
};

enum seq_i2c { SEQ_I2C_CLOSED, SEQ_I2C_HOLDING, SEQ_I2C_IS_OPEN };
enum seq_pin { SEQ_PIN_ABSENT, SEQ_PIN_INACTIVE, SEQ_PIN_ACTIVE, SEQ_PIN_UNKNOWN };

/* Each delay has a timer of its own number, and these follow. */
enum seq_timer {
	SEQ_TIMER_I2C_TO_VIDEO_OFF = VBYONE_DELAY_COUNT,
	SEQ_TIMER_FIRST_DUTY,		/* a new duty would not put the light off */
	SEQ_TIMER_PWM_STOP,
	SEQ_TIMER_BRIEF_DARK,
	SEQ_TIMER_RELEASE,		/* other panels wait for ours to let 12 V go */
	SEQ_TIMER_RECOVERY,
	SEQ_TIMER_RETRY,
	SEQ_TIMER_COUNT
};

struct vbyone_backoff {
	u32 ms;
	s64 until;
};

/* Only the sequencer writes to it. */
struct vbyone_seq {
	enum seq_power power;
	enum seq_lanes lanes;
	enum seq_link link;
	enum seq_recovery recovery;
	enum seq_backlight backlight;
	enum seq_i2c i2c;
	enum seq_pin early_pins;
	enum seq_pin late_pins;
	enum seq_pin local_dimming;
	u32 level;			/* on the PWM */
	bool blon_unknown;
	bool duty_unknown;
	bool light_wanted;
	bool overheated;		/* failing calls keep a thermal cap from being applied */
	bool i2c_init_due;
	bool ignore_lock;		/* it may be that of the last video */

	/* Bits of enum seq_action. */
	u32 failing;
	u32 failed_twice;
	u32 keeps_failing;		/* three times, so a caller waits for it no longer */
	u32 retry_blocked;
	u32 pending;

	/* No rule asks more of a timer than whether it has run out. */
	s64 deadline[SEQ_TIMER_COUNT];

	/* These decide only how long a timer runs. */
	u32 retry_ms;
	s64 link_down_at;
	struct vbyone_backoff backoff;

	const struct vbyone_seq_config *config;
	struct vbyone_seq_inputs in;
	s64 now;
};

/* How whoever ran before has left the panel. A supply that is off comes as an event. */
struct vbyone_seq_start {
	u32 splash_level;		/* 0 unless it is lit, with both supplies on */
	enum seq_pin local_dimming;	/* of a splash */
	bool power;
	bool backlight_supply;
	bool video;			/* it is known to run */
};

/* What a caller may wait for. Each is also reached once it cannot be, or is not wanted. */
enum seq_goal {
	SEQ_GOAL_VIDEO_MAY_START,
	SEQ_GOAL_VIDEO_MAY_STOP,
	SEQ_GOAL_POWER_OFF,
	SEQ_GOAL_BACKLIGHT_OFF,
	SEQ_GOAL_POWER_RESTED,
	SEQ_GOAL_BACKLIGHT_RESTED,
};

struct vbyone_seq_status {
	enum vbyone_state state;
	enum vbyone_lock lock;
	enum vbyone_dark_reason dark_reason;
	enum vbyone_standby_state standby_state;
	u32 goals;			/* bits of enum seq_goal */
	bool trouble;			/* something is wrong that would keep it dark */
	bool hold_video;		/* for a source with SEQ_CONTROL_HOLD */
};

void vbyone_seq_init(struct vbyone_seq *seq, const struct vbyone_seq_config *config,
		     const struct vbyone_seq_start *start, const struct vbyone_seq_inputs *in,
		     s64 now);
struct vbyone_seq_step vbyone_seq_next(struct vbyone_seq *seq, const struct vbyone_seq_inputs *in,
				       s64 now);
void vbyone_seq_done(struct vbyone_seq *seq, enum seq_action action, enum seq_result result,
		     s64 edge_at, s64 now);

struct vbyone_seq_status vbyone_seq_status(const struct vbyone_seq *seq);
enum seq_supply_use vbyone_seq_supply_use(const struct vbyone_seq *seq);
bool vbyone_seq_needs_lock(const struct vbyone_seq *seq);
void vbyone_back_off(struct vbyone_backoff *backoff, s64 trouble_at, s64 now);

/* names.c */
#define SEQ_MACHINE_COUNT 9

const char *vbyone_seq_machine_name(unsigned int machine);
const char *vbyone_seq_state_name(const struct vbyone_seq *seq, unsigned int machine);
const char *vbyone_seq_action_name(enum seq_action action);

#endif
