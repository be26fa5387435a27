/* SPDX-License-Identifier: GPL-2.0-only */
/* The connector that a panel is on, and the modeset that restarts its video. */
#ifndef VBYONE_FRONT_RESTART_H
#define VBYONE_FRONT_RESTART_H

#include <linux/types.h>

struct device;
struct drm_connector;
struct vbyone_core;
struct vbyone_display;

struct vbyone_display *vbyone_display_create(struct device *dev, struct vbyone_core *core);
bool vbyone_display_set_connector(struct vbyone_display *display, struct drm_connector *connector);
struct drm_connector *vbyone_display_connector(struct vbyone_display *display);
void vbyone_display_set_on(struct vbyone_display *display, bool on);
ssize_t vbyone_display_show_connector(struct vbyone_display *display, char *buf);
void vbyone_display_close(struct vbyone_display *display);

#endif
