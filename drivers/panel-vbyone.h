/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of one panel, shared by the files of the driver.
 *
 * Callers record what they want, and the sequencer takes whichever steps toward
 * it are legal by now. Each edge is stamped, on the boot clock because a panel
 * goes on resting while the system sleeps.
 */
#ifndef VBYONE_PANEL_H
#define VBYONE_PANEL_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/pwm.h>
#include <linux/ratelimit.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "panel-desc.h"
#include "vbyone-retry.h"
#include "vbyone-sink.h"

struct backlight_device;
struct gpio_desc;
struct i2c_adapter;
struct regulator;
struct vbyone_i2c;

/* A supply, which others may share. */
struct vbyone_rail {
	struct list_head entry;
	struct vbyone_panel *panel;
	const char *property;
	struct regulator *regulator;	/* NULL if the board cannot switch it */
	struct notifier_block notifier;
	atomic64_t off_at;		/* whoever switched it off */
	ktime_t on_at;
	ktime_t lend_until;		/* set if it was found on */
	ktime_t let_go_by;		/* set while it is to be cycled for every panel */
	bool held;
	bool kept;			/* on since an unbind that could not cut it */
	bool lent;			/* not held, but left on for another panel */
};

struct vbyone_output {
	struct gpio_desc *gpio;
	bool active;
	bool known;	/* false until it is first set, and after a failure */
};

struct vbyone_input {
	struct vbyone_panel *panel;
	struct gpio_desc *gpio;
	int irq;	/* 0 if it is polled */
	atomic_t edges;
	bool watched;
	bool stale;	/* it must be read, even with no interrupt */
	bool active;
	ktime_t active_at;
};

/* Under a splash, a PWM is learnt a piece at a time. */
enum vbyone_pwm_known {
	VBYONE_PWM_KNOWN_NOTHING,
	VBYONE_PWM_KNOWN_PERIOD,
	VBYONE_PWM_KNOWN_STEP,
	VBYONE_PWM_KNOWN_ALL,
};

/* All times but the stamp are in nanoseconds. */
struct vbyone_pwm {
	struct pwm_device *device;
	enum pwm_polarity polarity;
	u32 request;		/* the period to ask for */
	u32 period;		/* the one that results */
	u32 step;		/* how far a duty may be rounded */
	u32 stated_bits;	/* by the device tree, or 0 */
	bool reaches_full;
	enum vbyone_pwm_known known;
	bool suspended;
	unsigned int level;	/* 0 while stopped */
	ktime_t settled_at;	/* when the last setting is sure to be on the pin */
};

/* A run of failed calls into a regulator, a PWM or a GPIO. */
struct vbyone_failures {
	unsigned int count;
	ktime_t retry_at;
};

struct vbyone_backoff {
	unsigned int ms;
	ktime_t until;
};

enum vbyone_lanes {
	VBYONE_LANES_IDLE,
	VBYONE_LANES_PRESUMED,	/* the boot loader or DRM may be sending video */
	VBYONE_LANES_DRIVEN,	/* until the encoder says otherwise */
};

/* The 12 V side. */
struct vbyone_logic {
	struct vbyone_rail rail;
	struct vbyone_output protect;	/* WP, the I2C adapter's while that is open */
	bool want_power;
	bool want_video;
	bool splash;	/* the video is still the boot loader's, so no modeset can stop it */
	enum vbyone_lanes lanes;
	ktime_t lanes_at;
	ktime_t i2c_at;
	unsigned int power_on_count;
	struct vbyone_failures failures;
};

/* The 24 V side, or the integrator's backlight. */
struct vbyone_light {
	struct vbyone_rail rail;
	struct vbyone_pwm pwm;
	struct vbyone_output enable;	/* BLON, or the state of @external */
	struct vbyone_output local_dimming;
	struct backlight_device *external;
	ktime_t pwm_at;
	ktime_t lit_at;
	ktime_t dark_at;
	struct vbyone_failures failures;
};

struct vbyone_link {
	struct vbyone_input lock;
	bool expected;
	bool valid;
	bool loss_counted;
	ktime_t valid_at;
	ktime_t trouble_at;	/* the link has not been steady since */
	struct vbyone_backoff backoff;
	unsigned int loss_count;
	unsigned int recovery_count;
	struct vbyone_failures failures;
};

struct vbyone_fault {
	struct vbyone_input pin;
	bool tripped;
	struct vbyone_backoff backoff;
	unsigned int count;
	struct vbyone_failures failures;
};

/* The DRM side, valid only while @connector_dev is registered. */
struct vbyone_display {
	struct device *controller;
	struct device *connector_dev;
	struct drm_connector *connector;
	struct delayed_work restart;
	bool stuck;	/* the link has timed out, and a modeset can restart it */
};

enum vbyone_report {
	VBYONE_REPORT_STATE,
	VBYONE_REPORT_LINK,
	VBYONE_REPORT_FAULT,
	VBYONE_REPORT_POWER_ON_COUNT,
	VBYONE_REPORT_LINK_LOSS_COUNT,
	VBYONE_REPORT_LINK_RECOVERY_COUNT,
	VBYONE_REPORT_FAULT_COUNT,
	VBYONE_REPORT_BRIGHTNESS_LIMIT,
	VBYONE_REPORT_COUNT
};

struct vbyone_status {
	unsigned int value[VBYONE_REPORT_COUNT];
	unsigned int level;	/* on the pins */
	bool standby;		/* dark only because it is off, or still lighting up */
};

struct vbyone_panel {
	struct vbyone_sink sink;
	struct device *dev;
	const struct vbyone_desc *desc;
	u32 delay_ms[VBYONE_DELAY_COUNT];
	enum drm_panel_orientation orientation;
	struct backlight_device *backlight;
	struct i2c_adapter *i2c_parent;
	struct vbyone_i2c *i2c;

	/* Written without a lock, so that no sysfs write waits for a pin. */
	unsigned int want_level;
	unsigned int cooling_state;
	unsigned int level_limit;
	bool want_local_dimming;

	/* Held to move a pin, and dropped through each delay. Guards this group. */
	struct mutex lock;
	struct vbyone_logic logic;
	struct vbyone_light light;
	struct vbyone_link link;
	struct vbyone_fault fault;
	bool halted;		/* for suspend, shutdown or unbind */
	ktime_t next_step;
	struct hrtimer timer;
	struct work_struct work;
	struct ratelimit_state event_log;
	struct ratelimit_state failure_log;

	/* Guards this group. */
	spinlock_t status_lock;
	bool running;
	struct vbyone_display display;
	struct vbyone_status status;
	unsigned int changed_reports;	/* a bit for each that is yet to be announced */
	unsigned long announced_jiffies;
	struct delayed_work announce;
};

static inline struct vbyone_panel *vbyone_from_sink(struct vbyone_sink *sink)
{
	return container_of(sink, struct vbyone_panel, sink);
}

static inline struct vbyone_panel *vbyone_from_drm(struct drm_panel *panel)
{
	return container_of(panel, struct vbyone_panel, sink.panel);
}

static inline ktime_t vbyone_after(const struct vbyone_panel *panel, ktime_t edge,
				   enum vbyone_delay delay)
{
	return ktime_add_ms(edge, panel->delay_ms[delay]);
}

/* Programs run on meanwhile, and may set a mode. */
static inline bool vbyone_system_going_down(void)
{
	return system_state > SYSTEM_RUNNING;
}

/* A step returns 0, an error, or this: a wait that does not end a run of failures. */
#define VBYONE_STILL_WAITING 1

/* panel-sequencer.c */
void vbyone_sequencer_init(struct vbyone_panel *panel);
void vbyone_sequencer_start(struct vbyone_panel *panel);
void vbyone_sequencer_stop(struct vbyone_panel *panel);
void vbyone_kick(struct vbyone_panel *panel);
void vbyone_advance(struct vbyone_panel *panel);
int vbyone_settle(struct vbyone_panel *panel, bool (*done)(struct vbyone_panel *),
		  struct vbyone_failures *failures);
void vbyone_step_at(struct vbyone_panel *panel, ktime_t time);
bool vbyone_due(struct vbyone_panel *panel, ktime_t time);
bool vbyone_elapsed(struct vbyone_panel *panel, ktime_t edge, enum vbyone_delay delay);
int vbyone_failed(struct vbyone_panel *panel, struct vbyone_failures *failures, int error,
		  const char *action);

/* panel-logic.c */
extern const struct drm_panel_funcs vbyone_panel_funcs;
extern const struct vbyone_sink_ops vbyone_sink_ops;
int vbyone_logic_step(struct vbyone_panel *panel);
int vbyone_halt(struct vbyone_panel *panel);
void vbyone_rest(struct vbyone_panel *panel);
void vbyone_resume(struct vbyone_panel *panel);
void vbyone_switch_off(struct vbyone_panel *panel);

/* panel-light.c */
int vbyone_light_step(struct vbyone_panel *panel);
bool vbyone_light_is_off(struct vbyone_panel *panel);

/* panel-monitor.c */
int vbyone_read_lock(struct vbyone_panel *panel);
bool vbyone_link_is_steady(struct vbyone_panel *panel);
int vbyone_link_step(struct vbyone_panel *panel);
int vbyone_fault_step(struct vbyone_panel *panel);

/* panel-handover.c */
int vbyone_find_splash(struct vbyone_panel *panel);
void vbyone_take_over(struct vbyone_panel *panel, bool splash);

/* panel-recovery.c */
void vbyone_display_init(struct vbyone_panel *panel);
void vbyone_display_restart(struct vbyone_panel *panel, unsigned int delay_ms);
void vbyone_display_set_stuck(struct vbyone_panel *panel, bool stuck);
void vbyone_display_set(struct vbyone_panel *panel, struct drm_connector *connector);

/* panel-source.c */
int vbyone_watch_source(struct vbyone_panel *panel);

/* panel-modes.c */
int vbyone_get_modes(struct drm_panel *drm_panel, struct drm_connector *connector);
enum drm_mode_status vbyone_mode_valid(struct vbyone_sink *sink,
				       const struct drm_display_mode *mode);
void vbyone_extend_mode(struct vbyone_sink *sink, struct drm_display_mode *mode);

/* panel-rail.c */
int vbyone_rail_get(struct vbyone_panel *panel, struct vbyone_rail *rail, const char *id,
		    const char *property);
bool vbyone_rail_is_on(struct vbyone_rail *rail);
bool vbyone_rail_is_ours(struct vbyone_rail *rail);
bool vbyone_rail_is_leaving(struct vbyone_rail *rail);
int vbyone_visit_holders(struct vbyone_rail *rail, int (*visit)(struct vbyone_rail *, void *),
			 void *data);
void vbyone_rail_adopt(struct vbyone_rail *rail);
int vbyone_rail_on(struct vbyone_panel *panel, struct vbyone_rail *rail, unsigned int rest_ms);
int vbyone_rail_off(struct vbyone_panel *panel, struct vbyone_rail *rail);

/* panel-pins.c */
int vbyone_output_get(struct device *dev, struct vbyone_output *output, const char *id);
bool vbyone_output_is(const struct vbyone_output *output, bool active);
int vbyone_output_set(struct vbyone_output *output, bool active);
int vbyone_input_get(struct vbyone_panel *panel, struct vbyone_input *input, const char *id);
int vbyone_input_update(struct vbyone_input *input, bool watch);
void vbyone_input_poll(struct vbyone_input *input, unsigned int ms);

/* panel-pwm.c */
int vbyone_pwm_get(struct vbyone_panel *panel);
int vbyone_pwm_boot_duty(struct vbyone_panel *panel);
void vbyone_pwm_adopt(struct vbyone_panel *panel, unsigned int level);
void vbyone_pwm_suspend(struct vbyone_panel *panel);

/* panel-duty.c */
bool vbyone_pwm_is_at(struct vbyone_panel *panel, unsigned int level);
int vbyone_pwm_set(struct vbyone_panel *panel, unsigned int level);

/* panel-backlight.c */
int vbyone_backlight_register(struct vbyone_panel *panel, int boot_duty);

/* panel-i2c.c */
int vbyone_i2c_get_parent(struct vbyone_panel *panel);
int vbyone_i2c_register(struct vbyone_panel *panel);
int vbyone_i2c_bus(struct vbyone_panel *panel);
int vbyone_i2c_step(struct vbyone_panel *panel);
void vbyone_i2c_open(struct vbyone_panel *panel);
void vbyone_i2c_close(struct vbyone_panel *panel);
void vbyone_i2c_exit(void);

/* panel-sysfs.c */
extern const struct attribute_group *vbyone_groups[];
void vbyone_status_init(struct vbyone_panel *panel);
void vbyone_status_update(struct vbyone_panel *panel);

#endif
