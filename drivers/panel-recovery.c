// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cycles the panel's power when the link stays down. Only the display controller
 * can stop the video first, so the cycle is a modeset to the current mode.
 *
 * A shared supply goes off only while no panel holds it. So if every link on it
 * is down, the panels restart together: in one modeset where they have the same
 * controller, and otherwise each in its own, waiting for the others in prepare.
 */

#include <linux/device.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_lock.h>

#include "panel-vbyone.h"
#include "vbyone-compat.h"
#include "vbyone-links.h"

#define BUSY_RETRY_MS 100
/* How long a panel waits for one on another controller to stop its video. */
#define STOP_VIDEO_MS 5000

struct vbyone_cycle {
	struct vbyone_panel *panel;
	struct drm_connector *connector;
	u32 connector_mask;
	bool warned;	/* a back-off from the modeset locks repeats each step */
};

static int vbyone_check_holder(struct vbyone_rail *holder, void *data)
{
	struct vbyone_cycle *cycle = data;
	struct vbyone_panel *panel = cycle->panel;

	if (holder->panel == panel || vbyone_rail_is_leaving(holder) ||
	    READ_ONCE(holder->panel->display.stuck))
		return 0;

	if (!cycle->warned && __ratelimit(&panel->event_log))
		dev_warn(panel->dev, "power-supply stays on for %s; restarting only the video\n",
			 dev_name(holder->panel->dev));
	cycle->warned = true;

	return -EBUSY;
}

static int vbyone_enlist_holder(struct vbyone_rail *holder, void *data)
{
	ktime_t stopped_by = ktime_add_ms(ktime_get_boottime(), STOP_VIDEO_MS);
	struct vbyone_display *display = &holder->panel->display;
	bool asked = vbyone_rail_is_leaving(holder);
	struct vbyone_cycle *cycle = data;

	/* A panel that is being unbound is not stuck, so its work stays cancelled. */
	spin_lock_irq(&holder->panel->status_lock);
	if (holder->panel == cycle->panel || display->stuck) {
		if (!asked)
			holder->let_go_by = vbyone_after(holder->panel, stopped_by,
							 VBYONE_VIDEO_OFF_TO_POWER_OFF);

		if (display->controller == cycle->connector->dev->dev &&
		    device_is_registered(display->connector_dev))
			cycle->connector_mask |= drm_connector_mask(display->connector);
		else if (!asked)
			vbyone_display_restart(holder->panel, 0);
	}
	spin_unlock_irq(&holder->panel->status_lock);

	return 0;
}

/* Returns the connectors to restart. Their controller must be locked. */
static u32 vbyone_begin_cycle(struct vbyone_cycle *cycle)
{
	struct vbyone_rail *rail = &cycle->panel->logic.rail;

	cycle->connector_mask = drm_connector_mask(cycle->connector);
	if (!vbyone_visit_holders(rail, vbyone_check_holder, cycle))
		vbyone_visit_holders(rail, vbyone_enlist_holder, cycle);

	return cycle->connector_mask;
}

static u32 vbyone_crtcs_of(struct drm_device *drm, u32 connector_mask)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	u32 crtc_mask = 0;

	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (connector_mask & drm_connector_mask(connector) &&
		    connector->state && connector->state->crtc)
			crtc_mask |= drm_crtc_mask(connector->state->crtc);
	drm_connector_list_iter_end(&iter);

	return crtc_mask;
}

static bool vbyone_needs_restart(struct vbyone_panel *panel)
{
	bool needed;

	mutex_lock(&panel->lock);
	needed = panel->link.expected && !vbyone_link_is_steady(panel);
	mutex_unlock(&panel->lock);

	return needed;
}

/* Leaves the other CRTCs unlocked, so that their panels go on flipping. */
static int vbyone_commit_restart(struct vbyone_cycle *cycle, struct drm_atomic_state *state)
{
	struct drm_connector *connector = cycle->connector;
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	bool running = false;
	u32 crtc_mask;
	int ret;

	ret = drm_modeset_lock(&state->dev->mode_config.connection_mutex, state->acquire_ctx);
	if (ret)
		return ret;

	/* A link may have healed while we waited for that lock. */
	if (!connector->state || !connector->state->crtc || !vbyone_needs_restart(cycle->panel))
		return -ENOLINK;

	crtc_mask = vbyone_crtcs_of(state->dev, vbyone_begin_cycle(cycle));
	drm_for_each_crtc(crtc, state->dev) {
		if (!(crtc_mask & drm_crtc_mask(crtc)))
			continue;

		crtc_state = drm_atomic_get_crtc_state(state, crtc);
		if (IS_ERR(crtc_state))
			return PTR_ERR(crtc_state);

		crtc_state->connectors_changed = crtc_state->active;
		running |= crtc_state->active;
	}

	return running ? drm_atomic_commit(state) : -ENOLINK;
}

static int vbyone_restart_connector(struct vbyone_panel *panel, struct drm_connector *connector)
{
	struct vbyone_cycle cycle = { .panel = panel, .connector = connector };
	struct drm_modeset_acquire_ctx ctx;
	struct drm_atomic_state *state;
	int ret;

	if (!drm_drv_uses_atomic_modeset(connector->dev))
		return -EOPNOTSUPP;

	state = drm_atomic_state_alloc(connector->dev);
	if (!state)
		return -ENOMEM;

	drm_modeset_acquire_init(&ctx, 0);
	state->acquire_ctx = &ctx;

	while ((ret = vbyone_commit_restart(&cycle, state)) == -EDEADLK) {
		drm_atomic_state_clear(state);
		drm_modeset_backoff(&ctx);
	}

	drm_atomic_state_put(state);
	drm_modeset_drop_locks(&ctx);
	drm_modeset_acquire_fini(&ctx);

	return ret;
}

static void vbyone_restart(struct work_struct *work)
{
	struct vbyone_panel *panel = container_of(work, struct vbyone_panel, display.restart.work);
	struct device *controller, *connector_dev;
	struct drm_connector *connector;
	int ret = -ENOLINK;

	if (!vbyone_needs_restart(panel))
		return;

	spin_lock_irq(&panel->status_lock);
	controller = get_device(panel->display.controller);
	connector_dev = get_device(panel->display.connector_dev);
	connector = panel->display.connector;
	spin_unlock_irq(&panel->status_lock);

	/*
	 * A reference to the DRM device would outlive its driver. Its device lock
	 * keeps that driver bound, and whoever holds it may be waiting for us.
	 */
	if (controller && device_trylock(controller)) {
		if (device_is_registered(connector_dev) && !vbyone_system_going_down())
			ret = vbyone_restart_connector(panel, connector);
		device_unlock(controller);
	} else if (controller) {
		/* Such as for the recovery of its other panel, which must not starve this one. */
		vbyone_display_restart(panel, BUSY_RETRY_MS);
	}

	put_device(connector_dev);
	put_device(controller);

	mutex_lock(&panel->lock);
	if (!ret)
		panel->link.recovery_count++;
	else if (ret != -ENOLINK && __ratelimit(&panel->failure_log))
		dev_err(panel->dev, "cannot restart the display: %pe\n", ERR_PTR(ret));
	vbyone_status_update(panel);
	mutex_unlock(&panel->lock);
}

void vbyone_display_restart(struct vbyone_panel *panel, unsigned int delay_ms)
{
	/* Freezable, because no modeset may run once devices are suspending. */
	queue_delayed_work(system_freezable_wq, &panel->display.restart,
			   msecs_to_jiffies(delay_ms));
}

void vbyone_display_set_stuck(struct vbyone_panel *panel, bool stuck)
{
	spin_lock_irq(&panel->status_lock);
	WRITE_ONCE(panel->display.stuck, stuck && panel->display.controller);
	spin_unlock_irq(&panel->status_lock);
}

/* Remembers @connector, the only way from a panel to its display. NULL forgets it. */
void vbyone_display_set(struct vbyone_panel *panel, struct drm_connector *connector)
{
	struct device *connector_dev = connector ? get_device(connector->kdev) : NULL;
	struct device *controller = connector_dev ? get_device(connector->dev->dev) : NULL;
	struct vbyone_display *display = &panel->display;

	if (controller && controller != READ_ONCE(display->controller))
		vbyone_link_pipeline(controller, panel->dev);

	spin_lock_irq(&panel->status_lock);
	swap(display->controller, controller);
	swap(display->connector_dev, connector_dev);
	display->connector = connector;
	spin_unlock_irq(&panel->status_lock);

	put_device(connector_dev);
	put_device(controller);
}

void vbyone_display_init(struct vbyone_panel *panel)
{
	INIT_DELAYED_WORK(&panel->display.restart, vbyone_restart);
}
