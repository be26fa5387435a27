// SPDX-License-Identifier: GPL-2.0-only
/* The bridges that come before the panel in Rockchip's kernels, each with its own habits. */
#include <linux/delay.h>
#include <linux/of_graph.h>
#include <linux/slab.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "rk628.h"

#define HDMI_UNSCRAMBLED_KHZ	340000
#define HDMI_SCRAMBLER_MS	100
#define HDMI_MUTE_MS		50

enum rockchip_kind {
	ROCKCHIP_HDMI,		/* dw-hdmi: chains a bridge */
	ROCKCHIP_HDMI_QP,	/* dw-hdmi-qp, of an age that leaves scrambling to the sink */
	ROCKCHIP_RGB,		/* the parallel output, chaining a bridge */
	ROCKCHIP_GVI,		/* the older rk628_gvi, whose lanes start first and stop last */
};

struct board_rockchip {
	struct drm_bridge bridge;
	struct device *dev;
	struct board_slot *slot;
	enum rockchip_kind kind;
	struct drm_bridge *next;
	struct drm_panel *panel;
	struct drm_connector *connector;	/* its own, while it is attached */
};

struct rockchip_connector {
	struct drm_connector base;
	struct board_rockchip *owner;
};

#define to_rockchip(part) container_of(part, struct board_rockchip, bridge)

static bool rockchip_is_forced(struct board_rockchip *rockchip)
{
	return device_property_read_bool(rockchip->dev, "force-timing");
}

static int rockchip_get_modes(struct drm_connector *connector)
{
	static const struct drm_display_mode forced = {
		DRM_MODE("3840x2160", DRM_MODE_TYPE_PREFERRED, 594000, 3840, 4016, 4104, 4400, 0,
			 2160, 2168, 2178, 2250, 0, 0)
	};
	struct board_rockchip *rockchip = container_of(connector, struct rockchip_connector,
						       base)->owner;
	struct drm_display_mode *mode;

	if (!rockchip_is_forced(rockchip))
		return drm_panel_get_modes(rockchip->panel, connector);

	mode = drm_mode_duplicate(connector->dev, &forced);
	if (mode)
		drm_mode_probed_add(connector, mode);
	return !!mode;
}

static void rockchip_destroy_connector(struct drm_connector *connector)
{
	drm_connector_cleanup(connector);
	kfree(container_of(connector, struct rockchip_connector, base));
}

static const struct drm_connector_helper_funcs rockchip_connector_helpers = {
	.get_modes = rockchip_get_modes,
};

static const struct drm_connector_funcs rockchip_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = rockchip_destroy_connector,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int rockchip_add_connector(struct board_rockchip *rockchip)
{
	struct rockchip_connector *connector = kzalloc(sizeof(*connector), GFP_KERNEL);
	int ret;

	if (!connector)
		return -ENOMEM;

	connector->owner = rockchip;
	ret = drm_connector_init(rockchip->bridge.dev, &connector->base, &rockchip_connector_funcs,
				 rockchip->kind == ROCKCHIP_GVI ? DRM_MODE_CONNECTOR_LVDS :
								  DRM_MODE_CONNECTOR_HDMIA);
	if (ret) {
		kfree(connector);
		return ret;
	}

	rockchip->connector = &connector->base;
	drm_connector_helper_add(rockchip->connector, &rockchip_connector_helpers);
	return drm_connector_attach_encoder(rockchip->connector, rockchip->bridge.encoder);
}

static int rockchip_attach(struct drm_bridge *bridge,
			   VBYONE_ATTACH_ENCODER enum drm_bridge_attach_flags flags)
{
	struct board_rockchip *rockchip = to_rockchip(bridge);

	if (!device_link_add(bridge->dev->dev, rockchip->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		return -EINVAL;

	if (rockchip->kind == ROCKCHIP_HDMI || rockchip->kind == ROCKCHIP_HDMI_QP)
		bridge->encoder->encoder_type = DRM_MODE_ENCODER_TMDS;
	/* The real one never registers its bridge, so nobody can find it by its node. */
	if (rockchip->kind == ROCKCHIP_HDMI_QP)
		bridge->of_node = NULL;

	return rockchip->next ? drm_bridge_attach(bridge->encoder, rockchip->next, bridge, flags) :
				rockchip_add_connector(rockchip);
}

static void rockchip_detach(struct drm_bridge *bridge)
{
	bridge->of_node = to_rockchip(bridge)->dev->of_node;
	to_rockchip(bridge)->connector = NULL;
}

static bool rockchip_scrambles(struct board_rockchip *rockchip)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	bool offered = false;

	drm_connector_list_iter_begin(rockchip->bridge.dev, &iter);
	drm_for_each_connector_iter(connector, &iter) {
		const struct drm_display_info *info = &connector->display_info;

		if (connector->state->best_encoder == rockchip->bridge.encoder)
			offered = info->hdmi.scdc.supported &&
				  info->hdmi.scdc.scrambling.supported &&
				  info->max_tmds_clock > HDMI_UNSCRAMBLED_KHZ;
	}
	drm_connector_list_iter_end(&iter);

	return offered || rockchip_is_forced(rockchip);
}

static void rockchip_enable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	struct board_rockchip *rockchip = to_rockchip(bridge);
	int clock = bridge->encoder->crtc->state->adjusted_mode.clock;

	if (rockchip->kind == ROCKCHIP_GVI)
		board_drive(rockchip->slot, WIRE_LANES, true);
	if (rockchip->panel)
		drm_panel_prepare(rockchip->panel);

	if (rockchip->kind == ROCKCHIP_HDMI_QP)
		msleep(HDMI_SCRAMBLER_MS);
	board_rk628_set_signal(rockchip->slot,
			       clock <= HDMI_UNSCRAMBLED_KHZ || rockchip_scrambles(rockchip));

	if (rockchip->panel)
		drm_panel_enable(rockchip->panel);
}

static void rockchip_disable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	struct board_rockchip *rockchip = to_rockchip(bridge);

	if (rockchip->panel)
		drm_panel_disable(rockchip->panel);

	if (rockchip->kind == ROCKCHIP_HDMI_QP)
		msleep(HDMI_MUTE_MS);
	board_rk628_set_signal(rockchip->slot, false);

	if (rockchip->panel)
		drm_panel_unprepare(rockchip->panel);
	if (rockchip->kind == ROCKCHIP_GVI)
		board_drive(rockchip->slot, WIRE_LANES, false);
}

static const struct drm_bridge_funcs rockchip_funcs = {
	.attach = rockchip_attach,
	.detach = rockchip_detach,
	.atomic_enable = rockchip_enable,
	.atomic_disable = rockchip_disable,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int board_rockchip_probe(struct platform_device *pdev)
{
	struct board_rockchip *rockchip;
	struct device *dev = &pdev->dev;
	struct device_node *remote;

	rockchip = devm_drm_bridge_alloc(dev, struct board_rockchip, bridge, &rockchip_funcs);
	if (IS_ERR(rockchip))
		return PTR_ERR(rockchip);

	platform_set_drvdata(pdev, rockchip);
	rockchip->dev = dev;
	rockchip->slot = board_slot_of(dev->of_node);
	rockchip->kind = (uintptr_t)device_get_match_data(dev);
	rockchip->bridge.of_node = dev->of_node;

	if (rockchip->kind == ROCKCHIP_HDMI || rockchip->kind == ROCKCHIP_RGB) {
		rockchip->next = devm_drm_of_get_bridge(dev, dev->of_node, 1, 0);
		return PTR_ERR_OR_ZERO(rockchip->next) ?:
		       devm_drm_bridge_add(dev, &rockchip->bridge);
	}

	remote = of_graph_get_remote_node(dev->of_node, 1, -1);
	rockchip->panel = of_drm_find_panel(remote);
	of_node_put(remote);

	return PTR_ERR_OR_ZERO(rockchip->panel) ?:
	       devm_add_action_or_reset(dev, vbyone_put_found_panel, rockchip->panel) ?:
	       devm_drm_bridge_add(dev, &rockchip->bridge);
}

/* It forgets its sink, and without hot-plug it does not ask again before the next modeset. */
static int board_rockchip_suspend(struct device *dev)
{
	struct board_rockchip *rockchip = dev_get_drvdata(dev);

	if (rockchip->kind == ROCKCHIP_HDMI_QP && rockchip->connector) {
		struct drm_display_info *info = &rockchip->connector->display_info;

		memset(&info->hdmi, 0, sizeof(info->hdmi));
		info->max_tmds_clock = 0;
	}
	return 0;
}

static const struct dev_pm_ops board_rockchip_pm = { .suspend = board_rockchip_suspend };

static const struct of_device_id board_rockchip_ids[] = {
	{ .compatible = "vbyone-board,dw-hdmi", .data = (void *)ROCKCHIP_HDMI },
	{ .compatible = "vbyone-board,dw-hdmi-qp", .data = (void *)ROCKCHIP_HDMI_QP },
	{ .compatible = "vbyone-board,rgb", .data = (void *)ROCKCHIP_RGB },
	{ .compatible = "vbyone-board,rk628-gvi", .data = (void *)ROCKCHIP_GVI },
	{ }
};
MODULE_DEVICE_TABLE(of, board_rockchip_ids);

struct platform_driver board_rockchip_driver = {
	.probe = board_rockchip_probe,
	.driver = {
		.name = "board-rockchip",
		.of_match_table = board_rockchip_ids,
		.pm = &board_rockchip_pm,
	},
};
