// SPDX-License-Identifier: GPL-2.0-only
/* Counts the calls that drivers make to the providers, and fails chosen ones. */
#include "board.h"

static const char *const call_names[CALL_COUNT] = {
	[CALL_REGULATOR] = "regulator",
	[CALL_PWM] = "pwm",
	[CALL_GPIO] = "gpio",
	[CALL_I2C] = "i2c",
};

/* For a call that has no way to report an error. */
void board_count_call(struct board_slot *slot, enum board_call kind)
{
	guard(spinlock_irqsave)(&board_lock);
	slot->calls[kind].calls++;
}

bool board_call_fails(struct board_slot *slot, enum board_call kind)
{
	struct board_calls *calls = &slot->calls[kind];

	guard(spinlock_irqsave)(&board_lock);
	WARN(slot->level[WIRE_ASLEEP], "a call into a %s that is asleep\n", call_names[kind]);
	calls->calls++;
	if (!calls->fail_nth || --calls->fail_nth)
		return false;

	calls->failures++;
	if (calls->fail_times > 1) {
		calls->fail_times--;
		calls->fail_nth = 1;
	}
	return true;
}

void board_calls_init(struct board_slot *slot)
{
	enum board_call kind;

	for (kind = 0; kind < CALL_COUNT; kind++) {
		struct dentry *folder = debugfs_create_dir(call_names[kind], slot->debugfs);
		struct board_calls *calls = &slot->calls[kind];

		debugfs_create_u32("calls", 0444, folder, &calls->calls);
		debugfs_create_u32("failures", 0444, folder, &calls->failures);
		debugfs_create_u32("fail_nth", 0644, folder, &calls->fail_nth);
		debugfs_create_u32("fail_times", 0644, folder, &calls->fail_times);
	}
}
