/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as data: what its datasheet says. */
#ifndef VBYONE_DESC_H
#define VBYONE_DESC_H

#include <linux/limits.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include <drm/drm_modes.h>

#include "../seq/delays.h"

/* The device tree may lengthen any time, but shorten only an assumed one. */
struct vbyone_time {
	u16 ms;
	bool assumed;
};

#define VBYONE_ASSUMED(time) { .ms = (time), .assumed = true }

struct vbyone_range {
	u32 min;
	u32 max;
};

#define VBYONE_ANY { 0, U32_MAX }

/* A mode must be inside every range at once. All count pixels, not lane clocks. */
struct vbyone_window {
	struct vbyone_range frame_millihz;
	struct vbyone_range htotal;
	struct vbyone_range vtotal;
	struct vbyone_range clock_khz;
	struct vbyone_range line_hz;
};

/* Duties above max_partial_percent and below 100% are forbidden. */
struct vbyone_converter {
	struct vbyone_range pwm_hz;
	u32 min_percent;
	u32 max_partial_percent;
};

/* Writing to the command register resets the chip, or else is taken for a store. */
struct vbyone_vcom_chip {
	u8 address;
	u8 command_register;
	u8 reset_command;
};

/**
 * struct vbyone_desc - one model of panel
 * @model: its name
 * @modes: the modes for the wire, the preferred one first; all of one size
 * @num_modes: their number
 * @windows: the legal timings
 * @num_windows: their number
 * @width_um: the width of the visible area
 * @height_um: its height
 * @visible_lines: how many lines it shows, from the top
 * @lanes: the number of lanes
 * @sections: the side-by-side parts with lanes of their own; 0 if not stated
 * @htotal_multiple: what a horizontal total must divide by; 0 for @lanes
 * @eight_bits: it takes 8 bits a colour, not 10
 * @three_bytes: a lane carries a pixel in three bytes, not four
 * @converter: the built-in backlight converter, or NULL
 * @vcom: the VCOM chip, or NULL
 * @has_i2c: whether it has I2C pins
 * @has_local_dimming: whether it has a local dimming pin
 * @maker_delays: those that its maker's panels share, or NULL
 * @delays: its own. Both are indexed by &enum vbyone_delay.
 */
struct vbyone_desc {
	const char *model;
	const struct drm_display_mode *modes;
	unsigned int num_modes;
	const struct vbyone_window *windows;
	unsigned int num_windows;
	u32 width_um;
	u32 height_um;
	u32 visible_lines;
	u32 lanes;
	u32 sections;
	u32 htotal_multiple;
	bool eight_bits;
	bool three_bytes;
	const struct vbyone_converter *converter;
	const struct vbyone_vcom_chip *vcom;
	bool has_i2c;
	bool has_local_dimming;
	const struct vbyone_time *maker_delays;
	struct vbyone_time delays[VBYONE_DELAY_COUNT];
};

/* Those that it shows, and any that it hides. */
static inline unsigned int vbyone_wire_lines(const struct vbyone_desc *desc)
{
	return desc->modes[0].vdisplay;
}

static inline u32 vbyone_bits_per_color(const struct vbyone_desc *desc)
{
	return desc->eight_bits ? 8 : 10;
}

static inline u32 vbyone_htotal_multiple(const struct vbyone_desc *desc)
{
	return desc->htotal_multiple ?: desc->lanes;
}

struct device;

/* models.c */
extern const struct of_device_id vbyone_panel_of_match[];

/* generic.c */
const struct vbyone_desc *vbyone_generic_desc(struct device *dev);

/* delays.c */
const char *vbyone_delay_property(enum vbyone_delay delay);
int vbyone_read_delays(struct device *dev, const struct vbyone_desc *desc, u32 *delay_ms);

/* modes.c */
enum drm_mode_status vbyone_check_window(const struct vbyone_window *window,
					 const struct drm_display_mode *mode);
enum drm_mode_status vbyone_mode_valid(const struct vbyone_desc *desc, bool may_crop,
				       const struct drm_display_mode *mode);
void vbyone_extend_mode(const struct vbyone_desc *desc, struct drm_display_mode *mode);

/* curve.c */
#define VBYONE_MAX_LEVEL 1023
#define VBYONE_FULL_DUTY 1000000
#define VBYONE_PERCENT (VBYONE_FULL_DUTY / 100)

const struct vbyone_desc *vbyone_read_lowest_duty(struct device *dev,
						  const struct vbyone_desc *desc);
u32 vbyone_level_to_duty(const struct vbyone_converter *converter, unsigned int level);
unsigned int vbyone_duty_to_level(const struct vbyone_converter *converter, u32 duty);

#endif
