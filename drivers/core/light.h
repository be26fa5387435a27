/* SPDX-License-Identifier: GPL-2.0-only */
/* The 24 V side and local dimming, or the integrator's own backlight. */
#ifndef VBYONE_CORE_LIGHT_H
#define VBYONE_CORE_LIGHT_H

#include "pass.h"

struct vbyone_light;

struct vbyone_light_wish {
	unsigned int level;	/* 0 for dark */
	unsigned int limit;
	bool may_light;		/* if it is not lit already */
	bool may_return;	/* a dark may be brief */
	bool may_lend;
	bool local_dimming;
	bool keeps_power;	/* 12 V is to stay on */
	ktime_t power_at;
	ktime_t video_at;
};

struct vbyone_light_state {
	bool lit;		/* as last set */
	bool dark;		/* for certain */
	bool shines;		/* lit, and not at a level of 0 */
	bool off;		/* PWM and 24 V too */
	bool inputs_low;	/* those that go to the 12 V side */
	bool local_dimming;
	unsigned int level;	/* on the PWM */
	ktime_t lit_at;
	ktime_t dark_at;
	ktime_t rested_at;	/* of 24 V */
};

struct vbyone_light *vbyone_light_get(struct vbyone_pass *pass);
int vbyone_light_get_outputs(struct vbyone_light *light);
const struct vbyone_light_state *vbyone_light_state(struct vbyone_light *light);
bool vbyone_light_has_local_dimming(struct vbyone_light *light);
struct vbyone_failures *vbyone_light_failures(struct vbyone_light *light);
int vbyone_light_find_splash(struct vbyone_light *light, bool locked);
void vbyone_light_adopt(struct vbyone_light *light, unsigned int splash_level);
void vbyone_light_forget(struct vbyone_light *light);
void vbyone_light_step(struct vbyone_light *light, const struct vbyone_light_wish *wish);
void vbyone_light_suspend(struct vbyone_light *light);
void vbyone_light_resume(struct vbyone_light *light);

#endif
