// SPDX-License-Identifier: GPL-2.0-only
/* Watches LOCKN and the converter's fault pin, and decides when to try again. */

#include <linux/device.h>

#include "panel-vbyone.h"

/* Without an interrupt. The fast rate is for the wait for lock, which delays the light. */
#define POLL_MS 250
#define FAST_POLL_MS 2
#define FAST_POLL_FOR_MS 1000

#define FIRST_BACKOFF_MS 2000U
#define LONGEST_BACKOFF_MS 300000U
/* Trouble that stays away for this long after a retry is new trouble. */
#define HEALED_AFTER_MS 60000

static void vbyone_back_off(struct vbyone_backoff *backoff, ktime_t trouble_at)
{
	if (ktime_ms_delta(trouble_at, backoff->until) > HEALED_AFTER_MS)
		backoff->ms = 0;

	backoff->ms = clamp(2 * backoff->ms, FIRST_BACKOFF_MS, LONGEST_BACKOFF_MS);
	backoff->until = ktime_add_ms(ktime_get_boottime(), backoff->ms);
}

/* 1 or 0, or an error if the board cannot tell. */
int vbyone_read_lock(struct vbyone_panel *panel)
{
	struct gpio_desc *gpio = panel->link.lock.gpio;

	return gpio ? vbyone_gpio_read(panel->dev, gpio, "lock") : -ENODEV;
}

/* Whether lock has held for long enough to light the panel. */
bool vbyone_link_is_steady(struct vbyone_panel *panel)
{
	return panel->link.valid &&
	       ktime_get_boottime() >=
	       vbyone_after(panel, panel->link.valid_at, VBYONE_VIDEO_TO_LIGHT);
}

static void vbyone_link_lost(struct vbyone_panel *panel, ktime_t now)
{
	struct vbyone_link *link = &panel->link;

	link->loss_count++;
	link->loss_counted = true;

	/* A lock too brief to light the panel does not restart the timeout. */
	if (!vbyone_link_is_steady(panel))
		return;

	link->trouble_at = now;
	if (__ratelimit(&panel->event_log))
		dev_warn(panel->dev, "the link lost lock; backlight off\n");
}

static bool vbyone_link_has_timed_out(struct vbyone_panel *panel)
{
	struct vbyone_link *link = &panel->link;

	return link->expected && !link->valid && panel->delay_ms[VBYONE_LOCK_TIMEOUT] &&
	       vbyone_elapsed(panel, link->trouble_at, VBYONE_LOCK_TIMEOUT);
}

static void vbyone_link_down(struct vbyone_panel *panel)
{
	struct vbyone_link *link = &panel->link;

	if (!link->loss_counted)
		link->loss_count++;
	link->loss_counted = true;

	if (!vbyone_due(panel, link->backoff.until))
		return;

	if (__ratelimit(&panel->event_log))
		dev_warn(panel->dev, "the link stays down; cycling the panel's power\n");

	vbyone_back_off(&link->backoff, link->trouble_at);
	vbyone_step_at(panel, link->backoff.until);
	vbyone_display_restart(panel, 0);
}

int vbyone_link_step(struct vbyone_panel *panel)
{
	bool expected = panel->logic.want_video && !panel->halted;
	struct vbyone_link *link = &panel->link;
	bool valid, stuck, hurry;
	ktime_t now;
	int ret;

	ret = vbyone_input_update(&link->lock, expected);
	now = ktime_get_boottime();
	valid = expected && panel->logic.rail.held && panel->logic.lanes != VBYONE_LANES_IDLE &&
		(link->lock.active || !link->lock.gpio);

	if (expected && !link->expected) {
		link->trouble_at = now;
		link->loss_counted = false;
	}

	if (valid && !link->valid)
		link->valid_at = now;
	else if (expected && !valid && link->valid)
		vbyone_link_lost(panel, now);

	link->expected = expected;
	link->valid = valid;

	stuck = vbyone_link_has_timed_out(panel);
	vbyone_display_set_stuck(panel, stuck && !panel->logic.splash);
	if (stuck)
		vbyone_link_down(panel);
	else if (!expected)
		/* Whoever stopped the video has done the job of a restart that still waits. */
		cancel_delayed_work(&panel->display.restart);

	hurry = !valid && ktime_ms_delta(now, link->trouble_at) < FAST_POLL_FOR_MS;
	vbyone_input_poll(&link->lock, hurry ? FAST_POLL_MS : POLL_MS);

	return vbyone_failed(panel, &link->failures, ret, "read lock-gpios");
}

int vbyone_fault_step(struct vbyone_panel *panel)
{
	struct vbyone_fault *fault = &panel->fault;
	bool running;
	int ret;

	if (!fault->pin.gpio)
		return 0;

	/* The pin is open collector, so a converter that is off reads as faulty. */
	running = panel->light.enable.active && !panel->halted &&
		  vbyone_due(panel, fault->backoff.until) &&
		  vbyone_elapsed(panel, panel->light.lit_at, VBYONE_FAULT_BLANKING);

	ret = vbyone_input_update(&fault->pin, running);
	vbyone_input_poll(&fault->pin, POLL_MS);
	if (!running || fault->pin.stale)
		return vbyone_failed(panel, &fault->failures, ret, "read backlight-fault-gpios");

	if (!fault->pin.active) {
		fault->tripped = false;
	} else if (vbyone_elapsed(panel, fault->pin.active_at, VBYONE_FAULT_DEBOUNCE)) {
		fault->tripped = true;
		fault->count++;
		vbyone_back_off(&fault->backoff, fault->pin.active_at);
		if (__ratelimit(&panel->event_log))
			dev_err(panel->dev, "the converter reports a fault; backlight off for %u s\n",
				fault->backoff.ms / 1000);
	}

	return 0;
}
