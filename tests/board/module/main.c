// SPDX-License-Identifier: GPL-2.0-only
/* Registers the providers, and gives them what they share. */
#include <linux/i2c.h>

#include "board.h"

struct board_slot board_slots[BOARD_SLOTS];
DEFINE_SPINLOCK(board_lock);

static struct dentry *board_debugfs;

static struct platform_driver *const board_drivers[] = {
	&board_gpio_driver,
	&board_regulator_driver,
	&board_pwm_driver,
	&board_i2c_driver,
	&board_sensor_driver,
	&board_backlight_driver,
	&board_hdmi_driver,
	&board_amlogic_driver,
	&board_rk628_driver,
	&board_rockchip_driver,
	&board_soc_driver,
	&board_display_driver,
	&board_part_driver,
#ifdef CONFIG_IIO_BUFFER
	&board_photodiode_driver,
#endif
	&board_nudge_driver,
};

/* The first of the slots that a node serves. */
struct board_slot *board_slot_of(const struct device_node *node)
{
	u32 slots = 0;

	of_property_read_u32(node, "slots", &slots);
	return &board_slots[slots ? __ffs(slots) % BOARD_SLOTS : 0];
}

static void board_remove_file(void *file)
{
	debugfs_remove(file);
}

/* Adds a file to the debugfs folder of @slot for as long as @dev is bound. */
int board_add_slot_file(struct device *dev, struct board_slot *slot, const char *name, umode_t mode,
			void *data, const struct file_operations *fops)
{
	return devm_add_action_or_reset(dev, board_remove_file,
					debugfs_create_file(name, mode, slot->debugfs, data, fops));
}

int board_add_file(struct device *dev, const char *name, umode_t mode, void *data,
		   const struct file_operations *fops)
{
	return board_add_slot_file(dev, board_slot_of(dev->of_node), name, mode, data, fops);
}

/* There is no exit: the kernel keeps pointers into grafted trees for ever. */
static int __init board_init(void)
{
	unsigned int i;
	int ret;

	board_debugfs = debugfs_create_dir("vbyone-board", NULL);
	ret = board_recorder_init(board_debugfs);
	if (ret)
		goto remove_files;

	for (i = 0; i < BOARD_SLOTS; i++) {
		struct board_slot *slot = &board_slots[i];
		char name[8];

		snprintf(name, sizeof(name), "slot%u", i);
		slot->index = i;
		slot->debugfs = debugfs_create_dir(name, board_debugfs);
		board_glass_init(slot);
		board_calls_init(slot);
		board_vcom_init(slot);
	}
	board_drills_init(board_debugfs);
	board_hibernation_init(board_debugfs);
	board_graft_init(board_debugfs);
	board_glass_fit(of_root);

	ret = i2c_add_driver(&board_transmitter_driver);
	if (ret)
		goto stop_recorder;

	ret = platform_register_drivers(board_drivers, ARRAY_SIZE(board_drivers));
	if (!ret)
		return 0;

	i2c_del_driver(&board_transmitter_driver);
stop_recorder:
	board_recorder_exit();
remove_files:
	debugfs_remove(board_debugfs);
	return ret;
}
module_init(board_init);

MODULE_DESCRIPTION("Virtual board for testing the V-by-One panel drivers");
MODULE_LICENSE("GPL");
