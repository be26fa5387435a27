// SPDX-License-Identifier: GPL-2.0-only
/*
 * The VCOM chip of the T850QVN03.4, as unforgiving as a real one could be. It
 * answers only once the supply has been up for t8, ignores writes while
 * protected, and loses a store if the supply or WP falls before it is done.
 * The times for which it is busy are assumed.
 */
#include <linux/i2c.h>
#include <linux/seq_file.h>

#include "board.h"

#define REG_COMMAND	0x00
#define REG_CODE	0x01
#define COMMAND_RESET	0x12
#define COMMAND_STORE	0x0a

#define START_MS	640
#define RESET_MS	50
#define STORE_MS	900

#define FACTORY_CODE	64
#define ERASED_CODE	127

static void finish_store(struct board_vcom *chip, ktime_t now)
{
	if (chip->storing && now >= chip->busy_until) {
		chip->storing = false;
		chip->stores++;
	}
}

void board_vcom_fit(struct board_slot *slot)
{
	slot->vcom = (struct board_vcom){ .live = FACTORY_CODE, .stored = FACTORY_CODE };
}

/* Under board_lock. */
void board_vcom_wire_moved(struct board_slot *slot, enum board_wire wire, ktime_t now)
{
	struct board_vcom *chip = &slot->vcom;

	if (wire != WIRE_VDD && wire != WIRE_WP)
		return;

	finish_store(chip, now);
	if (chip->storing) {
		chip->storing = false;
		chip->stored = ERASED_CODE;
		chip->torn_stores++;
	}
	if (wire == WIRE_VDD) {
		chip->live = chip->stored;
		chip->busy_until = ktime_add_ms(now, START_MS);
	}
}

static void write_register(struct board_vcom *chip, u8 value, bool worn, ktime_t now)
{
	if (chip->pointer == REG_CODE) {
		chip->live = value >> 1;
	} else if (chip->pointer == REG_COMMAND && value == COMMAND_RESET) {
		chip->live = chip->stored;
		chip->busy_until = ktime_add_ms(now, RESET_MS);
	} else if (chip->pointer == REG_COMMAND && value == COMMAND_STORE) {
		if (!worn)
			chip->stored = chip->live;
		chip->storing = true;
		chip->busy_until = ktime_add_ms(now, STORE_MS);
	}
}

/* Returns whether the chip acknowledged. A @worn chip takes a store, and keeps its old code. */
bool board_vcom_message(struct board_slot *slot, struct i2c_msg *msg, bool worn)
{
	struct board_vcom *chip = &slot->vcom;
	ktime_t now;
	int i;

	guard(spinlock_irqsave)(&board_lock);
	now = ktime_get();
	finish_store(chip, now);
	if (!slot->level[WIRE_VDD] || now < chip->busy_until)
		return false;

	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD) {
			msg->buf[i] = chip->pointer++ == REG_CODE ? chip->live << 1 : 0;
		} else if (i == 0) {
			chip->pointer = msg->buf[0];
		} else if (slot->level[WIRE_WP]) {
			write_register(chip, msg->buf[i], worn, now);
			chip->pointer++;
		} else {
			chip->ignored_writes++;
		}
	}
	return true;
}

static int vcom_show(struct seq_file *file, void *unused)
{
	struct board_slot *slot = file->private;
	struct board_vcom *chip = &slot->vcom;

	guard(spinlock_irqsave)(&board_lock);
	finish_store(chip, ktime_get());
	seq_printf(file, "%u %u %u %u %u\n", chip->live, chip->stored, chip->stores,
		   chip->torn_stores, chip->ignored_writes);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vcom);

static int preset_set(void *data, u64 code)
{
	struct board_slot *slot = data;

	if (code > ERASED_CODE)
		return -EINVAL;

	guard(spinlock_irqsave)(&board_lock);
	slot->vcom.live = code;
	slot->vcom.stored = code;
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(preset_fops, NULL, preset_set, "%llu\n");

void board_vcom_init(struct board_slot *slot)
{
	debugfs_create_file("vcom", 0444, slot->debugfs, slot, &vcom_fops);
	debugfs_create_file_unsafe("vcom_preset", 0200, slot->debugfs, slot, &preset_fops);
}
