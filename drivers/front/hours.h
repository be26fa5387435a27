/* SPDX-License-Identifier: GPL-2.0-only */
/* How long a panel has been powered and lit. Only a change is stamped, so it needs no timer. */
#ifndef VBYONE_FRONT_HOURS_H
#define VBYONE_FRONT_HOURS_H

#include <linux/ktime.h>
#include <linux/math64.h>

#include "../core/core.h"
#include "../desc/desc.h"

struct vbyone_hours {
	u64 since_ns;		/* the probe, on the boot clock */
	u64 powered_ns;
	u64 lit_ns;
	u64 weighted_lit_ns;	/* by the converter's duty */
	u64 until_ns;
};

/* @status has held since the last call. */
static inline void vbyone_hours_count(struct vbyone_hours *hours,
				      const struct vbyone_status *status)
{
	u64 ns = ktime_get_boottime_ns() - hours->until_ns;

	hours->until_ns += ns;
	if (status->state != VBYONE_OFF)
		hours->powered_ns += ns;
	if (status->state == VBYONE_LIT) {
		hours->lit_ns += ns;
		hours->weighted_lit_ns += mul_u64_u32_div(ns, status->duty, VBYONE_FULL_DUTY);
	}
}

#endif
