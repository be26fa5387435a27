// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 12 V side, and the calls by which DRM, the encoder and the system ask for
 * it. The supply is never cut while video may be on the lanes.
 */

#include <linux/delay.h>
#include <linux/device.h>

#include "panel-vbyone.h"
#include "vbyone-compat.h"

/* Longer than a system takes to shut its other devices down. */
#define SHUTDOWN_MS 10000

static void vbyone_set_lanes(struct vbyone_panel *panel, enum vbyone_lanes lanes)
{
	if (panel->logic.lanes != lanes)
		panel->logic.lanes_at = ktime_get_boottime();

	panel->logic.lanes = lanes;
}

static void vbyone_presume_lanes_idle(struct vbyone_panel *panel)
{
	if (panel->logic.lanes == VBYONE_LANES_PRESUMED)
		vbyone_set_lanes(panel, VBYONE_LANES_IDLE);
}

static bool vbyone_is_shut_down(struct vbyone_panel *panel)
{
	return panel->halted && vbyone_system_going_down();
}

static int vbyone_logic_up(struct vbyone_panel *panel)
{
	struct vbyone_logic *logic = &panel->logic;
	int ret;

	if (logic->rail.held)
		return vbyone_i2c_step(panel);

	if (vbyone_is_shut_down(panel))
		return 0;

	ret = vbyone_rail_on(panel, &logic->rail, panel->delay_ms[VBYONE_OFF_ON]);
	if (logic->rail.held)
		logic->power_on_count++;
	else if (!ret)
		return VBYONE_STILL_WAITING;

	return vbyone_failed(panel, &logic->failures, ret, "switch power-supply on");
}

/* A panel that was found on, and that nobody claims, may go once it sees no video. */
static void vbyone_watch_unclaimed(struct vbyone_panel *panel)
{
	u32 timeout_ms = panel->delay_ms[VBYONE_LOCK_TIMEOUT];

	if (panel->logic.lanes != VBYONE_LANES_PRESUMED || !panel->link.lock.gpio ||
	    panel->halted || !timeout_ms ||
	    !vbyone_elapsed(panel, panel->logic.lanes_at, VBYONE_LOCK_TIMEOUT))
		return;

	if (vbyone_read_lock(panel))
		vbyone_step_at(panel, ktime_add_ms(ktime_get_boottime(), timeout_ms));
	else
		vbyone_presume_lanes_idle(panel);
}

static int vbyone_logic_down(struct vbyone_panel *panel)
{
	struct vbyone_output *local_dimming = &panel->light.local_dimming;
	struct vbyone_logic *logic = &panel->logic;
	int ret;

	/* An input that is high while the supply is off can latch the panel up. */
	ret = vbyone_output_set(&logic->protect, true);
	if (ret)
		return vbyone_failed(panel, &logic->failures, ret, "set wp-gpios");

	ret = vbyone_output_set(local_dimming, false);
	if (ret)
		return vbyone_failed(panel, &logic->failures, ret, "set local-dimming-gpios");

	if (!vbyone_rail_is_ours(&logic->rail))
		return 0;

	vbyone_watch_unclaimed(panel);

	if (logic->lanes != VBYONE_LANES_IDLE ||
	    !vbyone_elapsed(panel, logic->lanes_at, VBYONE_VIDEO_OFF_TO_POWER_OFF) ||
	    !vbyone_elapsed(panel, logic->i2c_at, VBYONE_I2C_TO_POWER_OFF))
		return 0;

	return vbyone_failed(panel, &logic->failures, vbyone_rail_off(panel, &logic->rail),
			     "switch power-supply off");
}

int vbyone_logic_step(struct vbyone_panel *panel)
{
	return panel->logic.want_power ? vbyone_logic_up(panel) : vbyone_logic_down(panel);
}

static bool vbyone_may_start_video(struct vbyone_panel *panel)
{
	return panel->logic.rail.held &&
	       vbyone_elapsed(panel, panel->logic.rail.on_at, VBYONE_POWER_TO_VIDEO);
}

static bool vbyone_is_dark(struct vbyone_panel *panel)
{
	return vbyone_output_is(&panel->light.enable, false);
}

/* The bus gets its rest here too, so that the panel has video until then. */
static bool vbyone_may_stop_video(struct vbyone_panel *panel)
{
	ktime_t quiet_at = vbyone_after(panel, panel->logic.i2c_at, VBYONE_I2C_TO_POWER_OFF);

	return (!vbyone_is_dark(panel) ||
		vbyone_elapsed(panel, panel->light.dark_at, VBYONE_DARK_TO_VIDEO_OFF)) &&
	       vbyone_due(panel, ktime_sub_ms(quiet_at,
					      panel->delay_ms[VBYONE_VIDEO_OFF_TO_POWER_OFF]));
}

static bool vbyone_is_off_or_driven(struct vbyone_panel *panel)
{
	return !panel->logic.rail.held || panel->logic.lanes != VBYONE_LANES_IDLE;
}

static void vbyone_stop_video(struct vbyone_panel *panel)
{
	panel->logic.want_video = false;
	vbyone_settle(panel, vbyone_is_dark, &panel->light.failures);
	vbyone_i2c_close(panel);
	vbyone_settle(panel, vbyone_may_stop_video, NULL);
}

static void vbyone_stop_power(struct vbyone_panel *panel)
{
	panel->logic.want_power = false;
	vbyone_settle(panel, vbyone_is_off_or_driven, &panel->logic.failures);
}

static int vbyone_prepare(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = vbyone_from_drm(drm_panel);
	struct vbyone_logic *logic = &panel->logic;
	bool refused;
	int ret;

	mutex_lock(&panel->lock);

	/* A panel that was found half on starts afresh, unless it has video or had it at unbind. */
	if (logic->rail.held && !logic->want_power &&
	    (panel->link.lock.gpio ? !vbyone_read_lock(panel) : !logic->rail.kept)) {
		vbyone_presume_lanes_idle(panel);
		vbyone_stop_power(panel);
	}

	logic->want_power = true;
	ret = vbyone_settle(panel, vbyone_may_start_video, &logic->failures);
	if (ret) {
		/* DRM does not unprepare what it could not prepare. */
		vbyone_stop_power(panel);
	} else {
		if (logic->lanes == VBYONE_LANES_IDLE)
			vbyone_set_lanes(panel, VBYONE_LANES_PRESUMED);
		vbyone_i2c_open(panel);
	}

	refused = ret && vbyone_is_shut_down(panel);
	mutex_unlock(&panel->lock);

	/*
	 * DRM starts the video even after an error, so let the reset come first.
	 * Not for ever, in case the shutdown needs a lock that our caller holds.
	 */
	if (refused)
		msleep(panel->delay_ms[VBYONE_OFF_ON] + SHUTDOWN_MS);

	return ret;
}

static int vbyone_enable(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = vbyone_from_drm(drm_panel);

	mutex_lock(&panel->lock);
	panel->logic.want_video = true;
	panel->logic.splash = false;
	vbyone_i2c_open(panel);
	mutex_unlock(&panel->lock);

	vbyone_kick(panel);

	return 0;
}

/*
 * This and unprepare report success whatever happens. After an error DRM would
 * skip the next power-on, while the sequencer goes on trying by itself.
 */
static int vbyone_disable(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = vbyone_from_drm(drm_panel);

	mutex_lock(&panel->lock);
	vbyone_stop_video(panel);
	mutex_unlock(&panel->lock);

	return 0;
}

static int vbyone_unprepare(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = vbyone_from_drm(drm_panel);

	mutex_lock(&panel->lock);
	vbyone_stop_video(panel);
	vbyone_presume_lanes_idle(panel);
	vbyone_stop_power(panel);
	mutex_unlock(&panel->lock);

	return 0;
}

static enum drm_panel_orientation vbyone_get_orientation(struct drm_panel *drm_panel)
{
	return vbyone_from_drm(drm_panel)->orientation;
}

const struct drm_panel_funcs vbyone_panel_funcs = {
	.prepare = vbyone_prepare,
	.enable = vbyone_enable,
	.disable = vbyone_disable,
	.unprepare = vbyone_unprepare,
	.get_modes = vbyone_get_modes,
	.get_orientation = vbyone_get_orientation,
};

static bool vbyone_has_power(struct vbyone_sink *sink)
{
	struct vbyone_panel *panel = vbyone_from_sink(sink);
	bool powered;

	mutex_lock(&panel->lock);
	powered = panel->logic.want_power && panel->logic.rail.held;
	mutex_unlock(&panel->lock);

	return powered;
}

static void vbyone_release(struct vbyone_sink *sink)
{
	struct vbyone_panel *panel = vbyone_from_sink(sink);

	mutex_lock(&panel->lock);
	if (panel->logic.rail.held) {
		vbyone_stop_video(panel);
		vbyone_stop_power(panel);
	}
	mutex_unlock(&panel->lock);

	vbyone_mark_unprepared(&sink->panel);
}

static void vbyone_lanes_changed(struct vbyone_sink *sink, bool driven)
{
	struct vbyone_panel *panel = vbyone_from_sink(sink);

	mutex_lock(&panel->lock);
	vbyone_set_lanes(panel, driven ? VBYONE_LANES_DRIVEN : VBYONE_LANES_IDLE);
	mutex_unlock(&panel->lock);

	vbyone_kick(panel);
}

const struct vbyone_sink_ops vbyone_sink_ops = {
	.mode_valid = vbyone_mode_valid,
	.extend_mode = vbyone_extend_mode,
	.has_power = vbyone_has_power,
	.release = vbyone_release,
	.lanes_changed = vbyone_lanes_changed,
};

/*
 * The display controller has normally switched the panel off by now. If it has
 * no hook for that, its video runs on, and only the backlight can go.
 */
int vbyone_halt(struct vbyone_panel *panel)
{
	int ret;

	mutex_lock(&panel->lock);
	panel->halted = true;
	vbyone_advance(panel);
	mutex_unlock(&panel->lock);

	cancel_delayed_work_sync(&panel->display.restart);

	mutex_lock(&panel->lock);
	vbyone_i2c_close(panel);
	ret = vbyone_settle(panel, vbyone_light_is_off, &panel->light.failures);
	if (panel->logic.rail.held)
		vbyone_settle(panel, vbyone_may_stop_video, NULL);
	if (!panel->logic.want_power)
		vbyone_stop_power(panel);
	mutex_unlock(&panel->lock);

	return ret;
}

static bool vbyone_has_rested(struct vbyone_panel *panel)
{
	return vbyone_elapsed(panel, atomic64_read(&panel->logic.rail.off_at), VBYONE_OFF_ON);
}

/* A boot loader may switch the panel on at once, knowing nothing of the off time. */
void vbyone_rest(struct vbyone_panel *panel)
{
	mutex_lock(&panel->lock);
	if (!panel->logic.rail.held)
		vbyone_settle(panel, vbyone_has_rested, NULL);
	mutex_unlock(&panel->lock);
}

void vbyone_resume(struct vbyone_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->halted = false;
	panel->light.pwm.suspended = false;
	vbyone_i2c_open(panel);
	vbyone_advance(panel);
	mutex_unlock(&panel->lock);
}

/* For unbinding: as far off as is safe. */
void vbyone_switch_off(struct vbyone_panel *panel)
{
	vbyone_halt(panel);

	mutex_lock(&panel->lock);
	if (!vbyone_read_lock(panel))
		vbyone_presume_lanes_idle(panel);
	vbyone_stop_power(panel);
	mutex_unlock(&panel->lock);
}
