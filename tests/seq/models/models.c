// SPDX-License-Identifier: GPL-2.0-only

#include <stddef.h>

#include "../../../drivers/desc/desc.h"
#include "../../../drivers/seq/seq.h"
#include "models.h"

const char *vbyone_model_config(unsigned int index, struct vbyone_seq_config *config)
{
	const struct vbyone_desc *desc = vbyone_panel_of_match[index].data;

	if (!desc)
		return NULL;

	*config = (struct vbyone_seq_config){
		.pwm_period_ms = desc->converter ? 1000 / desc->converter->pwm_hz.min + 1 : 0,
		.has_lock = true,
		.has_converter = desc->converter,
		.switches_backlight_supply = desc->converter,
		.has_local_dimming = desc->has_local_dimming,
		.latches_local_dimming = desc->delays[VBYONE_LOCAL_DIMMING].ms,
		.has_i2c = desc->has_i2c,
	};

	return vbyone_read_delays(NULL, desc, config->delay_ms) ? NULL : desc->model;
}
