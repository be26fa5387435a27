// SPDX-License-Identifier: GPL-2.0-only
/* A switched supply, which feeds the same wire of one slot or of several. */
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "../../../drivers/compat/provider.h"
#include "board.h"

struct board_regulator {
	struct regulator_desc desc;
	struct board_slot *first_slot;
	enum board_wire wire;
	u32 slots;
};

static int board_regulator_switch(struct regulator_dev *rdev, bool on)
{
	struct board_regulator *supply = rdev_get_drvdata(rdev);
	unsigned int i;

	if (board_call_fails(supply->first_slot, CALL_REGULATOR))
		return -EIO;

	for (i = 0; i < BOARD_SLOTS; i++)
		if (supply->slots & BIT(i))
			board_drive(&board_slots[i], supply->wire, on);
	return 0;
}

static int board_regulator_enable(struct regulator_dev *rdev)
{
	return board_regulator_switch(rdev, true);
}

static int board_regulator_disable(struct regulator_dev *rdev)
{
	return board_regulator_switch(rdev, false);
}

static int board_regulator_is_enabled(struct regulator_dev *rdev)
{
	struct board_regulator *supply = rdev_get_drvdata(rdev);

	return board_level(supply->first_slot, supply->wire);
}

static const struct regulator_ops board_regulator_ops = {
	.enable = board_regulator_enable,
	.disable = board_regulator_disable,
	.is_enabled = board_regulator_is_enabled,
};

/* The core keeps its hold on an input that once failed to go off, and would warn of it. */
static void board_regulator_release_input(void *data)
{
	struct regulator_dev *rdev = data;

	if (!rdev->use_count && regulator_is_enabled(rdev->supply) > 0)
		regulator_disable(rdev->supply);
}

static int board_regulator_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	struct board_regulator *supply;
	struct regulator_dev *rdev;
	const char *name = "";
	int wire;

	supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	if (!supply)
		return -ENOMEM;

	device_property_read_string(dev, "wire", &name);
	wire = match_string(board_wire_names, WIRE_COUNT, name);
	if (wire < 0)
		return dev_err_probe(dev, wire, "there is no wire '%s'\n", name);

	supply->wire = wire;
	supply->first_slot = board_slot_of(dev->of_node);
	device_property_read_u32(dev, "slots", &supply->slots);

	supply->desc.name = dev_name(dev);
	supply->desc.owner = THIS_MODULE;
	supply->desc.type = REGULATOR_VOLTAGE;
	supply->desc.ops = &board_regulator_ops;
	/* As regulator-fixed has them. */
	if (device_property_present(dev, "vin-supply")) {
		struct device *input = vbyone_provider_of(dev, "vin-supply");

		/* Without fw_devlink, nothing else makes it come after its input and go first. */
		if (!input || !device_link_add(dev, input, DL_FLAG_AUTOPROBE_CONSUMER))
			return -EPROBE_DEFER;

		supply->desc.supply_name = "vin";
	}
	device_property_read_u32(dev, "off-on-delay-us", &supply->desc.off_on_delay);

	config.init_data = of_get_regulator_init_data(dev, dev->of_node, &supply->desc);
	config.driver_data = supply;
	rdev = devm_regulator_register(dev, &supply->desc, &config);
	if (IS_ERR(rdev) || !rdev->supply)
		return PTR_ERR_OR_ZERO(rdev);

	return devm_add_action_or_reset(dev, board_regulator_release_input, rdev);
}

static const struct of_device_id board_regulator_ids[] = {
	{ .compatible = "vbyone-board,regulator" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_regulator_ids);

struct platform_driver board_regulator_driver = {
	.probe = board_regulator_probe,
	.driver = {
		.name = "board-regulator",
		.of_match_table = board_regulator_ids,
	},
};
