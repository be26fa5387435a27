// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display controller in two devices, as Rockchip's and Allwinner's are. Unbinding
 * the part frees the DRM device, and nobody locks the controller for that.
 */
#include <linux/component.h>

#include "display.h"

/* All that the controller has taken is managed, and the kernel releases it next. */
static void board_aggregate_unbind(struct device *dev)
{
}

static const struct component_master_ops board_aggregate_ops = {
	.bind = board_display_bind,
	.unbind = board_aggregate_unbind,
};

static int board_is_part(struct device *dev, void *controller)
{
	return dev->driver == &board_part_driver.driver;
}

static void board_aggregate_remove(void *controller)
{
	component_master_del(controller, &board_aggregate_ops);
}

int board_aggregate_add(struct device *controller)
{
	struct component_match *match = NULL;

	component_match_add(controller, &match, board_is_part, controller);

	return PTR_ERR_OR_ZERO(match) ?:
	       component_master_add_with_match(controller, &board_aggregate_ops, match) ?:
	       devm_add_action_or_reset(controller, board_aggregate_remove, controller);
}

static const struct component_ops board_part_ops;

static void board_part_remove(void *part)
{
	component_del(part, &board_part_ops);
}

static int board_part_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *node = of_parse_phandle(dev->of_node, "controller", 0);
	struct device *controller = node ? of_fwnode_handle(node)->dev : NULL;
	struct device_link *link;

	/* So the part always comes last and goes first. */
	of_node_put(node);
	link = controller ? device_link_add(dev, controller, DL_FLAG_AUTOPROBE_CONSUMER) : NULL;
	if (!link || link->status != DL_STATE_CONSUMER_PROBE)
		return -EPROBE_DEFER;

	return component_add(dev, &board_part_ops) ?:
	       devm_add_action_or_reset(dev, board_part_remove, dev);
}

static const struct of_device_id board_part_ids[] = {
	{ .compatible = "vbyone-board,display-part" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_part_ids);

struct platform_driver board_part_driver = {
	.probe = board_part_probe,
	.driver = {
		.name = "board-display-part",
		.of_match_table = board_part_ids,
	},
};
