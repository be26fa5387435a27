/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers of vbyone-encoder.ko. */
#ifndef VBYONE_FRONT_ENCODERS_H
#define VBYONE_FRONT_ENCODERS_H

#include <linux/platform_device.h>

extern struct platform_driver vbyone_encoder_driver;
extern struct platform_driver vbyone_standalone_driver;

#endif
