// SPDX-License-Identifier: GPL-2.0-only
/*
 * Orders a panel around the lanes of an RK628. Every version of Rockchip's driver calls the
 * supply and the backlight that its node names in this order:
 *
 *	start:	PHY on, supply on, lanes on, backlight on
 *	stop:	backlight off, supply off, lanes off, PHY off
 *
 * Both calls of the supply are on the wrong side of the lanes. So DRM switches 12 V on, before
 * the chip has an input, and a timer switches it off. Only the backlight's call is kept waiting.
 *
 * Built with CONFIG_FB, the newer versions have no suspend hook, and stop and start when a
 * framebuffer is blanked. We send them that notice when nothing else would move the lanes.
 * To take their input away would not do for suspend: they then wait for it in a work item,
 * which fails the freeze.
 */

#include <linux/console.h>
#include <linux/reboot.h>

#include "../compat/fb-blank.h"
#include "../compat/provider.h"
#include "../core/core.h"
#include "../quirks/no-gate.h"
#include "rk628-lanes.h"

/* These three are assumed. The driver gives the panel 100 reads, 1 ms apart, to lock. */
#define STEADY_MS 500
/* It polls HDMI every 2 s, and a poll can take 3 s. */
#define STOP_MS 6000
/* It may then take 4.5 s to lock. */
#define START_MS 10000

/* For a supply that keeps failing. */
#define RETRY_MS 1000

static struct vbyone_rk628_lanes vbyone_rk628_lanes(struct vbyone_rk628 *rk628)
{
	struct vbyone_rk628_lanes lanes;

	spin_lock(&rk628->lanes_lock);
	lanes = rk628->lanes;
	spin_unlock(&rk628->lanes_lock);

	return lanes;
}

static void vbyone_rk628_await_lanes(struct vbyone_rk628 *rk628)
{
	spin_lock(&rk628->lanes_lock);
	rk628->lanes.awaited = !rk628->lanes.running;
	spin_unlock(&rk628->lanes_lock);
}

/* Whether @ms have passed since @since. If not, there is another update when they have. */
static bool vbyone_rk628_elapsed(struct vbyone_rk628 *rk628, ktime_t since, u32 ms)
{
	s64 left_us = ktime_us_delta(ktime_add_ms(since, ms), ktime_get_boottime());

	if (left_us > 0)
		queue_delayed_work(system_long_wq, &rk628->update_work, usecs_to_jiffies(left_us));

	return left_us <= 0;
}

static void vbyone_rk628_warn(struct vbyone_rk628 *rk628, const char *what)
{
	if (!rk628->warned)
		dev_warn(rk628->dev, "the panel stays dark: %pOF %s\n", rk628->node.np, what);

	rk628->warned = true;
}

/*
 * The newest driver makes no backlight call for lanes that it finds running, or for lanes that it
 * leaves running after its last try for a lock. LOCKN lets the core judge those for itself.
 */
static void vbyone_rk628_watch_start(struct vbyone_rk628 *rk628,
				     const struct vbyone_rk628_lanes *lanes)
{
	struct device *chip = vbyone_device_of(rk628->node.np);
	struct vbyone_status status;

	if (!lanes->running) {
		if (!READ_ONCE(rk628->blanked) && !rk628->warned &&
		    vbyone_rk628_elapsed(rk628, max(lanes->changed_at, rk628->asked_at), START_MS))
			vbyone_rk628_warn(rk628, chip && READ_ONCE(chip->driver) ?
					  "has not started its lanes" : "has no driver");
		return;
	}

	if (rk628->steady || rk628->steady_at >= lanes->changed_at ||
	    !vbyone_rk628_elapsed(rk628, lanes->changed_at, STEADY_MS))
		return;

	vbyone_get_status(rk628->core, &status);
	if (status.lock == VBYONE_LOCK_UNKNOWN && !lanes->inherited) {
		vbyone_rk628_warn(rk628, "has found no lock on its lanes");
		return;
	}

	/* So that the call which stops them is a change. */
	rk628->backlight->props.state &= ~BL_CORE_FBBLANK;
	rk628->steady = true;
}

static bool vbyone_rk628_needs_power(struct vbyone_rk628 *rk628,
				     const struct vbyone_rk628_lanes *lanes)
{
	ktime_t since = max(lanes->changed_at, rk628->asked_at);

	if (lanes->running || lanes->awaited)
		return true;
	if (!rk628->suspended && (rk628->prepared || rk628->enabled))
		return true;

	/* The lanes outlast their report, a retry may follow, and a start may be under way. */
	return rk628->powered && !vbyone_rk628_elapsed(rk628, since, rk628->hold_ms);
}

/* Tells the core what DRM and the chip now come to. Returns the error of switching 12 V on. */
static int vbyone_rk628_update(struct vbyone_rk628 *rk628)
{
	bool shown = rk628->enabled && !rk628->darkened;
	struct vbyone_core *core = rk628->core;
	struct vbyone_rk628_lanes lanes;
	bool video;
	int ret;

	lockdep_assert_held(&rk628->lock);
	if (!core)
		return -ENODEV;

	/* A report that comes after this queues the work again. */
	cancel_delayed_work(&rk628->update_work);
	lanes = vbyone_rk628_lanes(rk628);
	if (shown)
		vbyone_rk628_watch_start(rk628, &lanes);

	video = shown && lanes.running && rk628->steady;
	if (rk628->video && !video) {
		vbyone_video_off(core);
		rk628->video = false;
		lanes = vbyone_rk628_lanes(rk628);
	}

	if (!vbyone_rk628_needs_power(rk628, &lanes)) {
		if (rk628->powered)
			vbyone_power_off(core);
		WRITE_ONCE(rk628->powered, false);
		wake_up_all(&rk628->powered_off);
		return 0;
	}

	if (!rk628->powered) {
		if (lanes.running)
			dev_warn_ratelimited(rk628->dev, "the lanes run while the panel has no power\n");
		ret = vbyone_power_on(core);
		if (ret && ret != -ESHUTDOWN && !rk628->suspended)
			mod_delayed_work(system_long_wq, &rk628->update_work,
					 msecs_to_jiffies(RETRY_MS));
		if (ret)
			return ret;

		WRITE_ONCE(rk628->powered, true);
		if (rk628->offer_due)
			queue_work(system_freezable_wq, &rk628->offer_work);
		rk628->offer_due = false;
	}

	if (video && !rk628->video)
		vbyone_video_on(core);
	rk628->video = video;

	return 0;
}

static int vbyone_rk628_set(struct vbyone_rk628 *rk628, bool *flag, bool value)
{
	int ret;

	mutex_lock(&rk628->lock);
	WRITE_ONCE(*flag, value);
	ret = vbyone_rk628_update(rk628);
	mutex_unlock(&rk628->lock);

	return ret;
}

static int vbyone_rk628_refresh(struct vbyone_rk628 *rk628)
{
	int ret;

	mutex_lock(&rk628->lock);
	ret = vbyone_rk628_update(rk628);
	mutex_unlock(&rk628->lock);

	return ret;
}

static void vbyone_rk628_update_work(struct work_struct *work)
{
	vbyone_rk628_refresh(container_of(work, struct vbyone_rk628, update_work.work));
}

void vbyone_rk628_report_supply(struct vbyone_rk628 *rk628, bool on)
{
	/* With RGB in, any other stop is a retry or an unbind, and nothing announces a probe. */
	bool may_return = rk628->node.rgb_in && !READ_ONCE(rk628->blanked) &&
			  !READ_ONCE(rk628->darkened);

	spin_lock(&rk628->lanes_lock);
	rk628->lanes.running = on;
	rk628->lanes.awaited = !on && may_return;
	rk628->lanes.inherited &= on;
	rk628->lanes.changed_at = ktime_get_boottime();
	spin_unlock(&rk628->lanes_lock);

	mod_delayed_work(system_long_wq, &rk628->update_work, 0);
}

/*
 * Returns from a stop once the panel has been dark for long enough. Only a driver's
 * backlight_enable() and backlight_disable() move this bit, so a write in sysfs changes nothing.
 */
void vbyone_rk628_report_backlight(struct vbyone_rk628 *rk628)
{
	mutex_lock(&rk628->lock);
	if (rk628->backlight &&
	    rk628->steady != !(rk628->backlight->props.state & BL_CORE_FBBLANK)) {
		rk628->steady = !rk628->steady;
		rk628->steady_at = ktime_get_boottime();
		vbyone_rk628_update(rk628);
	}
	mutex_unlock(&rk628->lock);
}

/* Rockchip's handler has no lock but the console's. */
static void vbyone_rk628_blank(struct vbyone_rk628 *rk628, bool blank)
{
	console_lock();
	if (rk628->blanked != blank)
		vbyone_fb_notify_blank(blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK);
	console_unlock();
}

/* For DRM's hooks, which may run under the console's lock or hold a lock that comes after it. */
static void vbyone_rk628_blank_work(struct work_struct *work)
{
	struct vbyone_rk628 *rk628 = container_of(work, struct vbyone_rk628, blank_work);

	console_lock();
	if (READ_ONCE(rk628->enabled) && rk628->blanked)
		vbyone_fb_notify_blank(FB_BLANK_UNBLANK);
	else if (!READ_ONCE(rk628->enabled) && !rk628->blanked && rk628->node.rgb_in)
		vbyone_fb_notify_blank(FB_BLANK_POWERDOWN);
	console_unlock();
}

/* Ahead of Rockchip's handler, which with RGB in starts the lanes there and then. */
static int vbyone_rk628_fb_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vbyone_rk628 *rk628 = container_of(notifier, struct vbyone_rk628, fb_notifier);
	int blank = vbyone_fb_blank_of(event, data);

	if (blank == FB_BLANK_POWERDOWN)
		WRITE_ONCE(rk628->blanked, true);
	if (blank != FB_BLANK_UNBLANK || !rk628->blanked)
		return NOTIFY_DONE;

	if (rk628->node.rgb_in)
		vbyone_rk628_await_lanes(rk628);
	WRITE_ONCE(rk628->blanked, false);
	if (!vbyone_rk628_refresh(rk628) || !rk628->node.rgb_in ||
	    vbyone_rk628_lanes(rk628).running)
		return NOTIFY_DONE;

	/* The panel has no power, so the chip must not hear of it. */
	WRITE_ONCE(rk628->blanked, true);

	return NOTIFY_STOP;
}

static int vbyone_rk628_ask(struct vbyone_rk628 *rk628, bool prepared, bool enabled)
{
	int ret;

	mutex_lock(&rk628->lock);
	rk628->prepared = prepared;
	WRITE_ONCE(rk628->enabled, enabled);
	rk628->asked_at = ktime_get_boottime();
	rk628->warned = false;
	ret = vbyone_rk628_update(rk628);
	/* DRM does not unprepare a panel whose prepare has failed. */
	if (ret)
		rk628->prepared = false;
	/* A program may set a mode on a display that the console has blanked. */
	if (enabled && !rk628->darkened && READ_ONCE(rk628->blanked))
		queue_work(system_long_wq, &rk628->blank_work);
	mutex_unlock(&rk628->lock);

	return ret;
}

int vbyone_rk628_power_on(struct vbyone_monitor *monitor)
{
	struct vbyone_rk628 *rk628 = to_vbyone_rk628(monitor);

	/* A splash stays lit through the first modeset. */
	return vbyone_rk628_ask(rk628, true, READ_ONCE(rk628->enabled));
}

void vbyone_rk628_video_on(struct vbyone_monitor *monitor)
{
	struct vbyone_rk628 *rk628 = to_vbyone_rk628(monitor);

	vbyone_rk628_ask(rk628, READ_ONCE(rk628->prepared), true);

	/* A splash that has stayed lit is now DRM's, and so can be restarted. */
	mutex_lock(&rk628->lock);
	if (rk628->video)
		vbyone_video_on(rk628->core);
	mutex_unlock(&rk628->lock);
}

void vbyone_rk628_video_off(struct vbyone_monitor *monitor)
{
	struct vbyone_rk628 *rk628 = to_vbyone_rk628(monitor);

	vbyone_rk628_ask(rk628, READ_ONCE(rk628->prepared), false);
}

/* It must not wait for the lanes: a framebuffer blank that came here has yet to reach the chip. */
void vbyone_rk628_power_off(struct vbyone_monitor *monitor)
{
	struct vbyone_rk628 *rk628 = to_vbyone_rk628(monitor);

	vbyone_rk628_ask(rk628, false, false);
	if (READ_ONCE(rk628->shut_down))
		vbyone_rk628_wait_off(monitor);
}

static void vbyone_rk628_wait_for_timer(struct vbyone_rk628 *rk628)
{
	if (!wait_event_timeout(rk628->powered_off, !READ_ONCE(rk628->powered),
				msecs_to_jiffies(STOP_MS + rk628->hold_ms)))
		dev_warn(rk628->dev, "12 V stays on: %pOF has not reported that its lanes have stopped\n",
			 rk628->node.np);
}

void vbyone_rk628_wait_off(struct vbyone_monitor *monitor)
{
	struct vbyone_rk628 *rk628 = to_vbyone_rk628(monitor);

	/* The driver does not watch an RGB input. At shutdown, the chip has been told already. */
	if (rk628->node.rgb_in && !READ_ONCE(rk628->darkened))
		queue_work(system_long_wq, &rk628->blank_work);

	vbyone_rk628_wait_for_timer(rk628);
}

/* Rockchip's poll is frozen by now, so its handler cannot hang on it. No device sleeps yet. */
int vbyone_rk628_prepare(struct device *dev)
{
	struct vbyone_rk628 *rk628 = dev_get_drvdata(dev);

	vbyone_rk628_set(rk628, &rk628->darkened, true);
	flush_work(&rk628->blank_work);

	rk628->ran_before_sleep = vbyone_rk628_lanes(rk628).running;
	rk628->blanked_for_sleep = rk628->ran_before_sleep && !READ_ONCE(rk628->blanked);
	if (rk628->blanked_for_sleep)
		vbyone_rk628_blank(rk628, true);

	return 0;
}

/* After the chip's driver, so nothing can start the lanes whatever DRM does. */
int vbyone_rk628_suspend(struct device *dev)
{
	struct vbyone_rk628 *rk628 = dev_get_drvdata(dev);
	struct vbyone_rk628_lanes lanes = vbyone_rk628_lanes(rk628);

	vbyone_rk628_set(rk628, &rk628->suspended, true);
	if (!lanes.running && !lanes.awaited)
		vbyone_rk628_wait_for_timer(rk628);

	return 0;
}

/* Takes on any 12 V that the core has found on. Returns whether there is some. */
static bool vbyone_rk628_keep_power(struct vbyone_rk628 *rk628)
{
	struct vbyone_status status;

	vbyone_keep_power(rk628->core);
	vbyone_get_status(rk628->core, &status);
	WRITE_ONCE(rk628->powered, status.state != VBYONE_OFF);

	return rk628->powered;
}

/* Before the chip's driver. */
int vbyone_rk628_resume(struct device *dev)
{
	struct vbyone_rk628 *rk628 = dev_get_drvdata(dev);

	if (rk628->node.rgb_in && rk628->ran_before_sleep)
		vbyone_rk628_await_lanes(rk628);
	vbyone_rk628_set(rk628, &rk628->suspended, false);

	return 0;
}

/* A boot loader may have left lanes running. DRM cannot ask for power while we are suspended. */
int vbyone_rk628_restore(struct device *dev)
{
	struct vbyone_rk628 *rk628 = dev_get_drvdata(dev);

	mutex_lock(&rk628->lock);
	if (rk628->core && !rk628->powered && vbyone_rk628_keep_power(rk628))
		vbyone_rk628_await_lanes(rk628);
	mutex_unlock(&rk628->lock);

	return vbyone_rk628_resume(dev);
}

void vbyone_rk628_complete(struct device *dev)
{
	struct vbyone_rk628 *rk628 = dev_get_drvdata(dev);

	if (rk628->blanked_for_sleep)
		vbyone_rk628_blank(rk628, false);
	vbyone_rk628_set(rk628, &rk628->darkened, false);
}

/* The newest driver's shutdown hook resets the chip with no call. */
static int vbyone_rk628_reboot_event(struct notifier_block *notifier, unsigned long event,
				     void *data)
{
	struct vbyone_rk628 *rk628 = container_of(notifier, struct vbyone_rk628, reboot_notifier);

	vbyone_rk628_set(rk628, &rk628->darkened, true);
	flush_work(&rk628->blank_work);
	/* With HDMI in, the handler could hang on a poll that waits for a signal. */
	if (rk628->node.rgb_in)
		vbyone_rk628_blank(rk628, true);

	return NOTIFY_DONE;
}

/* Of this and the display's shutdown, the later one waits. */
void vbyone_rk628_shut_down(struct vbyone_rk628 *rk628)
{
	vbyone_rk628_set(rk628, &rk628->shut_down, true);
	if (!READ_ONCE(rk628->prepared))
		vbyone_rk628_wait_off(&rk628->monitor);
}

/* Returns whether the panel is ready for Rockchip's driver. If not, offer_work runs once it is. */
bool vbyone_rk628_take_over(struct vbyone_rk628 *rk628, struct vbyone_core *core)
{
	struct vbyone_status status;
	bool found_on, ready;

	mutex_lock(&rk628->lock);
	rk628->core = core;
	found_on = vbyone_rk628_keep_power(rk628);
	vbyone_get_status(core, &status);
	rk628->video = status.splash;
	rk628->prepared = status.splash;
	WRITE_ONCE(rk628->enabled, status.splash);
	rk628->asked_at = ktime_get_boottime();

	if (!rk628->supply) {
		/* A splash must be dark before a probe that resets the chip. */
		rk628->steady = status.splash && rk628->keeps_splash;
		spin_lock(&rk628->lanes_lock);
		rk628->lanes.running = rk628->steady;
		rk628->lanes.awaited = !rk628->steady && (found_on || rk628->node.rgb_in);
		rk628->lanes.inherited = found_on;
		spin_unlock(&rk628->lanes_lock);
	}

	ready = !vbyone_rk628_update(rk628);
	rk628->offer_due = !ready;
	mutex_unlock(&rk628->lock);

	return ready;
}

/* If the lanes do not stop, the core keeps 12 V on under them. */
void vbyone_rk628_let_go(struct vbyone_rk628 *rk628)
{
	vbyone_rk628_ask(rk628, false, false);
	vbyone_rk628_wait_off(&rk628->monitor);

	mutex_lock(&rk628->lock);
	if (rk628->powered)
		vbyone_leave_video_running(rk628->core);
	rk628->offer_due = false;
	rk628->core = NULL;
	WRITE_ONCE(rk628->powered, false);
	mutex_unlock(&rk628->lock);
	cancel_work_sync(&rk628->offer_work);
}

/* Neither registration can fail. */
void vbyone_rk628_init(struct vbyone_rk628 *rk628)
{
	mutex_init(&rk628->lock);
	spin_lock_init(&rk628->lanes_lock);
	init_waitqueue_head(&rk628->powered_off);
	INIT_DELAYED_WORK(&rk628->update_work, vbyone_rk628_update_work);
	INIT_WORK(&rk628->blank_work, vbyone_rk628_blank_work);

	rk628->fb_notifier.notifier_call = vbyone_rk628_fb_event;
	rk628->fb_notifier.priority = INT_MAX;
	fb_register_client(&rk628->fb_notifier);
	rk628->reboot_notifier.notifier_call = vbyone_rk628_reboot_event;
	register_reboot_notifier(&rk628->reboot_notifier);
}

void vbyone_rk628_exit(struct vbyone_rk628 *rk628)
{
	unregister_reboot_notifier(&rk628->reboot_notifier);
	fb_unregister_client(&rk628->fb_notifier);
	cancel_work_sync(&rk628->blank_work);
	cancel_delayed_work_sync(&rk628->update_work);
}
