// SPDX-License-Identifier: GPL-2.0-only
/*
 * An RK628 on a soldered HDMI link, as Rockchip's drivers/misc/rk628 runs it. That driver
 * knows nothing of DRM: it polls the receiver, from a work queue that suspend freezes, and
 * starts and stops the lanes when it gets round to it. The times are the driver's own,
 * except how long the receiver takes to lock.
 */
#include <linux/delay.h>
#include <linux/reboot.h>
#include <linux/workqueue.h>

#include "rk628.h"

#define RK628_FIRST_POLL_MS	50
#define RK628_POLL_MS		2000
#define RK628_UNLOCKED_POLL_MS	200
#define RK628_HDMI_TRIES	14
#define RK628_HDMI_TRY_MS	100
#define RK628_FORMAT_MS		60
#define RK628_LANE_RETRIES	10
#define RK628_LANE_LOCK_MS	100
#define RK628_LANE_REST_MS	50
#define RK628_ASSUMED_LOCK_MS	300

struct board_rk628 {
	struct board_slot *slot;
	struct delayed_work poll;
	struct notifier_block reboot;
	u32 lock_ms;
	bool misses_gaps;
	bool resets_early;
	bool locked;
	ktime_t locked_to;	/* the start of the signal that it was set up for */
	unsigned int retries;
};

/* When each slot's signal began, or KTIME_MAX. Under board_lock. */
static ktime_t rk628_signal_since[BOARD_SLOTS];

void board_rk628_set_signal(struct board_slot *slot, bool present)
{
	ktime_t *since = &rk628_signal_since[slot->index];

	guard(spinlock_irqsave)(&board_lock);
	*since = present ? min(*since, ktime_get()) : KTIME_MAX;
}

static ktime_t rk628_signal(struct board_rk628 *chip)
{
	guard(spinlock_irqsave)(&board_lock);
	return rk628_signal_since[chip->slot->index];
}

static bool rk628_lock_to_hdmi(struct board_rk628 *chip)
{
	ktime_t began = ktime_get();
	unsigned int try;

	for (try = 0; try < RK628_HDMI_TRIES; try++) {
		msleep(RK628_HDMI_TRY_MS);
		chip->locked_to = rk628_signal(chip);
		if (ktime_ms_delta(ktime_get(), max(began, chip->locked_to)) >= chip->lock_ms) {
			msleep(RK628_FORMAT_MS);
			return rk628_signal(chip) != KTIME_MAX;
		}
	}
	return false;
}

/* It restarts the lanes for a panel that does not lock, and in the end leaves them on. */
static void rk628_start_lanes(struct board_rk628 *chip)
{
	for (;;) {
		board_drive(chip->slot, WIRE_LANES, true);
		msleep(RK628_LANE_LOCK_MS);
		if (!board_level(chip->slot, WIRE_LOCKN))
			break;
		if (chip->retries == RK628_LANE_RETRIES)
			return;

		chip->retries++;
		board_drive(chip->slot, WIRE_LANES, false);
		msleep(RK628_LANE_REST_MS);
	}
	chip->retries = 0;
}

static void rk628_poll(struct work_struct *work)
{
	struct board_rk628 *chip = container_of(work, struct board_rk628, poll.work);
	ktime_t since = rk628_signal(chip);
	unsigned int next_ms = RK628_POLL_MS;

	if (!chip->locked || since == KTIME_MAX ||
	    (since != chip->locked_to && !chip->misses_gaps)) {
		board_drive(chip->slot, WIRE_LANES, false);
		chip->locked = rk628_lock_to_hdmi(chip);
		if (chip->locked)
			rk628_start_lanes(chip);
		next_ms = RK628_UNLOCKED_POLL_MS;
	}
	queue_delayed_work(system_freezable_wq, &chip->poll, msecs_to_jiffies(next_ms));
}

static void rk628_reset(struct board_rk628 *chip)
{
	chip->locked = false;
	board_drive(chip->slot, WIRE_LANES, false);
}

static void board_rk628_shutdown(struct platform_device *pdev)
{
	struct board_rk628 *chip = platform_get_drvdata(pdev);

	cancel_delayed_work_sync(&chip->poll);
	rk628_reset(chip);
}

/* Nothing orders the chip's hooks after the display's. These two come before any other. */
static int rk628_before_shutdown(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct board_rk628 *chip = container_of(notifier, struct board_rk628, reboot);

	if (chip->resets_early) {
		rk628_reset(chip);
		cancel_delayed_work_sync(&chip->poll);
	}
	return NOTIFY_DONE;
}

static int rk628_before_suspend(struct device *dev)
{
	struct board_rk628 *chip = dev_get_drvdata(dev);

	if (chip->resets_early)
		rk628_reset(chip);
	return 0;
}

static void rk628_stop_polling(void *data)
{
	struct board_rk628 *chip = data;

	cancel_delayed_work_sync(&chip->poll);
}

static int board_rk628_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board_rk628 *chip;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	platform_set_drvdata(pdev, chip);
	chip->slot = board_slot_of(dev->of_node);
	chip->lock_ms = RK628_ASSUMED_LOCK_MS;
	device_property_read_u32(dev, "hdmi-lock-ms", &chip->lock_ms);
	chip->misses_gaps = device_property_read_bool(dev, "misses-gaps");
	chip->resets_early = device_property_read_bool(dev, "resets-early");
	chip->reboot.notifier_call = rk628_before_shutdown;
	chip->reboot.priority = INT_MIN;

	chip->locked = board_level(chip->slot, WIRE_LANES);
	board_rk628_set_signal(chip->slot, false);
	board_rk628_set_signal(chip->slot, chip->locked);
	chip->locked_to = rk628_signal(chip);

	INIT_DELAYED_WORK(&chip->poll, rk628_poll);
	queue_delayed_work(system_freezable_wq, &chip->poll, msecs_to_jiffies(RK628_FIRST_POLL_MS));

	return devm_add_action_or_reset(dev, rk628_stop_polling, chip) ?:
	       devm_register_reboot_notifier(dev, &chip->reboot);
}

static const struct dev_pm_ops board_rk628_pm = { .prepare = rk628_before_suspend };

static const struct of_device_id board_rk628_ids[] = {
	{ .compatible = "vbyone-board,rk628" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_rk628_ids);

struct platform_driver board_rk628_driver = {
	.probe = board_rk628_probe,
	.shutdown = board_rk628_shutdown,
	.driver = {
		.name = "board-rk628",
		.of_match_table = board_rk628_ids,
		.pm = &board_rk628_pm,
	},
};
