// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bridge for a V-by-One HS transmitter that needs no programming. It refuses
 * modes that the panel cannot take, and drives no lane into an unpowered panel.
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include "../compat/kernel.h"
#include "../core/core.h"
#include "../desc/desc.h"
#include "../quirks/encoder-hooks.h"
#include "../quirks/late-core.h"
#include "chain.h"
#include "encoders.h"
#include "input.h"
#include "transmitter.h"

struct vbyone_encoder {
	struct drm_bridge bridge;
	struct vbyone_chain chain;
	struct vbyone_transmitter *transmitter;
	struct vbyone_gate *gate;	/* NULL if the board cannot stop the lanes */
	u32 bus_width;
	bool fills_black;
	bool enabled;			/* by DRM */
};

static struct vbyone_encoder *to_vbyone_encoder(struct drm_bridge *bridge)
{
	return container_of(bridge, struct vbyone_encoder, bridge);
}

static int vbyone_encoder_attach(struct drm_bridge *bridge,
				 VBYONE_ATTACH_ENCODER enum drm_bridge_attach_flags flags)
{
	struct vbyone_encoder *encoder = to_vbyone_encoder(bridge);
	struct vbyone_chain *chain = &encoder->chain;
	int ret;

	vbyone_quirk_attach(bridge, vbyone_transmitter_can_stop(encoder->transmitter));

	ret = drm_bridge_attach(bridge->encoder, chain->next, bridge, flags);
	if (ret || !chain->wraps_panel || (flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR))
		return ret;

	/* An older panel bridge leaves this out of its connector. Twice does no harm. */
	return drm_panel_bridge_set_orientation(drm_panel_bridge_connector(chain->next),
						chain->next);
}

/* DRM has prepared the panel by now, but would not say if that had failed. */
static void vbyone_encoder_pre_enable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	struct vbyone_encoder *encoder = to_vbyone_encoder(bridge);
	struct vbyone_core *core = encoder->chain.core;
	struct vbyone_status status;

	encoder->enabled = true;
	if (!core || encoder->gate) {
		vbyone_transmitter_power(encoder->transmitter, true);
		return;
	}

	/* The supply is all that holds the video back. Without it, the link will time out. */
	vbyone_get_status(core, &status);
	if (status.state != VBYONE_OFF && vbyone_transmitter_power(encoder->transmitter, true))
		vbyone_power_off(core);
}

/* A core works the gate itself, from the panel's hooks. */
static void vbyone_encoder_drive(struct vbyone_encoder *encoder, bool on)
{
	if (encoder->gate && !encoder->chain.core)
		vbyone_transmitter_drive(encoder->transmitter, on);
}

static void vbyone_encoder_enable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	vbyone_encoder_drive(to_vbyone_encoder(bridge), true);
}

static void vbyone_encoder_disable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	vbyone_encoder_drive(to_vbyone_encoder(bridge), false);
}

static void vbyone_encoder_post_disable(struct drm_bridge *bridge, struct vbyone_hook_state *state)
{
	struct vbyone_encoder *encoder = to_vbyone_encoder(bridge);

	encoder->enabled = false;
	vbyone_transmitter_power(encoder->transmitter, false);
}

static enum drm_mode_status vbyone_encoder_mode_valid(struct drm_bridge *bridge,
						      const struct drm_display_info *info,
						      const struct drm_display_mode *mode)
{
	struct vbyone_encoder *encoder = to_vbyone_encoder(bridge);
	struct vbyone_core *core = encoder->chain.core;

	if (!core)
		return MODE_OK;

	return vbyone_mode_valid(vbyone_get_desc(core), encoder->fills_black, mode);
}

static int vbyone_encoder_check(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
				struct drm_crtc_state *crtc_state,
				struct drm_connector_state *connector_state)
{
	struct vbyone_encoder *encoder = to_vbyone_encoder(bridge);
	struct vbyone_core *core = encoder->chain.core;

	if (core && encoder->fills_black)
		vbyone_extend_mode(vbyone_get_desc(core), &crtc_state->adjusted_mode);

#ifdef CONFIG_DRM_VBYONE_QUIRKS
	return vbyone_quirk_atomic_check(bridge, crtc_state);
#else
	return 0;
#endif
}

/* The transmitter pads an input that is narrower than the panel's. */
static u32 *vbyone_encoder_input_formats(struct drm_bridge *bridge,
					 struct drm_bridge_state *bridge_state,
					 struct drm_crtc_state *crtc_state,
					 struct drm_connector_state *connector_state,
					 u32 output_format, unsigned int *count)
{
	static const u32 formats[] = { MEDIA_BUS_FMT_RGB101010_1X30, MEDIA_BUS_FMT_RGB888_1X24 };
	struct vbyone_encoder *encoder = to_vbyone_encoder(bridge);
	struct vbyone_core *core = encoder->chain.core;
	unsigned int first =
		encoder->bus_width == 24 || (core && vbyone_get_desc(core)->eight_bits);

	*count = ARRAY_SIZE(formats) - first;

	return kmemdup(&formats[first], *count * sizeof(*formats), GFP_KERNEL);
}

static const struct drm_bridge_funcs vbyone_encoder_funcs = {
	.attach = vbyone_encoder_attach,
	.mode_valid = vbyone_encoder_mode_valid,
	.mode_set = vbyone_quirk_mode_set,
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

/* Switches off what DRM has not switched on. With a gate, the core has stopped the lanes. */
static void vbyone_encoder_switch_off(struct vbyone_encoder *encoder)
{
	struct vbyone_transmitter *transmitter = encoder->transmitter;
	struct vbyone_core *core = encoder->chain.core;
	bool by_supply = core && !encoder->gate && vbyone_transmitter_has_supply(transmitter);

	if (by_supply)
		vbyone_video_off(core);

	vbyone_encoder_drive(encoder, false);
	vbyone_transmitter_power(transmitter, false);
	if (by_supply && !vbyone_transmitter_has_power(transmitter))
		vbyone_power_off(core);
}

/* Keeps the boot loader's splash if the panel has. Anything less is switched off. */
static void vbyone_encoder_take_over(struct vbyone_encoder *encoder, bool may_be_splash)
{
	bool running = vbyone_transmitter_adopt(encoder->transmitter) && may_be_splash;
	struct vbyone_core *core = encoder->chain.core;
	struct vbyone_status status = { .splash = true };

	if (core && encoder->gate)
		vbyone_gate_attach(core, encoder->gate, running);
	if (core)
		vbyone_get_status(core, &status);

	if (!encoder->enabled && !(running && status.splash))
		vbyone_encoder_switch_off(encoder);
}

static void vbyone_encoder_let_go(struct vbyone_encoder *encoder)
{
	struct vbyone_core *core = encoder->chain.core;

	if (core && encoder->gate)
		vbyone_gate_detach(core);
	if (!encoder->enabled)
		vbyone_encoder_switch_off(encoder);
}

static int vbyone_encoder_read_node(struct vbyone_encoder *encoder, struct device *dev)
{
	struct device_node *input = of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);

	of_node_put(input);
	if (!input)
		return dev_err_probe(dev, -EINVAL, "ports needs an endpoint in port@0\n");

	encoder->fills_black = device_property_read_bool(dev, "source-fills-black");

	return vbyone_read_bus_width(dev, &encoder->bus_width);
}

static int vbyone_encoder_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vbyone_encoder *encoder;
	struct vbyone_chain *chain;
	int ret;

	encoder = devm_drm_bridge_alloc(dev, struct vbyone_encoder, bridge, &vbyone_encoder_funcs);
	if (IS_ERR(encoder))
		return PTR_ERR(encoder);

	platform_set_drvdata(pdev, encoder);
	chain = &encoder->chain;

	ret = vbyone_encoder_read_node(encoder, dev) ?:
	      vbyone_chain_get(dev, chain, encoder->fills_black);
	if (ret)
		return ret;

	encoder->bridge.of_node = dev->of_node;
#ifdef CONFIG_DRM_VBYONE_QUIRKS
	ret = vbyone_quirk_probe(&encoder->bridge, dev, chain->panel, chain->core,
				 chain->wraps_panel);
	if (ret)
		return ret;
#endif

	encoder->transmitter = vbyone_transmitter_get(dev);
	if (IS_ERR(encoder->transmitter))
		return PTR_ERR(encoder->transmitter);

	encoder->gate = vbyone_transmitter_gate(encoder->transmitter);
	vbyone_encoder_take_over(encoder, true);

	drm_bridge_add(&encoder->bridge);
	vbyone_quirk_bridge_add(&encoder->bridge);

	return 0;
}

static void vbyone_encoder_remove(struct platform_device *pdev)
{
	struct vbyone_encoder *encoder = platform_get_drvdata(pdev);

	drm_bridge_remove(&encoder->bridge);
	vbyone_quirk_bridge_remove(&encoder->bridge);

	/* The controller has not switched its bridges off, and its video may still run. */
	if (encoder->enabled) {
		encoder->enabled = false;
		drm_panel_disable(encoder->chain.panel);
		vbyone_encoder_switch_off(encoder);
		if (encoder->gate || !vbyone_transmitter_has_power(encoder->transmitter))
			drm_panel_unprepare(encoder->chain.panel);
	}

	vbyone_encoder_let_go(encoder);
}

static void vbyone_encoder_shutdown(struct platform_device *pdev)
{
	vbyone_encoder_let_go(platform_get_drvdata(pdev));
}

static int vbyone_encoder_suspend(struct device *dev)
{
	vbyone_encoder_let_go(dev_get_drvdata(dev));

	return 0;
}

/* Also from hibernation, since when another kernel may have moved the pins. */
static int vbyone_encoder_resume(struct device *dev)
{
	vbyone_encoder_take_over(dev_get_drvdata(dev), false);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vbyone_encoder_pm_ops, vbyone_encoder_suspend,
				vbyone_encoder_resume);

static const struct of_device_id vbyone_encoder_of_match[] = {
	{ .compatible = "vbyone-encoder" },
	{ }
};
MODULE_DEVICE_TABLE(of, vbyone_encoder_of_match);

VBYONE_DEFINE_REMOVE(vbyone_encoder_remove)

struct platform_driver vbyone_encoder_driver = {
	.probe = vbyone_encoder_probe,
	.remove = VBYONE_REMOVE(vbyone_encoder_remove),
	.shutdown = vbyone_encoder_shutdown,
	.driver = {
		.name = "vbyone-encoder",
		.of_match_table = vbyone_encoder_of_match,
		.pm = pm_sleep_ptr(&vbyone_encoder_pm_ops),
	},
};
