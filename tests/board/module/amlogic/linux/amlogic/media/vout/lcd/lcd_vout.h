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

struct aml_lcd_drv_s {
	struct platform_device *pdev;
	struct work_struct vx1_reset_work;
	unsigned int index;
	unsigned int status;
};

extern struct mutex lcd_power_mutex; /* held around most events, for all outputs */

struct aml_lcd_drv_s *aml_lcd_get_driver(int index);

#endif
