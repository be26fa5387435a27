// SPDX-License-Identifier: GPL-2.0-only
/* Deliberate bugs, which show that the debug kernel's checks do fail a run. */
#include <linux/mutex.h>
#include <linux/slab.h>

#include "board.h"

/* A stale copy of a pointer can hide a leak, but hardly so many. */
#define LEAKS 32

static int drill_leak(void *data, u64 size)
{
	unsigned int i;

	for (i = 0; i < LEAKS; i++)
		if (!kmalloc(size, GFP_KERNEL))
			return -ENOMEM;
	return 0;
}

static int drill_use_after_free(void *data, u64 size)
{
	u8 *bytes = kmalloc(size, GFP_KERNEL);

	if (!bytes)
		return -ENOMEM;

	kfree(bytes);
	READ_ONCE(*bytes);
	return 0;
}

static int drill_atomic_sleep(void *data, u64 size)
{
	guard(spinlock_irqsave)(&board_lock);
	might_sleep();
	return 0;
}

static void lock_both(struct mutex *outer, struct mutex *inner)
{
	guard(mutex)(outer);
	guard(mutex)(inner);
}

static int drill_lock_order(void *data, u64 size)
{
	static DEFINE_MUTEX(first);
	static DEFINE_MUTEX(second);

	lock_both(&first, &second);
	lock_both(&second, &first);
	return 0;
}

DEFINE_DEBUGFS_ATTRIBUTE(leak_fops, NULL, drill_leak, "%llu\n");
DEFINE_DEBUGFS_ATTRIBUTE(use_after_free_fops, NULL, drill_use_after_free, "%llu\n");
DEFINE_DEBUGFS_ATTRIBUTE(atomic_sleep_fops, NULL, drill_atomic_sleep, "%llu\n");
DEFINE_DEBUGFS_ATTRIBUTE(lock_order_fops, NULL, drill_lock_order, "%llu\n");

void board_drills_init(struct dentry *debugfs)
{
	struct dentry *folder = debugfs_create_dir("drills", debugfs);

	debugfs_create_file("leak", 0200, folder, NULL, &leak_fops);
	debugfs_create_file("use-after-free", 0200, folder, NULL, &use_after_free_fops);
	debugfs_create_file("atomic-sleep", 0200, folder, NULL, &atomic_sleep_fops);
	debugfs_create_file("lock-order", 0200, folder, NULL, &lock_order_fops);
}
