// SPDX-License-Identifier: GPL-2.0-only
/* The display controller as a device: it finds its bridge or panel, as an SoC's driver does. */
#include <linux/delay.h>
#include <linux/of_graph.h>
#include <linux/slab.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "display.h"

#define LARGEST_SIDE 8192

/* The output stage of a controller that can send only one bus format. */
struct board_output {
	struct drm_bridge bridge;
	u32 format;
};

static u32 *output_get_input_formats(struct drm_bridge *bridge, struct drm_bridge_state *state,
				     struct drm_crtc_state *crtc_state,
				     struct drm_connector_state *connector_state, u32 wanted,
				     unsigned int *count)
{
	struct board_output *output = container_of(bridge, struct board_output, bridge);

	*count = wanted == output->format;
	return *count ? kmemdup(&wanted, sizeof(wanted), GFP_KERNEL) : NULL;
}

static const struct drm_bridge_funcs output_funcs = {
	.atomic_get_input_bus_fmts = output_get_input_formats,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

DEFINE_DRM_GEM_FOPS(board_display_fops);

static struct drm_driver board_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.fops = &board_display_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	BOARD_FBDEV_OPS
	BOARD_DRIVER_DATE
	.name = "vbyone-board",
	.desc = "Virtual display controller",
	.major = 1,
};

static const struct drm_mode_config_funcs board_mode_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static int attach_bridges(struct drm_device *drm, struct board_pipe *pipe)
{
	enum drm_bridge_attach_flags flags = DRM_BRIDGE_ATTACH_NO_CONNECTOR;
	struct drm_encoder *encoder = &pipe->encoder;
	struct drm_bridge *previous = NULL;
	struct device *dev = drm->dev;
	struct drm_connector *connector;
	u32 format;
	int ret;

	if (device_property_read_bool(dev, "bridge-makes-connector"))
		flags = 0;

	if (!device_property_read_u32(dev, "bus-format", &format)) {
		struct board_output *output;

		output = devm_drm_bridge_alloc(dev, struct board_output, bridge, &output_funcs);
		if (IS_ERR(output))
			return PTR_ERR(output);

		output->format = format;
		previous = &output->bridge;
		ret = devm_drm_bridge_add(dev, previous) ?:
		      drm_bridge_attach(encoder, previous, NULL, flags);
		if (ret)
			return ret;
	}

	ret = drm_bridge_attach(encoder, pipe->next_bridge, previous, flags);
	if (ret || !flags)
		return ret;

	connector = drm_bridge_connector_init(drm, encoder);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	return drm_connector_attach_encoder(connector, encoder);
}

/* As a slow modeset on a third output would. */
static int hold_modesets(void *data, u64 ms)
{
	struct drm_device *drm = data;

	drm_modeset_lock(&drm->mode_config.connection_mutex, NULL);
	msleep(ms);
	drm_modeset_unlock(&drm->mode_config.connection_mutex);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(modeset_fops, NULL, hold_modesets, "%llu\n");

static int count_references(void *data, u64 *count)
{
	struct drm_device *drm = data;

	*count = kref_read(&drm->ref);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(references_fops, count_references, NULL, "%llu\n");

/* The node that has the ports. A grafted node is never freed, so it needs no reference. */
static struct device_node *output_node(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "output", 0);

	of_node_put(node);
	return node ?: dev->of_node;
}

/* Port 0 feeds the node's own slot, and each further port the next. */
static int add_output(struct board_display *display, unsigned int port, struct drm_bridge *bridge)
{
	struct board_pipe *pipe = &display->pipes[port];
	struct drm_device *drm = &display->drm;
	int ret;

	/* No bridge can then be found by the panel's node, as where an encoder calls the panel. */
	if (device_property_read_bool(drm->dev, "calls-panel"))
		bridge->of_node = NULL;

	pipe->next_bridge = bridge;
	pipe->slot = board_slot_of(drm->dev->of_node) + port;
	pipe->late_crtc = device_property_read_bool(drm->dev, "late-crtc");

	ret = board_scanout_init(drm->dev, pipe->slot) ?: board_pipe_init(drm, pipe);
	if (ret)
		return ret;

	pipe->crtc.port = of_graph_get_port_by_id(output_node(drm->dev), port);
	of_node_put(pipe->crtc.port);
	return attach_bridges(drm, pipe);
}

/* An open file keeps the DRM device, but the bridges may be gone in a moment. */
static void drop_encoders(struct drm_device *drm)
{
	struct drm_encoder *encoder, *next;

	list_for_each_entry_safe(encoder, next, &drm->mode_config.encoder_list, head)
		drm_encoder_cleanup(encoder);
}

static void board_display_remove(void *data)
{
	struct board_display *display = data;
	struct list_head *chain = &display->pipes[0].encoder.bridge_chain;
	LIST_HEAD(bridges);

	drm_dev_unplug(&display->drm);
	if (device_property_read_bool(display->drm.dev, "remove-skips-bridges"))
		list_splice_init(chain, &bridges);
	drm_atomic_helper_shutdown(&display->drm);
	list_splice(&bridges, chain);
	drop_encoders(&display->drm);
}

int board_display_bind(struct device *dev)
{
	struct drm_bridge *bridges[BOARD_SLOTS];
	struct board_display *display;
	unsigned int port, ports;
	struct drm_device *drm;
	int ret;

	ports = clamp_t(unsigned int, of_graph_get_endpoint_count(output_node(dev)), 1,
			BOARD_SLOTS - board_slot_of(dev->of_node)->index);
	for (port = 0; port < ports; port++) {
		bridges[port] = devm_drm_of_get_bridge(dev, output_node(dev), port, 0);
		/* The kernel would leak the reason, on a device that is bound already. */
		if (IS_ERR(bridges[port]) && device_property_read_bool(dev, "has-part"))
			return PTR_ERR(bridges[port]);
		if (IS_ERR(bridges[port]))
			return dev_err_probe(dev, PTR_ERR(bridges[port]), "no bridge or panel\n");
	}

	display = devm_drm_dev_alloc(dev, &board_drm_driver, struct board_display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	dev_set_drvdata(dev, display);
	display->power_hooks = !device_property_read_bool(dev, "no-power-hooks");

	drm = &display->drm;
	ret = drmm_mode_config_init(drm) ?:
	      board_add_file(dev, "modeset-ms", 0200, drm, &modeset_fops) ?:
	      board_add_file(dev, "references", 0400, drm, &references_fops);
	if (ret)
		return ret;

	drm->mode_config.funcs = &board_mode_config_funcs;
	drm->mode_config.max_width = LARGEST_SIDE;
	drm->mode_config.max_height = LARGEST_SIDE;
	drm->mode_config.preferred_depth = 24;

	if (device_property_read_bool(dev, "vblank"))
		ret = drm_vblank_init(drm, ports);
	for (port = 0; port < ports && !ret; port++)
		ret = add_output(display, port, bridges[port]);
	if (!ret) {
		drm_mode_config_reset(drm);
		ret = drm_dev_register(drm, 0);
	}
	if (ret) {
		drop_encoders(drm);
		return ret;
	}

	if (device_property_read_bool(dev, "fbdev"))
		board_fbdev_setup(drm);
	return devm_add_action_or_reset(dev, board_display_remove, display);
}

static int board_display_probe(struct platform_device *pdev)
{
	if (device_property_read_bool(&pdev->dev, "has-part"))
		return board_aggregate_add(&pdev->dev);

	return board_display_bind(&pdev->dev);
}

static void board_display_shutdown(struct platform_device *pdev)
{
	struct board_display *display = platform_get_drvdata(pdev);

	if (display->power_hooks)
		drm_atomic_helper_shutdown(&display->drm);
}

static int board_display_suspend(struct device *dev)
{
	struct board_display *display = dev_get_drvdata(dev);

	return display->power_hooks ? drm_mode_config_helper_suspend(&display->drm) : 0;
}

static int board_display_resume(struct device *dev)
{
	struct board_display *display = dev_get_drvdata(dev);

	return display->power_hooks ? drm_mode_config_helper_resume(&display->drm) : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(board_display_pm, board_display_suspend, board_display_resume);

static const struct of_device_id board_display_ids[] = {
	{ .compatible = "vbyone-board,display" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_display_ids);

struct platform_driver board_display_driver = {
	.probe = board_display_probe,
	.shutdown = board_display_shutdown,
	.driver = {
		.name = "board-display",
		.of_match_table = board_display_ids,
		.pm = pm_sleep_ptr(&board_display_pm),
	},
};
