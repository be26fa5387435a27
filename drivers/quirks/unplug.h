/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Gets a controller's users out of it before pipeline.h unbinds it. Most drivers expect
 * to be unbound with nobody there: they let ioctls run on, into memory that they free.
 */
#ifndef VBYONE_QUIRKS_UNPLUG_H
#define VBYONE_QUIRKS_UNPLUG_H

#include <linux/delay.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_modeset_lock.h>
#include <drm/drm_plane.h>
#include <drm/drm_property.h>

/* Assumed: how long an ioctl may take to reach its first lock, or to leave after its last. */
#define VBYONE_GRACE_MS 50
/* Unplugging does not stop /dev/fb0, which could keep the locks busy for ever. */
#define VBYONE_MOST_GRACES 20

static inline bool vbyone_is_in_use(struct drm_device *drm)
{
	struct drm_plane *plane;
	struct drm_crtc *crtc;

	drm_for_each_crtc(crtc, drm)
		if (drm_modeset_is_locked(&crtc->mutex))
			return true;
	drm_for_each_plane(plane, drm)
		if (drm_modeset_is_locked(&plane->mutex))
			return true;

	return drm_modeset_is_locked(&drm->mode_config.connection_mutex) ||
	       mutex_is_locked(&drm->mode_config.mutex);
}

/*
 * Refuses new ioctls, and waits for the others. drm_dev_unplug() would unregister the
 * device, which its driver does again, and it waits for no ioctl either: DRM does not
 * count them. So this queues behind them at the locks, until those stay free.
 */
static inline void vbyone_unplug(struct drm_device *drm)
{
	unsigned int i;

	WRITE_ONCE(drm->unplugged, true);

	for (i = 0; i < VBYONE_MOST_GRACES; i++) {
		drm_modeset_lock_all(drm);
		drm_modeset_unlock_all(drm);
		msleep(VBYONE_GRACE_MS);
		if (!vbyone_is_in_use(drm))
			break;
	}
}

/*
 * An older mxsfb frees everything on these lists when it is unbound, and each open file
 * then frees its own again. Off the lists, they last until their owners have done.
 */
static inline void vbyone_leave_objects_to_files(struct drm_mode_config *config)
{
	struct drm_property_blob *blob, *next_blob;
	struct drm_framebuffer *fb, *next_fb;

	mutex_lock(&config->fb_lock);
	list_for_each_entry_safe(fb, next_fb, &config->fb_list, head)
		list_del_init(&fb->head);
	mutex_unlock(&config->fb_lock);

	mutex_lock(&config->blob_lock);
	list_for_each_entry_safe(blob, next_blob, &config->property_blob_list, head_global)
		if (!list_empty(&blob->head_file))
			list_del_init(&blob->head_global);
	mutex_unlock(&config->blob_lock);
}

/* Not every driver switches its outputs off when it is unbound. */
static inline void vbyone_switch_off(struct drm_device *drm)
{
	if (drm_drv_uses_atomic_modeset(drm))
		drm_atomic_helper_shutdown(drm);
}

static inline void vbyone_stop_users(struct drm_device *drm)
{
	/* No close is the last from now on, so the console does not light the panel again. */
	atomic_inc(&drm->open_count);
	/* First, as a driver may not touch its hardware once it is unplugged. */
	vbyone_switch_off(drm);
	vbyone_unplug(drm);
	/* Again, for a modeset that was waiting. */
	vbyone_switch_off(drm);
	vbyone_leave_objects_to_files(&drm->mode_config);
}

#endif
