// SPDX-License-Identifier: GPL-2.0-only
/*
 * Another maker's transmitter, on I2C. Like most such drivers, it keeps a bare
 * pointer to its panel and links no devices. Its lanes follow the CRTC.
 */
#include <linux/i2c.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>

#include "board.h"

struct board_transmitter {
	struct drm_bridge bridge;
	struct drm_bridge *next;
};

static int board_transmitter_attach(struct drm_bridge *bridge,
				    VBYONE_ATTACH_ENCODER enum drm_bridge_attach_flags flags)
{
	struct board_transmitter *transmitter = container_of(bridge, typeof(*transmitter), bridge);

	return drm_bridge_attach(bridge->encoder, transmitter->next, bridge, flags);
}

static const struct drm_bridge_funcs board_transmitter_funcs = {
	.attach = board_transmitter_attach,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int board_transmitter_probe(struct i2c_client *client)
{
	struct board_transmitter *transmitter;
	struct device *dev = &client->dev;

	transmitter = devm_drm_bridge_alloc(dev, struct board_transmitter, bridge,
					    &board_transmitter_funcs);
	if (IS_ERR(transmitter))
		return PTR_ERR(transmitter);

	transmitter->next = devm_drm_of_get_bridge(dev, dev->of_node, 1, 0);
	if (IS_ERR(transmitter->next))
		return dev_err_probe(dev, PTR_ERR(transmitter->next), "no panel\n");

	transmitter->bridge.of_node = dev->of_node;
	return devm_drm_bridge_add(dev, &transmitter->bridge);
}

static const struct of_device_id board_transmitter_ids[] = {
	{ .compatible = "vbyone-board,transmitter" },
	{ }
};

struct i2c_driver board_transmitter_driver = {
	.BOARD_I2C_PROBE = board_transmitter_probe,
	.driver = {
		.name = "board-transmitter",
		.of_match_table = board_transmitter_ids,
	},
};
