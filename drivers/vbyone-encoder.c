// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bridge for a V-by-One HS transmitter that needs no programming. It refuses
 * modes that the panel cannot take, and drives no lane into an unpowered panel.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>

#include "vbyone-compat.h"
#include "vbyone-links.h"
#include "vbyone-retry.h"
#include "vbyone-sink.h"

#define RETRY_US 10000

struct vbyone_encoder {
	struct drm_bridge bridge;
	struct device *dev;
	struct drm_bridge *panel_bridge;
	struct vbyone_sink *sink;	/* NULL if another driver has the panel */
	struct regulator *supply;	/* NULL if the board cannot switch it */
	struct gpio_desc *powerdown;
	u32 bus_width;
	bool powered;
	bool splash;			/* running, but not for DRM */
};

static struct vbyone_encoder *to_vbyone_encoder(struct drm_bridge *bridge)
{
	return container_of(bridge, struct vbyone_encoder, bridge);
}

static int vbyone_encoder_set_supply(struct vbyone_encoder *encoder, bool on)
{
	int ret = 0;

	if (encoder->supply && encoder->powered != on)
		ret = on ? regulator_enable(encoder->supply) : regulator_disable(encoder->supply);
	if (!ret || (!on && !vbyone_still_enabled(encoder->supply)))
		encoder->powered = on;

	return ret;
}

static int vbyone_encoder_set_lanes(struct vbyone_encoder *encoder, bool on)
{
	/* Unlike gpiod_set_value(), this reports an error on every kernel. */
	return gpiod_direction_output(encoder->powerdown, !on);
}

/* A bridge cannot fail a modeset, so it does what it can to carry it out. */
static int vbyone_encoder_insist(struct vbyone_encoder *encoder,
				 int (*set)(struct vbyone_encoder *, bool), bool on,
				 const char *what)
{
	unsigned int try;
	int ret;

	for (try = 1; (ret = set(encoder, on)) && try < VBYONE_TRIES; try++) {
		if (try == 1)
			dev_err_ratelimited(encoder->dev, "cannot switch %s %s: %pe; trying again\n",
					    what, on ? "on" : "off", ERR_PTR(ret));
		fsleep(RETRY_US);
	}

	return ret;
}

static void vbyone_encoder_power(struct vbyone_encoder *encoder, bool on)
{
	vbyone_encoder_insist(encoder, vbyone_encoder_set_supply, on, "power-supply");
}

static void vbyone_encoder_tell(struct vbyone_encoder *encoder, bool driven)
{
	if (encoder->sink)
		encoder->sink->ops->lanes_changed(encoder->sink, driven);
}

static bool vbyone_encoder_may_drive(struct vbyone_encoder *encoder)
{
	return !encoder->sink || encoder->sink->ops->has_power(encoder->sink);
}

/* If this fails, the panel is not told, and so keeps its supply. */
static void vbyone_encoder_stop_lanes(struct vbyone_encoder *encoder)
{
	if (encoder->powerdown &&
	    !vbyone_encoder_insist(encoder, vbyone_encoder_set_lanes, false, "the lanes"))
		vbyone_encoder_tell(encoder, false);
}

static void vbyone_encoder_start_lanes(struct vbyone_encoder *encoder)
{
	if (!encoder->powered) {
		vbyone_encoder_tell(encoder, false);
		return;
	}

	if (!encoder->powerdown || !vbyone_encoder_may_drive(encoder))
		return;

	vbyone_encoder_tell(encoder, true);
	if (vbyone_encoder_insist(encoder, vbyone_encoder_set_lanes, true, "the lanes"))
		vbyone_encoder_stop_lanes(encoder);
}

/* Takes the panel down in order when DRM is not there to do it. */
static void vbyone_encoder_release(struct vbyone_encoder *encoder)
{
	if (encoder->sink && (encoder->powerdown || encoder->supply))
		encoder->sink->ops->release(encoder->sink);

	vbyone_encoder_stop_lanes(encoder);
	vbyone_encoder_power(encoder, false);
	if (encoder->supply && !regulator_is_enabled(encoder->supply))
		vbyone_encoder_tell(encoder, false);

	encoder->splash = false;
}

static int vbyone_encoder_attach(struct drm_bridge *bridge,
				 VBYONE_ATTACH_ENCODER enum drm_bridge_attach_flags flags)
{
	struct vbyone_encoder *encoder = to_vbyone_encoder(bridge);
	int ret;

	vbyone_link_pipeline(bridge->dev->dev, encoder->dev);

	ret = drm_bridge_attach(bridge->encoder, encoder->panel_bridge, bridge, flags);
	if (ret || (flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR))
		return ret;

	/* An older panel bridge leaves this out of its connector. Twice does no harm. */
	return drm_panel_bridge_set_orientation(drm_panel_bridge_connector(encoder->panel_bridge),
						encoder->panel_bridge);
}

/* DRM has prepared the panel by now, but would not say if that had failed. */
static void vbyone_encoder_pre_enable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	struct vbyone_encoder *encoder = to_vbyone_encoder(bridge);

	encoder->splash = false;
	if (vbyone_encoder_may_drive(encoder))
		vbyone_encoder_power(encoder, true);
}

static void vbyone_encoder_enable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	vbyone_encoder_start_lanes(to_vbyone_encoder(bridge));
}

static void vbyone_encoder_disable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	vbyone_encoder_stop_lanes(to_vbyone_encoder(bridge));
}

static void vbyone_encoder_post_disable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	vbyone_encoder_power(to_vbyone_encoder(bridge), false);
}

static enum drm_mode_status vbyone_encoder_mode_valid(struct drm_bridge *bridge,
						      const struct drm_display_info *info,
						      const struct drm_display_mode *mode)
{
	struct vbyone_sink *sink = to_vbyone_encoder(bridge)->sink;

	return sink ? sink->ops->mode_valid(sink, mode) : MODE_OK;
}

static int vbyone_encoder_check(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
				struct drm_crtc_state *crtc_state,
				struct drm_connector_state *connector_state)
{
	struct vbyone_sink *sink = to_vbyone_encoder(bridge)->sink;

	if (sink)
		sink->ops->extend_mode(sink, &crtc_state->adjusted_mode);

	return 0;
}

/* The lanes carry 30 bpp. The transmitter pads a narrower input. */
static u32 *vbyone_encoder_input_formats(struct drm_bridge *bridge,
					 struct drm_bridge_state *bridge_state,
					 struct drm_crtc_state *crtc_state,
					 struct drm_connector_state *connector_state,
					 u32 output_format, unsigned int *count)
{
	static const u32 formats[] = { MEDIA_BUS_FMT_RGB101010_1X30, MEDIA_BUS_FMT_RGB888_1X24 };
	unsigned int first = to_vbyone_encoder(bridge)->bus_width == 24;

	*count = ARRAY_SIZE(formats) - first;

	return kmemdup(&formats[first], *count * sizeof(*formats), GFP_KERNEL);
}

static const struct drm_bridge_funcs vbyone_encoder_funcs = {
	.attach = vbyone_encoder_attach,
	.mode_valid = vbyone_encoder_mode_valid,
	.atomic_check = vbyone_encoder_check,
	.atomic_pre_enable = vbyone_encoder_pre_enable,
	.atomic_enable = vbyone_encoder_enable,
	.atomic_disable = vbyone_encoder_disable,
	.atomic_post_disable = vbyone_encoder_post_disable,
	.atomic_get_input_bus_fmts = vbyone_encoder_input_formats,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int vbyone_encoder_read_input(struct vbyone_encoder *encoder)
{
	struct device *dev = encoder->dev;
	struct device_node *endpoint;

	endpoint = of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);
	if (!endpoint)
		return dev_err_probe(dev, -EINVAL, "ports needs an endpoint in port@0\n");

	encoder->bus_width = 30;
	of_property_read_u32(endpoint, "bus-width", &encoder->bus_width);
	of_node_put(endpoint);

	if (encoder->bus_width != 24 && encoder->bus_width != 30)
		return dev_err_probe(dev, -EINVAL, "bus-width must be 24 or 30\n");

	return 0;
}

static void vbyone_encoder_put_panel(void *panel_bridge)
{
	drm_panel_bridge_remove(panel_bridge);
}

static int vbyone_encoder_get_panel(struct vbyone_encoder *encoder)
{
	struct device *dev = encoder->dev;
	struct device_link *link;
	struct device_node *node;
	struct drm_panel *panel;
	int ret;

	node = of_graph_get_remote_node(dev->of_node, 1, -1);
	if (!node)
		return dev_err_probe(dev, -EINVAL, "ports needs an enabled panel at port@1\n");

	panel = of_drm_find_panel(node);
	of_node_put(node);
	if (IS_ERR(panel))
		return dev_err_probe(dev, PTR_ERR(panel), "cannot get the panel at port@1\n");

	ret = devm_add_action_or_reset(dev, vbyone_put_found_panel, panel);
	if (ret)
		return ret;

	/* From here on, the panel cannot go before we have. */
	link = vbyone_link_source(dev, panel->dev);
	if (!link || READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return dev_err_probe(dev, -EPROBE_DEFER, "cannot link to the panel at port@1\n");

	encoder->sink = vbyone_sink_of(panel);
	encoder->panel_bridge = drm_panel_bridge_add_typed(panel, DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(encoder->panel_bridge))
		return PTR_ERR(encoder->panel_bridge);

	return devm_add_action_or_reset(dev, vbyone_encoder_put_panel, encoder->panel_bridge);
}

static int vbyone_encoder_get_pins(struct vbyone_encoder *encoder)
{
	struct device *dev = encoder->dev;

	if (device_property_present(dev, "power-supply")) {
		encoder->supply = devm_regulator_get_optional(dev, "power");
		if (IS_ERR(encoder->supply))
			return dev_err_probe(dev, PTR_ERR(encoder->supply),
					     "cannot get power-supply\n");
	}

	encoder->powerdown = devm_gpiod_get_optional(dev, "powerdown", GPIOD_ASIS);
	if (IS_ERR(encoder->powerdown))
		return dev_err_probe(dev, PTR_ERR(encoder->powerdown),
				     "cannot get powerdown-gpios\n");

	return 0;
}

/* Keeps the boot loader's splash if the panel has. Anything less is switched off. */
static void vbyone_encoder_take_over(struct vbyone_encoder *encoder)
{
	bool supplied = !encoder->supply || regulator_is_enabled(encoder->supply) > 0;

	if (supplied && encoder->supply)
		vbyone_encoder_power(encoder, true);

	if (supplied && !vbyone_gpio_read(encoder->dev, encoder->powerdown, "powerdown") &&
	    vbyone_encoder_may_drive(encoder)) {
		if (encoder->powerdown)
			vbyone_encoder_tell(encoder, true);
		encoder->splash = true;
		return;
	}

	vbyone_encoder_release(encoder);
}

static int vbyone_encoder_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vbyone_encoder *encoder;
	int ret;

	encoder = devm_drm_bridge_alloc(dev, struct vbyone_encoder, bridge, &vbyone_encoder_funcs);
	if (IS_ERR(encoder))
		return PTR_ERR(encoder);

	platform_set_drvdata(pdev, encoder);
	encoder->dev = dev;
	encoder->bridge.of_node = dev->of_node;

	ret = vbyone_encoder_read_input(encoder) ?: vbyone_encoder_get_pins(encoder) ?:
	      vbyone_encoder_get_panel(encoder);
	if (ret)
		return ret;

	if (encoder->sink)
		encoder->sink->source_fills_black =
			device_property_read_bool(dev, "source-fills-black");

	vbyone_encoder_take_over(encoder);
	drm_bridge_add(&encoder->bridge);

	return 0;
}

static void vbyone_encoder_remove(struct platform_device *pdev)
{
	struct vbyone_encoder *encoder = platform_get_drvdata(pdev);

	drm_bridge_remove(&encoder->bridge);
	vbyone_encoder_release(encoder);
}

/* The display controller does not switch off what it never switched on. */
static int vbyone_encoder_suspend(struct device *dev)
{
	struct vbyone_encoder *encoder = dev_get_drvdata(dev);

	if (encoder->splash)
		vbyone_encoder_release(encoder);

	return 0;
}

static void vbyone_encoder_shutdown(struct platform_device *pdev)
{
	vbyone_encoder_suspend(&pdev->dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(vbyone_encoder_pm_ops, vbyone_encoder_suspend, NULL);

static const struct of_device_id vbyone_encoder_of_match[] = {
	{ .compatible = "vbyone-encoder" },
	{ }
};
MODULE_DEVICE_TABLE(of, vbyone_encoder_of_match);

static struct platform_driver vbyone_encoder_driver = {
	.probe = vbyone_encoder_probe,
	.VBYONE_REMOVE = vbyone_encoder_remove,
	.shutdown = vbyone_encoder_shutdown,
	.driver = {
		.name = "vbyone-encoder",
		.of_match_table = vbyone_encoder_of_match,
		.pm = pm_sleep_ptr(&vbyone_encoder_pm_ops),
	},
};
module_platform_driver(vbyone_encoder_driver);

MODULE_AUTHOR("The vbyone project");
MODULE_DESCRIPTION("Transparent V-by-One HS transmitters");
MODULE_LICENSE("GPL");
