// SPDX-License-Identifier: GPL-2.0-only
/*
 * Without a gate, only the display controller can stop the video, so the core's
 * power cycle is a modeset: the CRTC goes off, and on again once the panel is ready.
 *
 * Panels of one controller that are to restart do so in the same modeset, as
 * each may be waiting for the others to let go of their supply.
 *
 * If the CRTC will not start again, the connector's link-status goes bad and userspace
 * gets a hotplug event. We go on trying until it starts, or someone else commits to it.
 */

#include <linux/delay.h>
#include <linux/reboot.h>
#include <linux/wait.h>

#include <drm/drm_atomic.h>
#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_modeset_lock.h>
#include <drm/drm_probe_helper.h>

#include "../compat/kernel.h"
#include "../core/core.h"
#include "monitored.h"
#include "restart.h"

/* The first tries keep the panel's power and the modeset locks. The later ones do not. */
#define FIRST_RETRY_MS 20
#define LAST_LOCKED_RETRY_MS 320
#define FIRST_LATER_RETRY_MS 2000U
#define LONGEST_RETRY_MS 300000U
#define BUSY_POLL_MS 20

enum vbyone_step { VBYONE_STOP, VBYONE_CHECK, VBYONE_START };

struct vbyone_restart {
	struct drm_device *drm;
	struct drm_modeset_acquire_ctx ctx;
	struct list_head displays;
	u32 connector_mask;
	u32 crtc_mask;
	struct drm_crtc_commit *after;	/* for a later try: it must still be the last commit */
	bool link_changed;
};

static DEFINE_MUTEX(vbyone_displays_lock);
static LIST_HEAD(vbyone_displays);
static DECLARE_WAIT_QUEUE_HEAD(vbyone_restart_ended);

static bool vbyone_has_connector(struct vbyone_display *display)
{
	return display->connector_dev && device_is_registered(display->connector_dev);
}

static bool vbyone_join(struct vbyone_restart *restart, struct vbyone_display *display)
{
	if (display->drm != restart->drm || !display->on || !vbyone_has_connector(display) ||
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

static void vbyone_disband(struct vbyone_restart *restart)
{
	struct vbyone_display *display, *next;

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
			     enum vbyone_step step)
{
	struct drm_device *drm = restart->drm;
	bool active = step != VBYONE_STOP;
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

		if (restart->after && crtc->state->commit != restart->after)
			return -ENOLINK;

		if (crtc_state->active != active)
			changed |= drm_crtc_mask(crtc);
		crtc_state->active = active;
	}

	if (!changed && !(active && crtc_mask))
		return -ENOLINK;
	if (step == VBYONE_CHECK)
		return drm_atomic_check_only(state);

	ret = drm_atomic_commit(state);
	if (!ret)
		restart->crtc_mask = changed;

	return ret;
}

static int vbyone_commit(struct vbyone_restart *restart, enum vbyone_step step)
{
	struct drm_atomic_state *state = drm_atomic_state_alloc(restart->drm);
	int ret;

	if (!state)
		return -ENOMEM;

	state->acquire_ctx = &restart->ctx;
	while ((ret = vbyone_try_commit(restart, state, step)) == -EDEADLK) {
		drm_atomic_state_clear(state);
		drm_modeset_backoff(&restart->ctx);
	}
	drm_atomic_state_put(state);

	return ret;
}

/* The panels get their power first, as some CRTCs start before they ask. */
static int vbyone_start_video(struct vbyone_restart *restart)
{
	struct vbyone_display *display;
	unsigned int ms;
	int ret;

	list_for_each_entry(display, &restart->displays, in_restart)
		vbyone_monitor_wait_off(display->core);
	list_for_each_entry(display, &restart->displays, in_restart)
		vbyone_power_on(display->core);

	for (ms = FIRST_RETRY_MS; ; ms *= 2) {
		ret = vbyone_commit(restart, VBYONE_START);
		if (!ret || ret == -ENOLINK || ms > LAST_LOCKED_RETRY_MS)
			break;

		msleep(ms);
	}

	list_for_each_entry(display, &restart->displays, in_restart)
		if (!READ_ONCE(display->on))
			vbyone_power_off(display->core);

	return ret;
}

static void vbyone_set_stopped_by(struct vbyone_display *display, struct drm_crtc_commit *commit)
{
	lockdep_assert_held(&vbyone_displays_lock);

	if (commit)
		drm_crtc_commit_get(commit);
	if (display->stopped_by)
		drm_crtc_commit_put(display->stopped_by);
	display->stopped_by = commit;
}

static void vbyone_retry_later(struct vbyone_display *display, struct drm_crtc_commit *commit)
{
	mutex_lock(&vbyone_displays_lock);
	display->retry_ms = display->stopped_by ? min(2 * display->retry_ms, LONGEST_RETRY_MS) :
						  FIRST_LATER_RETRY_MS;
	vbyone_set_stopped_by(display, display->closed ? NULL : commit);
	if (display->stopped_by)
		mod_delayed_work(system_freezable_wq, &display->retry,
				 msecs_to_jiffies(display->retry_ms));
	mutex_unlock(&vbyone_displays_lock);
}

/* Takes the result of starting the video, with the modeset locks still held. */
static void vbyone_note_result(struct vbyone_restart *restart, struct vbyone_display *display,
			       int error)
{
	struct drm_connector *connector = vbyone_display_connector(display);
	struct drm_connector_state *state = connector ? connector->state : NULL;
	enum drm_link_status link = error ? DRM_LINK_STATUS_BAD : DRM_LINK_STATUS_GOOD;
	bool retry = error && error != -ENOLINK && state && state->crtc;

	vbyone_retry_later(display, retry ? restart->after ?: state->crtc->state->commit : NULL);
	if (!state || !state->crtc)
		return;

	/* DRM drops a request for the DPMS that it has already, and we must see a blank. */
	connector->dpms = retry || READ_ONCE(display->on) ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF;
	if (error != -ENOLINK && state->link_status != link) {
		state->link_status = link;
		restart->link_changed = true;
	}
}

static void vbyone_cycle(struct vbyone_restart *restart, struct vbyone_display *first)
{
	struct vbyone_display *display;
	int ret;

	vbyone_gather(restart, first);
	if (list_empty(&restart->displays)) {
		vbyone_restart_end(first->core, -ENOLINK);
		return;
	}

	ret = vbyone_commit(restart, VBYONE_STOP);
	if (!ret) {
		ret = vbyone_start_video(restart);
		list_for_each_entry(display, &restart->displays, in_restart)
			vbyone_note_result(restart, display, ret);
	}

	list_for_each_entry(display, &restart->displays, in_restart)
		vbyone_restart_end(display->core, ret);
}

/* The check comes first, so that a CRTC that still refuses does not cycle the supply. */
static void vbyone_retry(struct vbyone_restart *restart, struct vbyone_display *display)
{
	int ret;

	mutex_lock(&vbyone_displays_lock);
	if (display->stopped_by && list_empty(&display->in_restart)) {
		restart->after = display->stopped_by;
		drm_crtc_commit_get(restart->after);
		restart->connector_mask = display->connector_mask;
		list_add(&display->in_restart, &restart->displays);
	}
	mutex_unlock(&vbyone_displays_lock);
	if (!restart->after)
		return;

	ret = vbyone_commit(restart, VBYONE_CHECK) ?: vbyone_start_video(restart);
	vbyone_note_result(restart, display, ret);
	drm_crtc_commit_put(restart->after);
}

/*
 * The device lock keeps the controller's driver, whose memory may hold the CRTCs. The
 * reference is for a component, which unbinds without that lock, but must lock the minor
 * to remove it, after the connector. Returns NULL if there is nothing left to restart.
 * It must not block on the controller's lock, whose holder may be waiting for us.
 */
static struct drm_device *vbyone_pin_controller(struct vbyone_display *display)
{
	struct drm_device *drm = NULL;

	mutex_lock(&vbyone_displays_lock);
	while (vbyone_has_connector(display) &&
	       (display->on || display->stopped_by || !list_empty(&display->in_restart))) {
		device_lock(display->minor);
		if (vbyone_has_connector(display) && list_empty(&display->in_restart) &&
		    device_trylock(display->drm->dev)) {
			drm = display->drm;
			drm_dev_get(drm);
		}
		device_unlock(display->minor);
		if (drm)
			break;

		mutex_unlock(&vbyone_displays_lock);
		msleep(BUSY_POLL_MS);
		mutex_lock(&vbyone_displays_lock);
	}
	mutex_unlock(&vbyone_displays_lock);

	return drm;
}

/* Calls @act with the controller locked. Returns false if that has gone. */
static bool vbyone_with_controller(struct vbyone_display *display,
				   void (*act)(struct vbyone_restart *, struct vbyone_display *))
{
	struct drm_device *drm = vbyone_pin_controller(display);
	struct vbyone_restart restart = {
		.drm = drm,
		.displays = LIST_HEAD_INIT(restart.displays),
		.crtc_mask = U32_MAX,
	};
	struct device *controller;
	int ret;

	if (!drm)
		return false;

	/* A controller that is being unbound must take this lock to switch its panels off. */
	drm_modeset_acquire_init(&restart.ctx, 0);
	ret = drm_modeset_lock(&drm->mode_config.connection_mutex, &restart.ctx);
	if (!ret)
		act(&restart, display);
	vbyone_disband(&restart);
	drm_modeset_drop_locks(&restart.ctx);
	drm_modeset_acquire_fini(&restart.ctx);

	if (restart.link_changed)
		drm_kms_helper_hotplug_event(drm);

	controller = drm->dev;
	drm_dev_put(drm);
	device_unlock(controller);

	return !ret;
}

static void vbyone_restart_work(struct work_struct *work)
{
	struct vbyone_display *display = container_of(work, struct vbyone_display, work);

	if (!vbyone_with_controller(display, vbyone_cycle))
		vbyone_restart_end(display->core, -ENOLINK);
}

static void vbyone_retry_work(struct work_struct *work)
{
	vbyone_with_controller(container_of(work, struct vbyone_display, retry.work), vbyone_retry);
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
		put_device(display->minor);
		display->minor = get_device(connector->dev->primary->kdev);
		vbyone_set_stopped_by(display, NULL);
		display->connector_mask = drm_connector_mask(connector);
		display->drm = connector->dev;
		vbyone_set_restarter(display->core, atomic ? &display->restarter : NULL);
	}
	mutex_unlock(&vbyone_displays_lock);

	return is_new;
}

/* For a caller under the modeset locks, where the connector cannot go. NULL if it is not known. */
struct drm_connector *vbyone_display_connector(struct vbyone_display *display)
{
	struct drm_connector *connector = NULL;

	mutex_lock(&vbyone_displays_lock);
	if (vbyone_has_connector(display))
		connector = dev_get_drvdata(display->connector_dev);
	mutex_unlock(&vbyone_displays_lock);

	return connector;
}

void vbyone_display_set_on(struct vbyone_display *display, bool on)
{
	mutex_lock(&vbyone_displays_lock);
	WRITE_ONCE(display->on, on);
	if (on)
		vbyone_set_stopped_by(display, NULL);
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
	put_device(display->minor);
	display->minor = NULL;
	vbyone_set_stopped_by(display, NULL);
	mutex_unlock(&vbyone_displays_lock);

	vbyone_set_restarter(display->core, NULL);
	cancel_work_sync(&display->work);
	cancel_delayed_work_sync(&display->retry);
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
	INIT_DELAYED_WORK(&display->retry, vbyone_retry_work);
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
