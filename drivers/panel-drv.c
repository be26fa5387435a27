// SPDX-License-Identifier: GPL-2.0-only
/* Driver for V-by-One HS signage panels: binding, unbinding and system sleep. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "panel-vbyone.h"
#include "vbyone-compat.h"

/* On another panel's connector, the same pin may carry something else. */
static void vbyone_warn_of_foreign_pins(struct vbyone_panel *panel)
{
	const struct vbyone_desc *desc = panel->desc;
	const struct {
		const char *property;
		bool exists;
	} pins[] = {
		{ "pwms", desc->converter },
		{ "backlight-enable-gpios", desc->converter },
		{ "backlight-fault-gpios", desc->converter },
		{ "backlight-supply", desc->converter },
		{ "backlight", !desc->converter },
		{ "local-dimming-gpios", desc->has_local_dimming },
		{ "i2c-parent", desc->has_i2c },
		{ "wp-gpios", desc->vcom },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(pins); i++)
		if (!pins[i].exists && device_property_present(panel->dev, pins[i].property))
			dev_warn(panel->dev, "ignoring %s: the %s has no use for it\n",
				 pins[i].property, desc->model);
}

static int vbyone_get_converter(struct vbyone_panel *panel)
{
	struct vbyone_light *light = &panel->light;
	struct device *dev = panel->dev;
	int ret;

	ret = vbyone_rail_get(panel, &light->rail, "backlight", "backlight-supply");
	if (ret && ret != -ENODEV)
		return ret;

	ret = vbyone_input_get(panel, &panel->fault.pin, "backlight-fault") ?:
	      vbyone_pwm_get(panel) ?: vbyone_output_get(dev, &light->enable, "backlight-enable");
	if (ret)
		return ret;

	if (!light->enable.gpio)
		return dev_err_probe(dev, -EINVAL, "backlight-enable-gpios is required\n");

	return 0;
}

static int vbyone_get_external_backlight(struct vbyone_panel *panel)
{
	struct backlight_device *backlight = devm_of_find_backlight(panel->dev);

	if (IS_ERR(backlight))
		return dev_err_probe(panel->dev, PTR_ERR(backlight), "cannot get backlight\n");

	/* Not drm_panel.backlight, which DRM would switch on with the video. */
	panel->light.external = backlight;

	return 0;
}

/* The outputs come last: some controllers reset a pin that a deferred probe gives back. */
static int vbyone_get_pins(struct vbyone_panel *panel)
{
	const struct vbyone_desc *desc = panel->desc;
	struct device *dev = panel->dev;
	int ret;

	ret = vbyone_rail_get(panel, &panel->logic.rail, "power", "power-supply");
	if (ret == -ENODEV)
		return dev_err_probe(dev, -EINVAL, "power-supply is required\n");

	if (!ret)
		ret = vbyone_i2c_get_parent(panel) ?:
		      vbyone_input_get(panel, &panel->link.lock, "lock");
	if (!ret)
		ret = desc->converter ? vbyone_get_converter(panel) :
					vbyone_get_external_backlight(panel);
	if (!ret && desc->vcom)
		ret = vbyone_output_get(dev, &panel->logic.protect, "wp");
	if (!ret && desc->has_local_dimming)
		ret = vbyone_output_get(dev, &panel->light.local_dimming, "local-dimming");

	return ret;
}

static int vbyone_read_node(struct vbyone_panel *panel)
{
	struct device *dev = panel->dev;

	panel->desc = device_get_match_data(dev) ?: vbyone_generic_desc(dev);
	if (IS_ERR(panel->desc))
		return PTR_ERR(panel->desc);

	if (!of_graph_is_present(dev->of_node))
		return dev_err_probe(dev, -EINVAL, "port is required\n");

	if (drm_of_get_panel_orientation(dev->of_node, &panel->orientation))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	vbyone_warn_of_foreign_pins(panel);

	return vbyone_read_delays(dev, panel->desc, panel->delay_ms);
}

static int vbyone_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vbyone_panel *panel;
	int splash_duty, ret;

	/* DRM has no V-by-One connector. Userspace takes LVDS for a built-in panel. */
	panel = devm_drm_panel_alloc(dev, struct vbyone_panel, sink.panel, &vbyone_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	platform_set_drvdata(pdev, panel);
	panel->dev = dev;
	panel->sink.ops = &vbyone_sink_ops;
	panel->want_level = VBYONE_MAX_LEVEL;
	panel->level_limit = VBYONE_MAX_LEVEL;
	vbyone_sequencer_init(panel);
	vbyone_status_init(panel);
	vbyone_display_init(panel);

	ret = vbyone_read_node(panel) ?: vbyone_get_pins(panel) ?: vbyone_i2c_register(panel) ?:
	      vbyone_watch_source(panel);
	if (ret)
		return ret;

	splash_duty = vbyone_find_splash(panel);

	if (panel->desc->converter) {
		ret = vbyone_backlight_register(panel, splash_duty);
		if (ret)
			return ret;
	}

	/* No pin has moved so far, and nothing can fail from here on. */
	vbyone_take_over(panel, splash_duty != 0);
	vbyone_sequencer_start(panel);
	drm_panel_add(&panel->sink.panel);

	return 0;
}

static void vbyone_remove(struct platform_device *pdev)
{
	struct vbyone_panel *panel = platform_get_drvdata(pdev);

	drm_panel_remove(&panel->sink.panel);
	vbyone_switch_off(panel);
	vbyone_sequencer_stop(panel);
	vbyone_display_set(panel, NULL);
}

static void vbyone_shutdown(struct platform_device *pdev)
{
	struct vbyone_panel *panel = platform_get_drvdata(pdev);

	vbyone_halt(panel);
	vbyone_rest(panel);
}

static int vbyone_pm_suspend(struct device *dev)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);
	int ret;

	ret = vbyone_halt(panel);
	if (ret) {
		vbyone_resume(panel);
		return ret;
	}

	/* A call that is still being tried again must not reach a sleeping device. */
	vbyone_sequencer_stop(panel);
	if (panel->desc->converter)
		vbyone_pwm_suspend(panel);

	return 0;
}

static int vbyone_pm_resume(struct device *dev)
{
	struct vbyone_panel *panel = dev_get_drvdata(dev);

	vbyone_resume(panel);
	vbyone_sequencer_start(panel);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vbyone_pm_ops, vbyone_pm_suspend, vbyone_pm_resume);

static struct platform_driver vbyone_driver = {
	.probe = vbyone_probe,
	.VBYONE_REMOVE = vbyone_remove,
	.shutdown = vbyone_shutdown,
	.driver = {
		.name = VBYONE_PANEL_DRIVER,
		.of_match_table = vbyone_panel_of_match,
		.dev_groups = vbyone_groups,
		.pm = pm_sleep_ptr(&vbyone_pm_ops),
	},
};

static int __init vbyone_init(void)
{
	return platform_driver_register(&vbyone_driver);
}
module_init(vbyone_init);

static void __exit vbyone_exit(void)
{
	platform_driver_unregister(&vbyone_driver);
	vbyone_i2c_exit();
}
module_exit(vbyone_exit);

MODULE_AUTHOR("The vbyone project");
MODULE_DESCRIPTION("V-by-One HS signage panels");
MODULE_LICENSE("GPL");
