// SPDX-License-Identifier: GPL-2.0-only
/*
 * Without a gate, only the display controller can stop the video, so the core's
 * power cycle is a modeset: the CRTC goes off, and on again once the panel is ready.
 *
 * Panels of one controller that are to restart do so in the same modeset, as
 * each may be waiting for the others to let go of their supply.
 */

#include <linux/delay.h>
#include <linux/reboot.h>
#include <linux/wait.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_lock.h>

#include "../compat/kernel.h"
#include "../core/core.h"
#include "restart.h"

#define FIRST_RETRY_MS 20
#define LAST_RETRY_MS 5120
#define BUSY_POLL_MS 20

struct vbyone_restart {
	struct drm_device *drm;
	struct drm_modeset_acquire_ctx ctx;
	struct list_head displays;
	u32 connector_mask;
	u32 crtc_mask;
};

static DEFINE_MUTEX(vbyone_displays_lock);
static LIST_HEAD(vbyone_displays);
static DECLARE_WAIT_QUEUE_HEAD(vbyone_restart_ended);

static bool vbyone_display_is_on(struct vbyone_display *display)
{
	return display->on && display->connector_dev &&
	       device_is_registered(display->connector_dev);
}

static bool vbyone_join(struct vbyone_restart *restart, struct vbyone_display *display)
{
	if (display->drm != restart->drm || !vbyone_display_is_on(display) ||
	    !list_empty(&display->in_restart) || !vbyone_restart_begin(display->core))
		return false;

	list_add_tail(&display->in_restart, &restart->displays);
	restart->connector_mask |= display->connector_mask;

	return true;
}

/* The first to begin asks those that share its supply. */
static void vbyone_gather(struct vbyone_restart *restart, struct vbyone_display *first)
{
	struct vbyone_display *display;

	mutex_lock(&vbyone_displays_lock);
	if (vbyone_join(restart, first))
		list_for_each_entry(display, &vbyone_displays, entry)
			vbyone_join(restart, display);
	mutex_unlock(&vbyone_displays_lock);
}

static void vbyone_disband(struct vbyone_restart *restart, int error)
{
	struct vbyone_display *display, *next;

	list_for_each_entry(display, &restart->displays, in_restart)
		vbyone_restart_end(display->core, error);

	mutex_lock(&vbyone_displays_lock);
	list_for_each_entry_safe(display, next, &restart->displays, in_restart)
		list_del_init(&display->in_restart);
	mutex_unlock(&vbyone_displays_lock);
	wake_up_all(&vbyone_restart_ended);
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

/* Leaves the other CRTCs unlocked, so that their panels go on flipping. */
static int vbyone_try_commit(struct vbyone_restart *restart, struct drm_atomic_state *state,
			     bool active)
{
	struct drm_device *drm = restart->drm;
	struct drm_crtc_state *crtc_state;
	u32 crtc_mask, changed = 0;
	struct drm_crtc *crtc;
	int ret;

	ret = drm_modeset_lock(&drm->mode_config.connection_mutex, &restart->ctx);
	if (ret)
		return ret;

	/* A component has gone, and its CRTCs may have gone while we backed off. */
	if (!drm->registered)
		return -ENOLINK;

	crtc_mask = restart->crtc_mask & vbyone_crtcs_of(drm, restart->connector_mask);
	drm_for_each_crtc(crtc, drm) {
		if (!(crtc_mask & drm_crtc_mask(crtc)))
			continue;

		crtc_state = drm_atomic_get_crtc_state(state, crtc);
		if (IS_ERR(crtc_state))
			return PTR_ERR(crtc_state);

		if (crtc_state->active != active)
			changed |= drm_crtc_mask(crtc);
		crtc_state->active = active;
	}

	ret = changed || (active && crtc_mask) ? drm_atomic_commit(state) : -ENOLINK;
	if (!ret)
		restart->crtc_mask = changed;

	return ret;
}

static int vbyone_commit(struct vbyone_restart *restart, bool active)
{
	struct drm_atomic_state *state = drm_atomic_state_alloc(restart->drm);
	int ret;

	if (!state)
		return -ENOMEM;

	state->acquire_ctx = &restart->ctx;
	while ((ret = vbyone_try_commit(restart, state, active)) == -EDEADLK) {
		drm_atomic_state_clear(state);
		drm_modeset_backoff(&restart->ctx);
	}
	drm_atomic_state_put(state);

	return ret;
}

/* The panels get their power between the two commits, as some CRTCs start before they ask. */
static int vbyone_cycle(struct vbyone_restart *restart)
{
	struct vbyone_display *display;
	unsigned int ms;
	int ret;

	ret = vbyone_commit(restart, false);
	if (ret)
		return ret;

	list_for_each_entry(display, &restart->displays, in_restart)
		vbyone_power_on(display->core);

	/* Nobody else knows that the CRTC is off, so nobody else would try again. */
	for (ms = FIRST_RETRY_MS; ; ms *= 2) {
		ret = vbyone_commit(restart, true);
		if (!ret || ret == -ENOLINK || ms > LAST_RETRY_MS)
			break;

		msleep(ms);
	}

	list_for_each_entry(display, &restart->displays, in_restart)
		if (!READ_ONCE(display->on))
			vbyone_power_off(display->core);

	return ret;
}

static void vbyone_restart_on(struct vbyone_display *display, struct drm_device *drm)
{
	struct vbyone_restart restart = {
		.drm = drm,
		.displays = LIST_HEAD_INIT(restart.displays),
		.crtc_mask = U32_MAX,
	};

	/* A controller that is being unbound must take this lock to switch its panels off. */
	drm_modeset_acquire_init(&restart.ctx, 0);
	if (!drm_modeset_lock(&drm->mode_config.connection_mutex, &restart.ctx))
		vbyone_gather(&restart, display);

	if (!list_empty(&restart.displays))
		vbyone_disband(&restart, vbyone_cycle(&restart));
	else
		vbyone_restart_end(display->core, -ENOLINK);

	drm_modeset_drop_locks(&restart.ctx);
	drm_modeset_acquire_fini(&restart.ctx);
}

/*
 * The device lock keeps the controller's driver, whose memory may hold the CRTCs. The
 * reference is for a component, which unbinds without that lock. Returns NULL if the
 * display has gone off. It must not block on the lock, whose holder may be waiting for us.
 */
static struct drm_device *vbyone_pin_controller(struct vbyone_display *display)
{
	struct drm_device *drm = NULL;

	mutex_lock(&vbyone_displays_lock);
	while (vbyone_display_is_on(display) || !list_empty(&display->in_restart)) {
		if (list_empty(&display->in_restart) && device_trylock(display->drm->dev)) {
			drm = display->drm;
			drm_dev_get(drm);
			break;
		}

		mutex_unlock(&vbyone_displays_lock);
		msleep(BUSY_POLL_MS);
		mutex_lock(&vbyone_displays_lock);
	}
	mutex_unlock(&vbyone_displays_lock);

	return drm;
}

static void vbyone_restart_work(struct work_struct *work)
{
	struct vbyone_display *display = container_of(work, struct vbyone_display, work);
	struct drm_device *drm = vbyone_pin_controller(display);
	struct device *controller;

	if (!drm) {
		vbyone_restart_end(display->core, -ENOLINK);
		return;
	}

	controller = drm->dev;
	vbyone_restart_on(display, drm);
	drm_dev_put(drm);
	device_unlock(controller);
}

static void vbyone_queue_restart(struct vbyone_restarter *restarter)
{
	/* Freezable, because no modeset may run once devices are suspending. */
	queue_work(system_freezable_wq,
		   &container_of(restarter, struct vbyone_display, restarter)->work);
}

/* Returns whether @connector is a new one. */
bool vbyone_display_set_connector(struct vbyone_display *display, struct drm_connector *connector)
{
	bool atomic = drm_drv_uses_atomic_modeset(connector->dev);
	bool is_new;

	mutex_lock(&vbyone_displays_lock);
	is_new = !display->closed && connector->kdev && connector->kdev != display->connector_dev;
	if (is_new) {
		put_device(display->connector_dev);
		display->connector_dev = get_device(connector->kdev);
		display->connector_mask = drm_connector_mask(connector);
		display->drm = connector->dev;
		vbyone_set_restarter(display->core, atomic ? &display->restarter : NULL);
	}
	mutex_unlock(&vbyone_displays_lock);

	return is_new;
}

/* For a hook that DRM calls, in which the connector cannot go. NULL if it is not known. */
struct drm_connector *vbyone_display_connector(struct vbyone_display *display)
{
	struct drm_connector *connector = NULL;

	mutex_lock(&vbyone_displays_lock);
	if (display->connector_dev && device_is_registered(display->connector_dev))
		connector = dev_get_drvdata(display->connector_dev);
	mutex_unlock(&vbyone_displays_lock);

	return connector;
}

/* DRM switches a panel off before it frees its connector. */
void vbyone_display_set_on(struct vbyone_display *display, bool on)
{
	mutex_lock(&vbyone_displays_lock);
	WRITE_ONCE(display->on, on);
	mutex_unlock(&vbyone_displays_lock);
}

/* Waits for a restart that has begun, and lets no other begin. */
static void vbyone_display_close(struct vbyone_display *display)
{
	mutex_lock(&vbyone_displays_lock);
	display->closed = true;
	list_del_init(&display->entry);
	put_device(display->connector_dev);
	display->connector_dev = NULL;
	mutex_unlock(&vbyone_displays_lock);

	vbyone_set_restarter(display->core, NULL);
	cancel_work_sync(&display->work);
	wait_event(vbyone_restart_ended, list_empty_careful(&display->in_restart));
}

static int vbyone_display_reboot(struct notifier_block *notifier, unsigned long kind, void *data)
{
	vbyone_display_close(container_of(notifier, struct vbyone_display, reboot));

	return NOTIFY_DONE;
}

void vbyone_display_add(struct vbyone_display *display, struct vbyone_core *core)
{
	display->restarter.restart = vbyone_queue_restart;
	display->reboot.notifier_call = vbyone_display_reboot;
	display->core = core;
	INIT_WORK(&display->work, vbyone_restart_work);
	INIT_LIST_HEAD(&display->in_restart);

	mutex_lock(&vbyone_displays_lock);
	list_add(&display->entry, &vbyone_displays);
	mutex_unlock(&vbyone_displays_lock);

	register_reboot_notifier(&display->reboot);
}

void vbyone_display_remove(struct vbyone_display *display)
{
	unregister_reboot_notifier(&display->reboot);
	vbyone_display_close(display);
}
