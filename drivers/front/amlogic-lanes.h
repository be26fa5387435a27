/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_FRONT_AMLOGIC_LANES_H
#define VBYONE_FRONT_AMLOGIC_LANES_H

#include <linux/types.h>

#define VBYONE_AML_COMPATIBLE "vbyone-amlogic-encoder"
#define VBYONE_AML_LCD "amlogic,lcd"

struct aml_lcd_drv_s;
struct device;
struct vbyone_aml_output;
struct vbyone_core;

/* In between, an output that has an encoder's node starts its lanes only into a powered panel. */
int vbyone_aml_join_chain(void);
void vbyone_aml_leave_chain(void);

bool vbyone_aml_is_taken(struct aml_lcd_drv_s *lcd);
struct vbyone_aml_output *vbyone_aml_attach(struct device *dev, struct aml_lcd_drv_s *lcd,
					    struct vbyone_core *core);
void vbyone_aml_detach(struct vbyone_aml_output *output);

void vbyone_aml_sleep(struct vbyone_aml_output *output);
void vbyone_aml_wake(struct vbyone_aml_output *output);

#endif
