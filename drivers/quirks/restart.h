/* SPDX-License-Identifier: GPL-2.0-only */
/* The connector that a panel is on, and the modeset that restarts its video. */
#ifndef VBYONE_QUIRKS_RESTART_H
#define VBYONE_QUIRKS_RESTART_H

#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "../core/core.h"

struct drm_connector;
struct drm_crtc_commit;

struct vbyone_display {
	struct vbyone_restarter restarter;
	struct vbyone_core *core;
	struct work_struct work;
	struct delayed_work retry;
	struct notifier_block reboot;

	/* Under vbyone_displays_lock. */
	struct list_head entry;
	struct list_head in_restart;
	struct device *connector_dev;
	struct device *minor;
	u32 connector_mask;
	struct drm_device *drm;	/* valid while @minor is locked and @connector_dev registered */
	struct drm_crtc_commit *stopped_by;	/* set while a restart has left the CRTC off */
	unsigned int retry_ms;
	bool on;
	bool closed;
};

void vbyone_display_add(struct vbyone_display *display, struct vbyone_core *core);
void vbyone_display_remove(struct vbyone_display *display);
bool vbyone_display_set_connector(struct vbyone_display *display, struct drm_connector *connector);
struct drm_connector *vbyone_display_connector(struct vbyone_display *display);
void vbyone_display_set_on(struct vbyone_display *display, bool on);

#endif
