// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HDMI source and the converter on its port. The source tells no driver what it
 * does, and suspends and shuts down ahead of the converter, as a real one may. The
 * converter's signal pin is late at both edges, so it hides a short gap. Both delays
 * are assumed.
 */
#include <linux/of_platform.h>
#include <linux/pm.h>

#include "board.h"

#define DEFAULT_HOT_PLUG_MS	300
#define DEFAULT_SIGNAL_DELAY_MS	20

struct board_hdmi {
	struct board_slot *slot;
	struct hrtimer timer;
	u32 hot_plug_ms;
	u32 signal_delay_ms;

	/* Under board_lock. */
	bool playing;
	bool stopped;		/* for suspend or shutdown */
	bool detected;		/* kept apart from the wire, which a test may disturb */
};

static void hdmi_follow(struct board_hdmi *hdmi)
{
	struct board_slot *slot = hdmi->slot;
	ktime_t now = ktime_get(), next = KTIME_MAX, plugged_at, detected_at;
	bool powered = slot->level[WIRE_ENCODER_POWER];
	bool sends = powered && hdmi->playing && !hdmi->stopped;

	plugged_at = ktime_add_ms(slot->moved[WIRE_ENCODER_POWER], hdmi->hot_plug_ms);
	if (sends && now < plugged_at) {
		sends = false;
		next = plugged_at;
	}
	board_drive_locked(slot, WIRE_CRTC, sends);

	detected_at = ktime_add_ms(slot->moved[WIRE_CRTC], hdmi->signal_delay_ms);
	if (hdmi->detected != sends && powered && ktime_get() < detected_at) {
		next = min(next, detected_at);
	} else if (hdmi->detected != sends) {
		hdmi->detected = sends;
		board_drive_locked(slot, WIRE_SIGNAL, sends);
	}

	if (next != KTIME_MAX)
		hrtimer_start(&hdmi->timer, next, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart hdmi_on_timer(struct hrtimer *timer)
{
	guard(spinlock_irqsave)(&board_lock);
	hdmi_follow(container_of(timer, struct board_hdmi, timer));
	return HRTIMER_NORESTART;
}

void board_hdmi_wire_moved(struct board_hdmi *hdmi, enum board_wire wire)
{
	if (wire == WIRE_ENCODER_POWER)
		hrtimer_start(&hdmi->timer, ktime_get(), HRTIMER_MODE_ABS);
}

static void hdmi_set(struct board_hdmi *hdmi, bool *flag, bool value)
{
	guard(spinlock_irqsave)(&board_lock);
	*flag = value;
	hdmi_follow(hdmi);
}

static int hdmi_source_set(void *data, u64 playing)
{
	struct board_hdmi *hdmi = data;

	hdmi_set(hdmi, &hdmi->playing, playing);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(hdmi_source_fops, NULL, hdmi_source_set, "%llu\n");

static void hdmi_disconnect(void *data)
{
	struct board_hdmi *hdmi = data;

	scoped_guard(spinlock_irqsave, &board_lock)
		hdmi->slot->hdmi = NULL;
	hrtimer_cancel(&hdmi->timer);
}

static int hdmi_go_before_converter(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "converter", 0);
	struct platform_device *converter = of_find_device_by_node(node);
	bool linked;

	of_node_put(node);
	if (!converter)
		return -EPROBE_DEFER;

	linked = device_link_add(dev, &converter->dev, DL_FLAG_STATELESS);
	put_device(&converter->dev);
	return linked ? 0 : -EINVAL;
}

static int board_hdmi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board_hdmi *hdmi;
	int ret;

	hdmi = devm_kzalloc(dev, sizeof(*hdmi), GFP_KERNEL);
	if (!hdmi)
		return -ENOMEM;

	ret = hdmi_go_before_converter(dev);
	if (ret)
		return ret;

	platform_set_drvdata(pdev, hdmi);
	hdmi->slot = board_slot_of(dev->of_node);
	hdmi->hot_plug_ms = DEFAULT_HOT_PLUG_MS;
	hdmi->signal_delay_ms = DEFAULT_SIGNAL_DELAY_MS;
	device_property_read_u32(dev, "hot-plug-ms", &hdmi->hot_plug_ms);
	device_property_read_u32(dev, "signal-delay-ms", &hdmi->signal_delay_ms);
	hrtimer_setup(&hdmi->timer, hdmi_on_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	scoped_guard(spinlock_irqsave, &board_lock) {
		hdmi->playing = hdmi->slot->level[WIRE_CRTC];
		hdmi->detected = hdmi->slot->level[WIRE_SIGNAL];
		hdmi->slot->hdmi = hdmi;
		hdmi_follow(hdmi);
	}

	return devm_add_action_or_reset(dev, hdmi_disconnect, hdmi) ?:
	       board_add_file(dev, "source", 0200, hdmi, &hdmi_source_fops);
}

static int board_hdmi_suspend(struct device *dev)
{
	struct board_hdmi *hdmi = dev_get_drvdata(dev);

	hdmi_set(hdmi, &hdmi->stopped, true);
	return 0;
}

static int board_hdmi_resume(struct device *dev)
{
	struct board_hdmi *hdmi = dev_get_drvdata(dev);

	hdmi_set(hdmi, &hdmi->stopped, false);
	return 0;
}

static void board_hdmi_shutdown(struct platform_device *pdev)
{
	board_hdmi_suspend(&pdev->dev);
}

static const struct dev_pm_ops board_hdmi_pm = {
	.suspend = board_hdmi_suspend,
	.resume = board_hdmi_resume,
};

static const struct of_device_id board_hdmi_ids[] = {
	{ .compatible = "vbyone-board,hdmi" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_hdmi_ids);

struct platform_driver board_hdmi_driver = {
	.probe = board_hdmi_probe,
	.shutdown = board_hdmi_shutdown,
	.driver = {
		.name = "board-hdmi",
		.of_match_table = board_hdmi_ids,
		.pm = &board_hdmi_pm,
	},
};
