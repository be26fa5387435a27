// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets a bridge follow lvds-codec, which in older kernels takes nothing but a panel.
 *
 * It is given an empty one. When DRM first asks that about its connector, the
 * chain is attached that far, and the bridge attaches itself behind it.
 */

#include <linux/of_graph.h>

#include "as-panel.h"
#include "../compat/kernel.h"

struct vbyone_stand_in {
	struct drm_panel panel;
	struct drm_bridge *bridge;
	struct drm_panel *real;
};

bool vbyone_source_takes_only_panels(struct device *dev)
{
	struct device_node *source = of_graph_get_remote_node(dev->of_node, 0, -1);
	bool codec = of_device_is_compatible(source, "lvds-encoder") ||
		     of_device_is_compatible(source, "lvds-decoder") ||
		     of_device_is_compatible(source, "thine,thc63lvdm83d");

	of_node_put(source);

	return codec;
}

/* Returns the real panel, or NULL if the bridge is not in the chain. */
static struct drm_panel *vbyone_join_chain(struct drm_panel *panel)
{
	struct vbyone_stand_in *stand_in = container_of(panel, struct vbyone_stand_in, panel);
	struct drm_bridge *wrapper = of_drm_find_and_get_bridge(panel->dev->of_node);

	if (wrapper && wrapper->dev && !stand_in->bridge->dev)
		drm_bridge_attach(wrapper->encoder, stand_in->bridge, wrapper,
				  DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	vbyone_put_found_bridge(wrapper);

	return stand_in->bridge->dev ? stand_in->real : NULL;
}

static int vbyone_stand_in_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_panel *real = vbyone_join_chain(panel);

	return real ? drm_panel_get_modes(real, connector) : 0;
}

static __maybe_unused enum drm_panel_orientation
vbyone_stand_in_get_orientation(struct drm_panel *panel)
{
	return vbyone_orientation_of(vbyone_join_chain(panel));
}

static const struct drm_panel_funcs vbyone_stand_in_funcs = {
	.get_modes = vbyone_stand_in_get_modes,
	VBYONE_GET_ORIENTATION(vbyone_stand_in_get_orientation)
};

/* For the caller to add and remove. @bridge loses its node, or it would be the one found. */
struct drm_panel *vbyone_bridge_as_panel(struct device *dev, struct drm_bridge *bridge,
					 struct drm_panel *real)
{
	struct vbyone_stand_in *stand_in;

	stand_in = devm_drm_panel_alloc(dev, struct vbyone_stand_in, panel, &vbyone_stand_in_funcs,
					DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(stand_in))
		return ERR_CAST(stand_in);

	bridge->of_node = NULL;
	stand_in->bridge = bridge;
	stand_in->real = real;

	return &stand_in->panel;
}
