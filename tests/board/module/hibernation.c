// SPDX-License-Identifier: GPL-2.0-only
/* The devices' side of hibernation, with no image, so that a test can move wires in between. */
#include <linux/pm.h>
#include <linux/suspend.h>

#include "board.h"

static int set_hibernating(void *data, u64 on)
{
	unsigned int flags = board_lock_system_sleep();
	int ret = 0;

	if (on)
		ret = dpm_suspend_start(PMSG_FREEZE);
	else
		dpm_resume_end(PMSG_RESTORE);
	board_unlock_system_sleep(flags);

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(hibernating_fops, NULL, set_hibernating, "%llu\n");

void board_hibernation_init(struct dentry *debugfs)
{
	debugfs_create_file("hibernating", 0200, debugfs, NULL, &hibernating_fops);
}
