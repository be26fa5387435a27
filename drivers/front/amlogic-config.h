/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_FRONT_AMLOGIC_CONFIG_H
#define VBYONE_FRONT_AMLOGIC_CONFIG_H

struct aml_lcd_drv_s;
struct device;
struct vbyone_desc;

/* Each needs an output whose probe_done is set. panelctl doctor looks for their messages. */
int vbyone_aml_check_config(struct device *dev, struct aml_lcd_drv_s *lcd,
			    const struct vbyone_desc *desc);
void vbyone_aml_warn_of_override(struct device *dev, struct aml_lcd_drv_s *lcd);

#endif
