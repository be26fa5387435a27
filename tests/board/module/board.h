/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The virtual board: everything around a panel driver, played in software.
 * For tests only. tests/board/README.md describes it.
 */
#ifndef BOARD_H
#define BOARD_H

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "board-compat.h"

#define BOARD_SLOTS 4

enum board_wire {
	WIRE_VDD,
	WIRE_VIDEO,
	WIRE_LOCKN,
	WIRE_VBL,
	WIRE_BLON,
	WIRE_LD,
	WIRE_WP,
	WIRE_FAULT,
	WIRE_CRTC,
	WIRE_LANES,
	WIRE_ENCODER_POWER,
	WIRE_ASLEEP,
	WIRE_SIGNAL,
	WIRE_COUNT
};

enum board_link { LINK_SOUND, LINK_BROKEN, LINK_BROKEN_UNTIL_POWER_CYCLE };

enum board_call { CALL_REGULATOR, CALL_PWM, CALL_GPIO, CALL_I2C, CALL_COUNT };

struct board_calls {
	u32 calls;
	u32 failures;
	u32 fail_nth;
	u32 fail_times;
};

/* High for the first @high ns of each @period. With no period, @high is a level. */
struct board_waveform {
	u64 period;
	u64 high;
	ktime_t since;
	/* Nothing drives the pin, so the converter pulls it up while it has 24 V. */
	bool open;
};

static inline struct board_waveform board_waveform(u64 period, u64 high, ktime_t since)
{
	if (!high || high >= period)
		return (struct board_waveform){ .high = !!high, .since = since };

	return (struct board_waveform){ .period = period, .high = high, .since = since };
}

struct board_vcom {
	u8 live;
	u8 stored;
	u8 pointer;
	bool storing;
	ktime_t busy_until;
	u32 stores;
	u32 torn_stores;
	u32 ignored_writes;
};

struct board_gpio;
struct board_hdmi;

/* One panel and its wires. They outlive the providers, as copper outlives a driver. */
struct board_slot {
	unsigned int index;
	struct dentry *debugfs;
	struct hrtimer timer;

	/* Under board_lock. */
	bool level[WIRE_COUNT];
	ktime_t moved[WIRE_COUNT];
	struct board_waveform pwm;
	u32 boot_pwm_period;
	enum board_link link;
	ktime_t link_mended;
	u32 lock_delay_us;
	bool converter_fault;
	atomic_t refused_starts;	/* how many more times the CRTC will not come on */
	bool lanes_run_free;	/* on the transmitter's own clock, with or without the CRTC */
	struct board_vcom vcom;
	struct board_calls calls[CALL_COUNT];
	struct board_gpio *gpio;
	struct board_hdmi *hdmi;
};

extern struct board_slot board_slots[BOARD_SLOTS];
extern spinlock_t board_lock; /* guards the slots and the recorder */

/* main.c */
struct board_slot *board_slot_of(const struct device_node *node);
int board_add_slot_file(struct device *dev, struct board_slot *slot, const char *name, umode_t mode,
			void *data, const struct file_operations *fops);
int board_add_file(struct device *dev, const char *name, umode_t mode, void *data,
		   const struct file_operations *fops);

/* glass.c */
extern const char *const board_wire_names[WIRE_COUNT];
void board_glass_init(struct board_slot *slot);
void board_glass_fit(const struct device_node *root);
bool board_level(struct board_slot *slot, enum board_wire wire);
void board_drive(struct board_slot *slot, enum board_wire wire, bool high);
void board_drive_locked(struct board_slot *slot, enum board_wire wire, bool high);
struct board_waveform board_pwm_pin(struct board_slot *slot);
void board_drive_pwm(struct board_slot *slot, struct board_waveform waveform);

/* calls.c */
void board_calls_init(struct board_slot *slot);
void board_count_call(struct board_slot *slot, enum board_call kind);
bool board_call_fails(struct board_slot *slot, enum board_call kind);

/* recorder.c */
int board_recorder_init(struct dentry *debugfs);
void board_recorder_exit(void);
void board_recorder_restart(void);
__printf(3, 4) void board_record(const struct board_slot *slot, ktime_t time, const char *fmt, ...);

/* drills.c */
void board_drills_init(struct dentry *debugfs);

/* hibernation.c */
void board_hibernation_init(struct dentry *debugfs);

/* graft.c */
void board_graft_init(struct dentry *debugfs);

/* gpio.c; under board_lock */
void board_gpio_wire_moved(struct board_gpio *gpio, enum board_wire wire, bool high);

/* hdmi.c; under board_lock */
void board_hdmi_wire_moved(struct board_hdmi *hdmi, enum board_wire wire);

/* vcom.c */
#define BOARD_VCOM_ADDRESS 0x74
struct i2c_msg;
void board_vcom_init(struct board_slot *slot);
void board_vcom_fit(struct board_slot *slot);
void board_vcom_wire_moved(struct board_slot *slot, enum board_wire wire, ktime_t now);
bool board_vcom_message(struct board_slot *slot, struct i2c_msg *msg, bool worn);

extern struct platform_driver board_amlogic_driver;
extern struct platform_driver board_backlight_driver;
extern struct platform_driver board_display_driver;
extern struct platform_driver board_part_driver;
extern struct platform_driver board_gpio_driver;
extern struct platform_driver board_hdmi_driver;
extern struct platform_driver board_i2c_driver;
extern struct platform_driver board_nudge_driver;
extern struct platform_driver board_photodiode_driver;
extern struct platform_driver board_pwm_driver;
extern struct platform_driver board_regulator_driver;
extern struct platform_driver board_rk628_driver;
extern struct platform_driver board_rockchip_driver;
extern struct platform_driver board_sensor_driver;
extern struct platform_driver board_soc_driver;
extern struct i2c_driver board_transmitter_driver;

#endif
