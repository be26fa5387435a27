/* SPDX-License-Identifier: GPL-2.0-only */
/* For kernels without this header. */
#ifndef BOARD_DEVM_HELPERS_H
#define BOARD_DEVM_HELPERS_H

#include <linux/device.h>
#include <linux/workqueue.h>

static inline void board_cancel_delayed_work(void *work)
{
	cancel_delayed_work_sync(work);
}

static inline int devm_delayed_work_autocancel(struct device *dev, struct delayed_work *work,
					       work_func_t function)
{
	INIT_DELAYED_WORK(work, function);
	return devm_add_action(dev, board_cancel_delayed_work, work);
}

#endif
