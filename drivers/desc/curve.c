// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brightness levels to duties, in millionths. Lightness (CIE 1976) follows the
 * cube root of luminance, so the levels are evenly spaced in that root.
 */

#include <linux/bits.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "desc.h"

static u32 cube(u32 root)
{
	u64 square = (u64)root * root;

	return div_u64(div_u64(square * root, VBYONE_FULL_DUTY), VBYONE_FULL_DUTY);
}

static u32 cube_root(u32 duty)
{
	u32 root = 0, bit;

	for (bit = BIT(19); bit; bit >>= 1)
		if (cube(root | bit) <= duty)
			root |= bit;

	return root;
}

u32 vbyone_level_to_duty(const struct vbyone_converter *converter, unsigned int level)
{
	u32 lowest = converter->min_percent * VBYONE_PERCENT;
	u32 highest = converter->max_partial_percent * VBYONE_PERCENT;
	/* Where duties near the top are forbidden, the last level jumps over them. */
	unsigned int last = VBYONE_MAX_LEVEL - (highest < VBYONE_FULL_DUTY);
	u32 first_root, span;

	if (!level)
		return 0;
	if (level == VBYONE_MAX_LEVEL)
		return VBYONE_FULL_DUTY;

	first_root = cube_root(lowest);
	span = cube_root(highest) - first_root;

	return clamp(cube(first_root + span * (level - 1) / (last - 1)), lowest, highest);
}

/* The highest level that does not exceed @duty, but never a dark one. */
unsigned int vbyone_duty_to_level(const struct vbyone_converter *converter, u32 duty)
{
	unsigned int level = 0, bit;

	for (bit = (VBYONE_MAX_LEVEL + 1) / 2; bit; bit >>= 1)
		if (vbyone_level_to_duty(converter, level | bit) <= duty)
			level |= bit;

	return max(level, 1U);
}
