/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Some controllers, such as tidss and mxsfb, start their video before they ask for the
 * panel, and stop it after they have released it. With no gate, the panel would get
 * video with no 12 V. So the core is told to keep 12 V on for longer, and the wait for
 * power moves to the last hook that comes before the video.
 */
#ifndef VBYONE_QUIRKS_EARLY_VIDEO_H
#define VBYONE_QUIRKS_EARLY_VIDEO_H

#include <linux/device.h>
#include <linux/of_graph.h>

#include <drm/drm_device.h>
#include <drm/drm_of.h>
#include <drm/drm_vblank.h>

/*
 * Whether there is nothing between the display controller and @dev. The output of a
 * controller in several parts, such as sun4i or komeda, is not on its DRM device's node.
 */
static inline bool vbyone_is_fed_by(struct device *dev, struct drm_device *drm)
{
	struct device_node *input = of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);
	struct device_node *source = of_graph_get_remote_port_parent(input);
	struct device_node *port = of_graph_get_remote_port(input);
	bool fed = port && (source == drm->dev->of_node || drm_of_crtc_port_mask(drm, port));

	of_node_put(port);
	of_node_put(source);
	of_node_put(input);

	return fed;
}

static inline bool vbyone_crtc_runs(struct drm_crtc *crtc)
{
	if (!drm_dev_has_vblank(crtc->dev) || drm_crtc_vblank_get(crtc))
		return false;

	drm_crtc_vblank_put(crtc);

	return true;
}

#endif
