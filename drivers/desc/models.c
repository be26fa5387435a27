// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels, from their datasheets. The symbol of each figure stands beside
 * it. Which edges a symbol spans is assumed throughout: docs/panels.md says why.
 */

#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/of.h>

#include "desc.h"

#define LANES 8

/* The datasheets count the periods and the clock of one lane. */
#define PER_LANE(low, high) { (low) * LANES, (high) * LANES }

/* The panels use DE alone, so the split of the blanking is ours. */
#define UHD_MODE(khz, hss, hse, ht, vss, vse, vt) {			\
	DRM_MODE("", 0, khz, 3840, hss, hse, ht, 0, 2160, vss, vse, vt, 0,	\
		 DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC)		\
}

/* 60, 59.94, 50, 48 and 47.952 Hz. No one way of slowing down suits every panel. */
static const struct drm_display_mode wide_modes[] = {
	UHD_MODE(594000, 4016, 4104, 4400, 2168, 2178, 2250),
	UHD_MODE(593407, 4016, 4104, 4400, 2168, 2178, 2250),
	UHD_MODE(594000, 4896, 4984, 5280, 2168, 2178, 2250),
	UHD_MODE(594000, 5112, 5200, 5496, 2170, 2180, 2252),
	UHD_MODE(593407, 5112, 5200, 5496, 2170, 2180, 2252),
};

static const struct drm_display_mode tall_modes[] = {
	UHD_MODE(594000, 4016, 4104, 4400, 2168, 2178, 2250),
	UHD_MODE(593407, 4016, 4104, 4400, 2168, 2178, 2250),
	UHD_MODE(594000, 4016, 4104, 4400, 2618, 2628, 2700),
	UHD_MODE(594000, 4176, 4264, 4560, 2632, 2642, 2714),
	UHD_MODE(593407, 4176, 4264, 4560, 2632, 2642, 2714),
};

static const struct vbyone_time auo_delays[VBYONE_DELAY_COUNT] = {
	[VBYONE_POWER_TO_VIDEO] = { 70 },		/* t1 max + t2 */
	[VBYONE_DARK_TO_VIDEO_OFF] = { 0 },		/* t4 */
	[VBYONE_VIDEO_OFF_TO_POWER_OFF] = { 0 },	/* t5 */
	[VBYONE_OFF_ON] = { 1000 },			/* t7 */
};

static const struct vbyone_window p650qvf03_windows[] = {
	{
		.frame_millihz = { 59000, 60690 },
		.htotal = PER_LANE(550, 600),
		.vtotal = { 2250, 2360 },
		.clock_khz = PER_LANE(73359, 75092),
		.line_hz = { 122270, 136530 },
	}, {
		.frame_millihz = { 49000, 51000 },
		.htotal = PER_LANE(600, 680),
		.vtotal = { 2200, 2360 },
		.clock_khz = PER_LANE(73359, 75092),
		.line_hz = { 107880, 125150 },
	}, {
		.frame_millihz = { 47000, 49000 },
		.htotal = PER_LANE(600, 700),
		.vtotal = { 2200, 2360 },
		.clock_khz = PER_LANE(73359, 75092),
		.line_hz = { 104800, 125150 },
	},
};

static const struct vbyone_converter p650qvf03_converter = {
	.pwm_hz = { 200, 20000 },	/* F_EPWM */
	.min_percent = 5,		/* D_EPWM */
	.max_partial_percent = 100,
};

static const struct vbyone_desc auo_p650qvf03 = {
	.model = "P650QVF03.0",
	.modes = wide_modes,
	.num_modes = ARRAY_SIZE(wide_modes),
	.windows = p650qvf03_windows,
	.num_windows = ARRAY_SIZE(p650qvf03_windows),
	.width_um = 1428480,
	.height_um = 803520,
	.visible_lines = 2160,
	.lanes = LANES,
	.converter = &p650qvf03_converter,
	.has_local_dimming = true,
	.maker_delays = auo_delays,
	.delays = {
		[VBYONE_VIDEO_TO_LIGHT] = { 800 },		/* t3 */
		[VBYONE_BACKLIGHT_POWER_TO_PWM] = { 270 },	/* T1 + T2 */
		[VBYONE_PWM_TO_LIGHT] = { 200 },		/* T3 */
		[VBYONE_BACKLIGHT_OFF] = { 0 },			/* T4, T5 */
		[VBYONE_BACKLIGHT_OFF_ON] = VBYONE_ASSUMED(1200),	/* T6, if an off time */
		[VBYONE_LOCAL_DIMMING] = VBYONE_ASSUMED(1200),	/* note 4 */
	},
};

static const struct vbyone_window t850qvn03_window = {
	.frame_millihz = { 47000, 63000 },
	.htotal = PER_LANE(530, 600),
	.vtotal = { 2200, 2715 },
	.clock_khz = PER_LANE(66000, 77000),
	.line_hz = { 120000, 139200 },
};

static const struct vbyone_vcom_chip t850qvn03_vcom = {
	.address = 0x74,
	.command_register = 0x00,
	.reset_command = 0x12,
};

static const struct vbyone_desc auo_t850qvn03 = {
	.model = "T850QVN03.4",
	.modes = tall_modes,
	.num_modes = ARRAY_SIZE(tall_modes),
	.windows = &t850qvn03_window,
	.num_windows = 1,
	.width_um = 1872000,
	.height_um = 1053000,
	.visible_lines = 2160,
	.lanes = LANES,
	.sections = 2,
	.vcom = &t850qvn03_vcom,
	.has_i2c = true,
	.maker_delays = auo_delays,
	.delays = {
		[VBYONE_VIDEO_TO_LIGHT] = { 640 },	/* t3 */
		[VBYONE_POWER_TO_I2C] = { 670 },	/* t1 max + t8 */
		[VBYONE_I2C_TO_POWER_OFF] = { 150 },	/* t9 */
		[VBYONE_VCOM_RESET] = VBYONE_ASSUMED(100),
		[VBYONE_VCOM_STORE] = VBYONE_ASSUMED(1000),
	},
};

static const struct vbyone_time innolux_delays[VBYONE_DELAY_COUNT] = {
	[VBYONE_POWER_TO_VIDEO] = VBYONE_ASSUMED(20),
	[VBYONE_VIDEO_TO_LIGHT] = VBYONE_ASSUMED(500),
	[VBYONE_DARK_TO_VIDEO_OFF] = VBYONE_ASSUMED(200),
	[VBYONE_VIDEO_OFF_TO_POWER_OFF] = VBYONE_ASSUMED(10),
	[VBYONE_OFF_ON] = VBYONE_ASSUMED(1200),		/* 200 to discharge, then T4 */
	[VBYONE_BACKLIGHT_POWER_TO_PWM] = { 120 },	/* Tr1 + TPWM */
	[VBYONE_PWM_TO_LIGHT] = { 300 },		/* Ton */
	[VBYONE_LIGHT_TO_DUTY_CHANGE] = { 300 },	/* Ton1 */
	[VBYONE_BACKLIGHT_OFF] = { 300 },		/* Toff */
};

static const struct vbyone_converter innolux_converter = {
	.pwm_hz = { 150, 170 },		/* FB */
	.min_percent = 5,		/* DDR */
	.max_partial_percent = 100,
};

static const struct vbyone_converter innolux_converter_with_gap = {
	.pwm_hz = { 150, 170 },		/* FB, F_EPWM */
	.min_percent = 5,		/* DDR */
	.max_partial_percent = 97,	/* the note on DDR */
};

static const struct vbyone_window s850djj_windows[] = {
	{
		.frame_millihz = { 57000, 63000 },
		.htotal = PER_LANE(530, 570),
		.vtotal = { 2200, 2790 },
		.clock_khz = VBYONE_ANY,
		.line_hz = { 122800, 140000 },
	}, {
		.frame_millihz = { 47000, 53000 },
		.htotal = PER_LANE(530, 570),
		.vtotal = { 2200, 2790 },
		.clock_khz = VBYONE_ANY,
		.line_hz = { 122800, 140000 },
	},
};

static const struct vbyone_desc innolux_s850djj = {
	.model = "S850DJJ-T03",
	.modes = tall_modes,
	.num_modes = ARRAY_SIZE(tall_modes),
	.windows = s850djj_windows,
	.num_windows = ARRAY_SIZE(s850djj_windows),
	.width_um = 1872000,
	.height_um = 1053000,
	.visible_lines = 2160,
	.lanes = LANES,
	.sections = 1,
	.converter = &innolux_converter_with_gap,
	.has_local_dimming = true,
	.maker_delays = innolux_delays,
	.delays = {
		[VBYONE_LOCAL_DIMMING] = VBYONE_ASSUMED(0),
	},
};

/* The S485AJ1-A01 states the same. */
static const struct vbyone_window s500dj2_window = {
	.frame_millihz = { 45000, 63000 },
	.htotal = PER_LANE(530, 570),
	.vtotal = { 2200, 2790 },
	.clock_khz = PER_LANE(70000, 80000),
	.line_hz = { 122800, 140000 },
};

static const struct vbyone_desc innolux_s500dj2 = {
	.model = "S500DJ2-KS5",
	.modes = tall_modes,
	.num_modes = ARRAY_SIZE(tall_modes),
	.windows = &s500dj2_window,
	.num_windows = 1,
	.width_um = 1095840,
	.height_um = 616410,
	.visible_lines = 2160,
	.lanes = LANES,
	.sections = 1,
	.converter = &innolux_converter_with_gap,
	.has_i2c = true,
	.maker_delays = innolux_delays,
	.delays = {
		[VBYONE_POWER_TO_I2C] = VBYONE_ASSUMED(670),
		[VBYONE_I2C_TO_POWER_OFF] = VBYONE_ASSUMED(150),
	},
};

static const struct vbyone_desc innolux_s485aj1 = {
	.model = "S485AJ1-A01",
	.modes = tall_modes,
	.num_modes = ARRAY_SIZE(tall_modes),
	.windows = &s500dj2_window,
	.num_windows = 1,
	.width_um = 1209600,
	.height_um = 226800,
	.visible_lines = 720,
	.lanes = LANES,
	.sections = 1,
	.converter = &innolux_converter,
	.maker_delays = innolux_delays,
};

const struct of_device_id vbyone_panel_of_match[] = {
	{ .compatible = "auo,p650qvf03.0", .data = &auo_p650qvf03 },
	{ .compatible = "auo,t850qvn03.4", .data = &auo_t850qvn03 },
	{ .compatible = "innolux,s485aj1-a01", .data = &innolux_s485aj1 },
	{ .compatible = "innolux,s500dj2-ks5", .data = &innolux_s500dj2 },
	{ .compatible = "innolux,s850djj-t03", .data = &innolux_s850djj },
	{ .compatible = "panel-vbyone" },
	{ }
};
MODULE_DEVICE_TABLE(of, vbyone_panel_of_match);
