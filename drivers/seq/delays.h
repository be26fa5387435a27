/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_SEQ_DELAYS_H
#define VBYONE_SEQ_DELAYS_H

/**
 * enum vbyone_delay - the least time from one edge to another
 * @VBYONE_POWER_TO_VIDEO: 12 V switched on, to video
 * @VBYONE_VIDEO_TO_LIGHT: valid video, to backlight on
 * @VBYONE_DARK_TO_VIDEO_OFF: backlight off, to video off
 * @VBYONE_VIDEO_OFF_TO_POWER_OFF: video off, to 12 V off
 * @VBYONE_OFF_ON: 12 V off, to 12 V on
 * @VBYONE_LOCK_TIMEOUT: no lock, to a power cycle; 0 is never
 * @VBYONE_VIDEO_START_LATENCY: the source says that video has started, to video at the latest
 * @VBYONE_VIDEO_STOP_LATENCY: the source says that video has stopped, to its end at the latest
 * @VBYONE_BACKLIGHT_ON_OFF: 24 V on, to 24 V off
 * @VBYONE_BACKLIGHT_OFF_ON: 24 V off, to 24 V on
 * @VBYONE_BACKLIGHT_STAGGER: 24 V on, to the 24 V of another panel that has this delay
 * @VBYONE_BACKLIGHT_POWER_TO_PWM: 24 V switched on, to PWM
 * @VBYONE_PWM_TO_LIGHT: PWM, to BLON
 * @VBYONE_LIGHT_TO_DUTY_CHANGE: BLON, to a change of duty. Unless it is 0, the
 *	duty is also held from PWM to BLON.
 * @VBYONE_BACKLIGHT_OFF: BLON low, to BLON high or 24 V off
 * @VBYONE_FAULT_BLANKING: BLON, to the fault pin meaning anything
 * @VBYONE_FAULT_DEBOUNCE: the fault pin active, to a fault
 * @VBYONE_LOCAL_DIMMING: both supplies on, to BLON with local dimming. Unless
 *	it is 0, the panel reads the pin only as BLON rises.
 * @VBYONE_POWER_TO_I2C: 12 V switched on, to a transfer or WP
 * @VBYONE_I2C_TO_POWER_OFF: the last transfer, to 12 V off
 * @VBYONE_VCOM_RESET: the reset command, to the next transfer
 * @VBYONE_VCOM_STORE: the store command, to the next transfer or WP low
 * @VBYONE_DELAY_COUNT: the number of delays
 */
enum vbyone_delay {
	VBYONE_POWER_TO_VIDEO,
	VBYONE_VIDEO_TO_LIGHT,
	VBYONE_DARK_TO_VIDEO_OFF,
	VBYONE_VIDEO_OFF_TO_POWER_OFF,
	VBYONE_OFF_ON,
	VBYONE_LOCK_TIMEOUT,
	VBYONE_VIDEO_START_LATENCY,
	VBYONE_VIDEO_STOP_LATENCY,
	VBYONE_BACKLIGHT_ON_OFF,
	VBYONE_BACKLIGHT_OFF_ON,
	VBYONE_BACKLIGHT_STAGGER,
	VBYONE_BACKLIGHT_POWER_TO_PWM,
	VBYONE_PWM_TO_LIGHT,
	VBYONE_LIGHT_TO_DUTY_CHANGE,
	VBYONE_BACKLIGHT_OFF,
	VBYONE_FAULT_BLANKING,
	VBYONE_FAULT_DEBOUNCE,
	VBYONE_LOCAL_DIMMING,
	VBYONE_POWER_TO_I2C,
	VBYONE_I2C_TO_POWER_OFF,
	VBYONE_VCOM_RESET,
	VBYONE_VCOM_STORE,
	VBYONE_DELAY_COUNT
};

/* A longer one is a mistake of unit, and would hang a modeset. */
#define VBYONE_LONGEST_DELAY_MS 60000

#endif
