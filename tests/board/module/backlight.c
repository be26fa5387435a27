// SPDX-License-Identifier: GPL-2.0-only
/* The integrator's backlight behind an open cell. It shows as BLON whenever it gives light. */
#include <linux/backlight.h>
#include <linux/property.h>

#include "board.h"

#define MAX_BRIGHTNESS 255

static int board_backlight_update(struct backlight_device *backlight)
{
	struct board_slot *slot = bl_get_data(backlight);

	/* As a PWM would fail behind pwm-backlight. */
	if (board_call_fails(slot, CALL_PWM))
		return -EIO;

	/* As drivers do that are older than backlight_get_brightness(). */
	if (device_property_read_bool(backlight->dev.parent, "ignores-state"))
		board_drive(slot, WIRE_BLON,
			    !backlight->props.power && backlight->props.brightness);
	else
		board_drive(slot, WIRE_BLON, backlight_get_brightness(backlight) > 0);
	return 0;
}

static const struct backlight_ops board_backlight_ops = {
	.update_status = board_backlight_update,
};

static int board_backlight_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board_slot *slot = board_slot_of(dev->of_node);
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = MAX_BRIGHTNESS,
		.brightness = MAX_BRIGHTNESS,
		.power = board_level(slot, WIRE_BLON) ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF,
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, slot,
							      &board_backlight_ops, &properties));
}

static const struct of_device_id board_backlight_ids[] = {
	{ .compatible = "vbyone-board,backlight" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_backlight_ids);

struct platform_driver board_backlight_driver = {
	.probe = board_backlight_probe,
	.driver = {
		.name = "board-backlight",
		.of_match_table = board_backlight_ids,
	},
};
