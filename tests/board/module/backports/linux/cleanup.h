/* SPDX-License-Identifier: GPL-2.0-only */
/* For kernels without this header: guards for the two kinds of lock that the board takes. */
#ifndef BOARD_CLEANUP_H
#define BOARD_CLEANUP_H

#include <linux/mutex.h>
#include <linux/spinlock.h>

struct board_guard {
	struct mutex *sleeping; /* whichever of these is set is held */
	spinlock_t *spinning; /* with @flags */
	unsigned long flags;
	bool done;
};

static inline struct board_guard board_guard_mutex(struct mutex *lock)
{
	mutex_lock(lock);
	return (struct board_guard){ .sleeping = lock };
}

static inline struct board_guard board_guard_spinlock_irqsave(spinlock_t *lock)
{
	struct board_guard held = { .spinning = lock };

	spin_lock_irqsave(lock, held.flags);
	return held;
}

static inline void board_guard_end(struct board_guard *held)
{
	if (held->sleeping)
		mutex_unlock(held->sleeping);
	else
		spin_unlock_irqrestore(held->spinning, held->flags);
}

#ifndef __cleanup
#define __cleanup(function) __attribute__((__cleanup__(function)))
#endif

#define guard(kind) \
	struct board_guard __UNIQUE_ID(held) __cleanup(board_guard_end) = board_guard_##kind

#define scoped_guard(kind, lock) \
	for (struct board_guard held __cleanup(board_guard_end) = board_guard_##kind(lock); \
	     !held.done; held.done = true)

#endif
