/* SPDX-License-Identifier: GPL-2.0-only */
/* A PWM that sends a converter only the duties and frequencies that it allows. */
#ifndef VBYONE_HW_DIMMER_H
#define VBYONE_HW_DIMMER_H

#include <linux/ktime.h>

/* Duties are in millionths. */
#define VBYONE_DUTY_FULL 1000000

struct device;
struct vbyone_dimmer;

/* Duties of 0 and of VBYONE_DUTY_FULL are allowed too. */
struct vbyone_dimmer_limits {
	u32 min_hz;
	u32 max_hz;
	u32 lowest;
	u32 highest;
};

struct vbyone_dimmer *vbyone_dimmer_get(struct device *dev,
					const struct vbyone_dimmer_limits *limits);
int vbyone_dimmer_boot_duty(struct vbyone_dimmer *dimmer);
void vbyone_dimmer_adopt(struct vbyone_dimmer *dimmer, u32 duty);
int vbyone_dimmer_set(struct vbyone_dimmer *dimmer, u32 duty);
bool vbyone_dimmer_is_at(struct vbyone_dimmer *dimmer, u32 duty);
ktime_t vbyone_dimmer_settled_at(struct vbyone_dimmer *dimmer);
u32 vbyone_dimmer_period_ns(struct vbyone_dimmer *dimmer);
bool vbyone_dimmer_is_inverted(struct vbyone_dimmer *dimmer);
void vbyone_dimmer_suspend(struct vbyone_dimmer *dimmer);
void vbyone_dimmer_resume(struct vbyone_dimmer *dimmer);
void vbyone_dimmer_forget(struct vbyone_dimmer *dimmer);

#endif
