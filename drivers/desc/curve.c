// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brightness levels to duties, in millionths. Lightness (CIE 1976) follows the
 * cube root of luminance, so the levels are evenly spaced in that root.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/of.h>

#include "desc.h"

/*
 * A datasheet's lowest duty is only the electrical limit, and the light may flicker
 * well above it. Returns @desc, or a copy with the board's higher one.
 */
const struct vbyone_desc *vbyone_read_lowest_duty(struct device *dev,
						  const struct vbyone_desc *desc)
{
	const char *property = "pwm-min-duty-percent";
	struct vbyone_converter *converter;
	struct vbyone_desc *raised;
	u32 percent;
	int ret;

	ret = of_property_read_u32(dev->of_node, property, &percent);
	if (ret == -EINVAL || !desc->converter)
		return desc;

	if (ret || percent >= desc->converter->max_partial_percent)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s must be a number below %u\n",
					     property, desc->converter->max_partial_percent));

	if (percent < desc->converter->min_percent)
		dev_warn(dev, "%s is %u, below the datasheet's; using %u\n",
			 property, percent, desc->converter->min_percent);
	if (percent <= desc->converter->min_percent)
		return desc;

	raised = devm_kmemdup(dev, desc, sizeof(*desc), GFP_KERNEL);
	converter = devm_kmemdup(dev, desc->converter, sizeof(*converter), GFP_KERNEL);
	if (!raised || !converter)
		return ERR_PTR(-ENOMEM);

	converter->min_percent = percent;
	raised->converter = converter;

	return raised;
}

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
