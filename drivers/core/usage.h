/* SPDX-License-Identifier: GPL-2.0-only */
/* How long a panel has been powered and lit. Only a change is stamped, so it needs no timer. */
#ifndef VBYONE_CORE_USAGE_H
#define VBYONE_CORE_USAGE_H

#include <linux/ktime.h>
#include <linux/math64.h>

#include "../desc/desc.h"
#include "core.h"

struct vbyone_usage_meter {
	struct vbyone_usage usage;	/* up to @at */
	ktime_t at;
	unsigned int state;		/* from @at on, as @duty is */
	u32 duty;
};

static inline void vbyone_usage_catch_up(struct vbyone_usage_meter *meter)
{
	ktime_t now = ktime_get_boottime();
	u64 ns = ktime_to_ns(ktime_sub(now, meter->at));

	meter->at = now;
	if (meter->state != VBYONE_OFF)
		meter->usage.powered_ns += ns;
	if (meter->state == VBYONE_LIT) {
		meter->usage.lit_ns += ns;
		meter->usage.weighted_lit_ns += mul_u64_u32_div(ns, meter->duty, VBYONE_FULL_DUTY);
	}
}

static inline void vbyone_usage_note(struct vbyone_usage_meter *meter, unsigned int state, u32 duty)
{
	vbyone_usage_catch_up(meter);
	meter->state = state;
	meter->duty = duty;
}

#endif
