// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cycles the panel's power when the link stays down. Only the display controller
 * can stop the video first, so the cycle is a modeset to the current mode.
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

/* Leaves the other CRTCs unlocked, so that their panels go on flipping. */
static int vbyone_commit_restart(struct drm_connector *connector, struct drm_atomic_state *state)
{
	struct drm_crtc_state *crtc_state;
	int ret;

	ret = drm_modeset_lock(&connector->dev->mode_config.connection_mutex, state->acquire_ctx);
	if (ret)
		return ret;

	if (!connector->state || !connector->state->crtc)
		return -ENOLINK;

	crtc_state = drm_atomic_get_crtc_state(state, connector->state->crtc);
	if (IS_ERR(crtc_state))
		return PTR_ERR(crtc_state);

	if (!crtc_state->active)
		return -ENOLINK;

	crtc_state->connectors_changed = true;

	return drm_atomic_commit(state);
}

static int vbyone_restart_connector(struct drm_connector *connector)
{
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

	while ((ret = vbyone_commit_restart(connector, state)) == -EDEADLK) {
		drm_atomic_state_clear(state);
		drm_modeset_backoff(&ctx);
	}

	drm_atomic_state_put(state);
	drm_modeset_drop_locks(&ctx);
	drm_modeset_acquire_fini(&ctx);

	return ret;
}

static bool vbyone_needs_restart(struct vbyone_panel *panel)
{
	bool needed;

	mutex_lock(&panel->lock);
	needed = panel->link.expected && !vbyone_link_is_steady(panel);
	mutex_unlock(&panel->lock);

	return needed;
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
			ret = vbyone_restart_connector(connector);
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
