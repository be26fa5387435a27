// SPDX-License-Identifier: GPL-2.0-only
/*
 * An RK628 as Rockchip's drivers/misc/rk628 runs it, in its newest version and in an old one.
 * That driver knows nothing of DRM. With HDMI in, it polls the receiver from a work queue that
 * suspend freezes. With RGB in, it starts the lanes as it probes. The times are the driver's own,
 * except how long the receiver takes to lock and how long the I2C transfers take.
 */
#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/fb.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>
#include <linux/workqueue.h>

#include "rk628.h"

#define RK628_FIRST_POLL_MS	50
#define RK628_UNLOCKED_POLL_MS	200
#define RK628_HDMI_TRIES	14
#define RK628_FORMAT_MS		60
#define RK628_RESET_MS		40
#define RK628_LANE_RETRIES	10
#define RK628_LANE_LOCK_READS	100
#define RK628_LANE_REST_MS	50
#define RK628_ASSUMED_I2C_US	10000

/* The PHY drives the panel's inputs for longer than the lanes carry video. */
#define WIRE_PHY WIRE_SIGNAL

struct rk628_version {
	const char *supply;
	u32 poll_ms;
	u32 hdmi_try_ms;
	u32 assumed_lock_ms;
};

static const struct rk628_version rk628_new = { "panel-power", 2000, 100, 300 };
static const struct rk628_version rk628_old = { "power", 30, 2, 20 };

struct board_rk628 {
	struct board_slot *slot;
	const struct rk628_version *version;
	struct regulator *supply;
	struct backlight_device *backlight;
	struct delayed_work poll;
	struct notifier_block reboot;
	struct notifier_block fb;
	u32 lock_ms;
	u32 format_ms;
	bool hdmi_in;
	bool has_output;
	bool has_fb;		/* it hears of a blank, in place of suspend and resume */
	bool misses_gaps;
	bool resets_early;
	bool waits_for_signal;
	bool removing;
	bool in_reset;
	bool enabled;		/* as the driver believes */
	bool locked;
	ktime_t locked_to;	/* the start of the signal that it was set up for */
	unsigned int retries;
	int blank;
};

/* When each slot's signal began, or KTIME_MAX. Under board_lock. */
static ktime_t rk628_signal_since[BOARD_SLOTS];

void board_rk628_set_signal(struct board_slot *slot, bool present)
{
	ktime_t *since = &rk628_signal_since[slot->index];

	guard(spinlock_irqsave)(&board_lock);
	*since = present ? min(*since, ktime_get()) : KTIME_MAX;
}

void board_rk628_fit(struct board_slot *slot)
{
	rk628_signal_since[slot->index] = slot->level[WIRE_CRTC] ? 0 : KTIME_MAX;
}

static ktime_t rk628_signal(struct board_rk628 *chip)
{
	guard(spinlock_irqsave)(&board_lock);
	return READ_ONCE(chip->in_reset) ? KTIME_MAX : rk628_signal_since[chip->slot->index];
}

static bool rk628_is_old(struct board_rk628 *chip)
{
	return chip->version == &rk628_old;
}

static bool rk628_lock_to_hdmi(struct board_rk628 *chip)
{
	ktime_t began = ktime_get();
	unsigned int try = 0;

	while (try < RK628_HDMI_TRIES && !READ_ONCE(chip->removing)) {
		msleep(chip->version->hdmi_try_ms);
		chip->locked_to = rk628_signal(chip);
		if (ktime_ms_delta(ktime_get(), max(began, chip->locked_to)) >= chip->lock_ms) {
			msleep(chip->format_ms);
			return rk628_signal(chip) != KTIME_MAX;
		}
		try += try || !chip->waits_for_signal || chip->locked_to != KTIME_MAX;
	}
	return false;
}

static void rk628_write_registers(struct board_rk628 *chip, enum board_wire wire, bool on)
{
	usleep_range(RK628_ASSUMED_I2C_US, RK628_ASSUMED_I2C_US + 100);
	board_drive(chip->slot, wire, on && !READ_ONCE(chip->in_reset));
}

static void rk628_switch_supply(struct board_rk628 *chip, bool on)
{
	if (chip->supply)
		WARN_ON(on ? regulator_enable(chip->supply) : regulator_disable(chip->supply));
}

static void rk628_stop_lanes(struct board_rk628 *chip)
{
	backlight_disable(chip->backlight);
	rk628_switch_supply(chip, false);
	rk628_write_registers(chip, WIRE_LANES, false);
	rk628_write_registers(chip, WIRE_PHY, false);
}

static bool rk628_panel_locks(struct board_rk628 *chip)
{
	unsigned int i;

	for (i = 0; i < RK628_LANE_LOCK_READS; i++) {
		if (!board_level(chip->slot, WIRE_LOCKN))
			return true;
		usleep_range(1000, 1100);
	}
	return false;
}

/* The new driver restarts lanes that do not lock. In the end it leaves them on, silently. */
static void rk628_start_lanes(struct board_rk628 *chip)
{
	for (;;) {
		rk628_write_registers(chip, WIRE_PHY, true);
		rk628_switch_supply(chip, true);
		rk628_write_registers(chip, WIRE_LANES, true);
		if (rk628_is_old(chip) || rk628_panel_locks(chip))
			break;
		if (chip->retries == RK628_LANE_RETRIES)
			return;

		chip->retries++;
		rk628_stop_lanes(chip);
		msleep(RK628_LANE_REST_MS);
	}
	chip->retries = 0;
	backlight_enable(chip->backlight);
}

static void rk628_display_off(struct board_rk628 *chip)
{
	if (chip->enabled && chip->has_output)
		rk628_stop_lanes(chip);
	chip->enabled = false;
	chip->locked = false;
}

static void rk628_display_on(struct board_rk628 *chip)
{
	if (chip->enabled)
		return;

	chip->locked = chip->hdmi_in && rk628_lock_to_hdmi(chip);
	chip->enabled = chip->locked || !chip->hdmi_in;
	if (chip->enabled && chip->has_output)
		rk628_start_lanes(chip);
}

static void rk628_poll_in(struct board_rk628 *chip, unsigned int ms)
{
	queue_delayed_work(system_freezable_wq, &chip->poll, msecs_to_jiffies(ms));
}

static void rk628_poll(struct work_struct *work)
{
	struct board_rk628 *chip = container_of(work, struct board_rk628, poll.work);
	ktime_t since = rk628_signal(chip);
	unsigned int next_ms = chip->version->poll_ms;

	if (!chip->locked || since == KTIME_MAX ||
	    (since != chip->locked_to && !chip->misses_gaps)) {
		rk628_display_off(chip);
		rk628_display_on(chip);
		next_ms = RK628_UNLOCKED_POLL_MS;
	}
	rk628_poll_in(chip, next_ms);
}

/* With no call to anyone. */
static void rk628_reset(struct board_rk628 *chip)
{
	chip->locked = false;
	board_drive(chip->slot, WIRE_LANES, false);
	board_drive(chip->slot, WIRE_PHY, false);
}

static void rk628_hold_in_reset(struct board_rk628 *chip)
{
	WRITE_ONCE(chip->in_reset, true);
	rk628_reset(chip);
}

static void rk628_restart(struct board_rk628 *chip)
{
	if (!chip->enabled) {
		rk628_reset(chip);
		msleep(RK628_RESET_MS);
	}
	WRITE_ONCE(chip->in_reset, false);
}

/* Once it has heard a blank, only an unblank makes it look at its input again. */
static int rk628_fb_event(struct notifier_block *notifier, unsigned long event, void *data)
{
#ifdef FB_EVENT_BLANK
	struct board_rk628 *chip = container_of(notifier, struct board_rk628, fb);
	int *blank = event == FB_EVENT_BLANK ? ((struct fb_event *)data)->data : NULL;

	if (!blank || *blank == chip->blank || !chip->has_fb)
		return NOTIFY_DONE;

	chip->blank = *blank;
	if (*blank == FB_BLANK_POWERDOWN) {
		cancel_delayed_work_sync(&chip->poll);
		rk628_display_off(chip);
		rk628_hold_in_reset(chip);
	} else if (*blank == FB_BLANK_UNBLANK) {
		rk628_restart(chip);
		if (chip->hdmi_in)
			rk628_poll_in(chip, RK628_FIRST_POLL_MS);
		else
			rk628_display_on(chip);
	}
#endif
	return NOTIFY_DONE;
}

/* The poll goes on, and finds no signal. */
static void board_rk628_shutdown(struct platform_device *pdev)
{
	struct board_rk628 *chip = platform_get_drvdata(pdev);

	if (!rk628_is_old(chip))
		rk628_hold_in_reset(chip);
}

/* Nothing orders the chip's hooks after the display's. These two come before any other. */
static int rk628_before_shutdown(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct board_rk628 *chip = container_of(notifier, struct board_rk628, reboot);

	if (chip->resets_early)
		rk628_hold_in_reset(chip);
	return NOTIFY_DONE;
}

static int rk628_before_suspend(struct device *dev)
{
	struct board_rk628 *chip = dev_get_drvdata(dev);

	if (chip->resets_early)
		rk628_reset(chip);
	return 0;
}

static int board_rk628_suspend(struct device *dev)
{
	struct board_rk628 *chip = dev_get_drvdata(dev);

	if (!chip->has_fb)
		rk628_display_off(chip);
	return 0;
}

static int board_rk628_resume(struct device *dev)
{
	struct board_rk628 *chip = dev_get_drvdata(dev);

	if (!chip->has_fb && (rk628_is_old(chip) || !chip->hdmi_in))
		rk628_display_on(chip);
	return 0;
}

/* The new driver makes no call here, and leaves the kernel to complain of its supply. */
static void rk628_remove(void *data)
{
	struct board_rk628 *chip = data;

	WRITE_ONCE(chip->removing, true);
	fb_unregister_client(&chip->fb);
	cancel_delayed_work_sync(&chip->poll);
	if (chip->supply)
		rk628_display_off(chip);
}

static void rk628_put_backlight(void *backlight)
{
	put_device(&((struct backlight_device *)backlight)->dev);
}

static int rk628_get_panel(struct board_rk628 *chip, struct device *dev)
{
	struct device_node *node;

	chip->supply = devm_regulator_get_optional(dev, chip->version->supply);
	if (chip->supply == ERR_PTR(-ENODEV))
		chip->supply = NULL;
	if (IS_ERR(chip->supply))
		return PTR_ERR(chip->supply);

	node = of_parse_phandle(dev->of_node, "panel-backlight", 0);
	if (!node)
		return 0;

	chip->backlight = of_find_backlight_by_node(node);
	of_node_put(node);
	if (!chip->backlight)
		return -EPROBE_DEFER;

	return devm_add_action_or_reset(dev, rk628_put_backlight, chip->backlight);
}

static bool rk628_has_child(struct device *dev, const char *name)
{
	struct device_node *child = of_get_child_by_name(dev->of_node, name);

	of_node_put(child);
	return child;
}

static void rk628_read_node(struct board_rk628 *chip, struct device *dev)
{
	bool old = device_property_read_bool(dev, "old-driver");

	chip->version = old ? &rk628_old : &rk628_new;
	chip->lock_ms = chip->version->assumed_lock_ms;
	chip->format_ms = RK628_FORMAT_MS;
	device_property_read_u32(dev, "hdmi-lock-ms", &chip->lock_ms);
	device_property_read_u32(dev, "infoframe-ms", &chip->format_ms);
	chip->misses_gaps = device_property_read_bool(dev, "misses-gaps");
	chip->resets_early = device_property_read_bool(dev, "resets-early");
	chip->waits_for_signal = device_property_read_bool(dev, "waits-for-signal");
	chip->has_fb = !old && !device_property_read_bool(dev, "no-fb");

	/* Any input that it does not know is RGB. */
	chip->hdmi_in = device_property_read_bool(dev, "rk628,hdmi-in") ||
			(!old && device_property_read_bool(dev, "rk628-hdmi-in"));
	chip->has_output = rk628_has_child(dev, "rk628-gvi") ||
			   (!old && rk628_has_child(dev, "rk628-gvi-out"));
}

static int board_rk628_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board_rk628 *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	platform_set_drvdata(pdev, chip);
	chip->slot = board_slot_of(dev->of_node);
	chip->reboot.notifier_call = rk628_before_shutdown;
	chip->reboot.priority = INT_MIN;
	chip->fb.notifier_call = rk628_fb_event;
	INIT_DELAYED_WORK(&chip->poll, rk628_poll);
	rk628_read_node(chip, dev);
	ret = rk628_get_panel(chip, dev);
	if (ret)
		return ret;

	/* The new driver adopts a chip that shows a boot logo. The old one resets it. */
	if (!rk628_is_old(chip) && board_level(chip->slot, WIRE_LANES)) {
		chip->enabled = true;
		chip->locked = true;
		chip->locked_to = rk628_signal(chip);
		rk628_switch_supply(chip, true);
	}
	rk628_restart(chip);

	if (rk628_is_old(chip) || !chip->hdmi_in)
		rk628_display_on(chip);
	if (chip->hdmi_in)
		rk628_poll_in(chip, RK628_FIRST_POLL_MS);
	fb_register_client(&chip->fb);

	return devm_add_action_or_reset(dev, rk628_remove, chip) ?:
	       devm_register_reboot_notifier(dev, &chip->reboot);
}

static const struct dev_pm_ops board_rk628_pm = {
	.prepare = rk628_before_suspend,
	SET_SYSTEM_SLEEP_PM_OPS(board_rk628_suspend, board_rk628_resume)
};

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
