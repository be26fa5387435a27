/* SPDX-License-Identifier: GPL-2.0-only */
/* The model's side of one of Amlogic's LCD outputs: only the names that it and the encoder use. */
#ifndef BOARD_AMLOGIC_VOUT_H
#define BOARD_AMLOGIC_VOUT_H

#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

#define LCD_MAX_DRV 3

#define LCD_STATUS_ENCL_ON BIT(0)	/* the timing generator */
#define LCD_STATUS_IF_ON BIT(1)		/* the lanes */
#define LCD_STATUS_VMODE_ACTIVE BIT(2)	/* a mode is set */

/* Where the settings came from. */
#define LCD_CONFIG_DTS 1
#define LCD_CONFIG_UKEY 2
#define LCD_CONFIG_FILE 3

enum { LCD_LVDS, LCD_VBYONE };

struct vbyone_config_s {
	unsigned int lane_count, region_num, byte_mode;
};

struct lcd_config_s {
	struct {
		unsigned int lcd_type;
	} basic;
	struct {
		unsigned int enc_clk, ppc;	/* in Hz, and the pixels in each */
	} timing;
	struct {
		struct vbyone_config_s vbyone_cfg;
	} control;
};

struct aml_lcd_drv_s {
	struct platform_device *pdev;
	struct work_struct vx1_reset_work;
	unsigned int index;
	unsigned int status;
	unsigned int config_load;
	bool probe_done;
	struct lcd_config_s config;
	struct {
		u32 width, height, htotal, vtotal;
	} vinfo;
};

extern struct mutex lcd_power_mutex; /* held around most events, for all outputs */

struct aml_lcd_drv_s *aml_lcd_get_driver(int index);

#endif
