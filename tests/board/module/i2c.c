// SPDX-License-Identifier: GPL-2.0-only
/* The I2C bus to the panel. A transfer takes its real time, and is recorded with its clock. */
#include <linux/delay.h>
#include <linux/i2c.h>

#include "board.h"

#define CLOCKS_PER_BYTE	9
#define LOGGED_BYTES	8

struct board_i2c {
	struct i2c_adapter adapter;
	struct board_slot *slot;
	u32 clock_ns;
	u32 plain_address;	/* of a chip that takes any message while it has power */
	bool has_chip;
	bool worn;
};

static void run_clock(struct board_i2c *bus, unsigned int bytes)
{
	u64 length = (u64)bytes * CLOCKS_PER_BYTE * bus->clock_ns;
	unsigned long sleep_us = div_u64(length + bus->clock_ns, NSEC_PER_USEC) + 1;

	scoped_guard(spinlock_irqsave, &board_lock) {
		ktime_t now = ktime_get();

		board_record(bus->slot, now, "scl %u %u", bus->clock_ns, bus->clock_ns / 2);
		board_record(bus->slot, ktime_add_ns(now, length), "scl 0 1");
	}
	usleep_range(sleep_us, sleep_us + 1);
}

static int board_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct board_i2c *bus = i2c_get_adapdata(adapter);
	bool ack = !board_call_fails(bus->slot, CALL_I2C) && bus->has_chip;
	ktime_t start = ktime_get();
	unsigned int bytes = 0;
	char text[96];
	int i, length;

	for (i = 0; i < count; i++)
		bytes += 1 + msgs[i].len;
	run_clock(bus, bytes);

	length = scnprintf(text, sizeof(text), "%02x", msgs[0].addr);
	for (i = 0; i < count && (ack || i == 0); i++) {
		struct i2c_msg *msg = &msgs[i];
		bool read = msg->flags & I2C_M_RD;
		int shown;

		if (bus->plain_address && msg->addr == bus->plain_address)
			ack = ack && board_level(bus->slot, WIRE_VDD);
		else
			ack = ack && msg->addr == BOARD_VCOM_ADDRESS &&
			      board_vcom_message(bus->slot, msg, bus->worn);
		shown = read && !ack ? 0 : min_t(int, msg->len, LOGGED_BYTES);
		length += scnprintf(text + length, sizeof(text) - length, " %c%s%*ph",
				    read ? 'r' : 'w', shown ? " " : "", shown, msg->buf);
	}

	guard(spinlock_irqsave)(&board_lock);
	board_record(bus->slot, start, "i2c %s%s", text, ack ? "" : " nak");
	return ack ? count : -ENXIO;
}

static u32 board_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm board_i2c_algorithm = {
	.master_xfer = board_i2c_xfer,
	.functionality = board_i2c_functionality,
};

static void put_channel_node(void *node)
{
	of_node_put(node);
}

/* The I2C core makes a channel the child of the adapter above it, and not of its mux. */
static int become_channel(struct device *dev, struct i2c_adapter *adapter)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "trunk", 0);
	struct i2c_adapter *trunk = of_find_i2c_adapter_by_node(node);
	bool linked;

	of_node_put(node);
	if (!trunk)
		return -EPROBE_DEFER;

	linked = device_link_add(dev, trunk->dev.parent, DL_FLAG_AUTOPROBE_CONSUMER);
	adapter->dev.parent = &trunk->dev;
	put_device(&trunk->dev);
	if (!linked)
		return -EINVAL;

	adapter->dev.of_node = of_get_child_by_name(dev->of_node, "channel");
	return devm_add_action_or_reset(dev, put_channel_node, adapter->dev.of_node);
}

static int board_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_timings timings = {};
	struct board_i2c *bus;
	int ret = 0;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	i2c_parse_fw_timings(dev, &timings, true);
	bus->slot = board_slot_of(dev->of_node);
	bus->clock_ns = NSEC_PER_SEC / timings.bus_freq_hz;
	bus->has_chip = !device_property_read_bool(dev, "no-chip");
	device_property_read_u32(dev, "plain-chip", &bus->plain_address);
	bus->worn = device_property_read_bool(dev, "worn-chip");

	strscpy(bus->adapter.name, "virtual board", sizeof(bus->adapter.name));
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &board_i2c_algorithm;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	i2c_set_adapdata(&bus->adapter, bus);
	if (device_property_present(dev, "trunk"))
		ret = become_channel(dev, &bus->adapter);

	return ret ?: devm_i2c_add_adapter(dev, &bus->adapter);
}

static const struct of_device_id board_i2c_ids[] = {
	{ .compatible = "vbyone-board,i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_i2c_ids);

struct platform_driver board_i2c_driver = {
	.probe = board_i2c_probe,
	.driver = {
		.name = "board-i2c",
		.of_match_table = board_i2c_ids,
	},
};
