// SPDX-License-Identifier: GPL-2.0-only
/* Driver for V-by-One HS signage panels: it joins a description, a core and its fronts. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "compat/kernel.h"
#include "core/life.h"
#include "desc/desc.h"
#include "front/fronts.h"
#include "quirks/monitor.h"
#include "quirks/no-gate.h"

/* On another panel's connector, the same pin may carry something else. */
static void vbyone_warn_of_foreign_pins(struct device *dev, const struct vbyone_desc *desc)
{
	const struct {
		const char *property;
		bool exists;
	} uses[] = {
		{ "pwms", desc->converter },
		{ "pwm-min-duty-percent", desc->converter },
		{ "backlight-enable-gpios", desc->converter },
		{ "backlight-fault-gpios", desc->converter },
		{ "backlight-supply", desc->converter },
		{ "backlight", !desc->converter },
		{ "local-dimming-gpios", desc->has_local_dimming },
		{ "i2c-parent", desc->has_i2c },
		{ "wp-gpios", desc->vcom },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(uses); i++)
		if (!uses[i].exists && device_property_present(dev, uses[i].property))
			dev_warn(dev, "ignoring %s: the %s has no use for it\n",
				 uses[i].property, desc->model);
}

static void vbyone_warn_of_further_pins(struct device *dev)
{
	struct device_node *node = dev->of_node;
	struct property *property;

	for_each_property_of_node(node, property)
		if (strstr(property->name, "gpio") &&
		    of_count_phandle_with_args(node, property->name, "#gpio-cells") > 1)
			dev_warn(dev, "ignoring all but the first pin of %s: it is for one input\n",
				 property->name);
}

static int vbyone_add_fronts(struct device *dev, struct vbyone_fronts *fronts, bool has_converter)
{
	struct vbyone_core *core = fronts->core;

	if (has_converter)
		fronts->backlight = vbyone_backlight_register(dev, core, vbyone_splash_level(core));

	return PTR_ERR_OR_ZERO(fronts->backlight) ?: vbyone_announcer_register(dev, fronts);
}

static int vbyone_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct vbyone_desc *desc;
	struct vbyone_fronts *fronts;
	int ret;

	fronts = devm_kzalloc(dev, sizeof(*fronts), GFP_KERNEL);
	if (!fronts)
		return -ENOMEM;

	platform_set_drvdata(pdev, fronts);

	desc = device_get_match_data(dev) ?: vbyone_generic_desc(dev);
	if (!IS_ERR(desc))
		desc = vbyone_read_lowest_duty(dev, desc);
#ifdef CONFIG_DRM_VBYONE_QUIRKS
	desc = vbyone_monitor_describe(dev, desc);
#endif
	if (IS_ERR(desc))
		return PTR_ERR(desc);

	/* First, so that a mistake in the node is found before any pin is taken. */
	fronts->panel = vbyone_panel_create(dev);
	if (IS_ERR(fronts->panel))
		return PTR_ERR(fronts->panel);

	vbyone_warn_of_foreign_pins(dev, desc);
	vbyone_warn_of_further_pins(dev);

	fronts->core = vbyone_create(dev, desc);
	ret = PTR_ERR_OR_ZERO(fronts->core) ?: vbyone_add_fronts(dev, fronts, desc->converter);
	if (ret)
		return ret;

	/* No pin has moved so far, and nothing can fail from here on. */
	vbyone_start(fronts->core);
	vbyone_panel_add(fronts->panel, fronts->core);

	return 0;
}

static void vbyone_remove(struct platform_device *pdev)
{
	struct vbyone_fronts *fronts = platform_get_drvdata(pdev);

	vbyone_withdraw(fronts->core);
	vbyone_panel_remove(fronts->panel);
	vbyone_stop(fronts->core);
}

static void vbyone_shutdown(struct platform_device *pdev)
{
	struct vbyone_fronts *fronts = platform_get_drvdata(pdev);

	vbyone_shut_down(fronts->core);
}

static struct vbyone_core *vbyone_core_of(struct device *dev)
{
	return ((struct vbyone_fronts *)dev_get_drvdata(dev))->core;
}

static int vbyone_pm_suspend(struct device *dev)
{
	return vbyone_suspend(vbyone_core_of(dev));
}

static int vbyone_pm_resume(struct device *dev)
{
	vbyone_resume(vbyone_core_of(dev), false);
	vbyone_quirk_resumed(vbyone_core_of(dev));

	return 0;
}

static int vbyone_pm_restore(struct device *dev)
{
	struct vbyone_fronts *fronts = dev_get_drvdata(dev);

	vbyone_skip_hours(fronts->announcer);
	vbyone_resume(fronts->core, true);
	vbyone_quirk_resumed(fronts->core);

	return 0;
}

static const struct dev_pm_ops vbyone_pm_ops = {
	.suspend = vbyone_pm_suspend,
	.resume = vbyone_pm_resume,
	.freeze = vbyone_pm_suspend,
	.thaw = vbyone_pm_resume,
	.poweroff = vbyone_pm_suspend,
	.restore = vbyone_pm_restore,
};

VBYONE_DEFINE_REMOVE(vbyone_remove)

static struct platform_driver vbyone_driver = {
	.probe = vbyone_probe,
	.remove = VBYONE_REMOVE(vbyone_remove),
	.shutdown = vbyone_shutdown,
	.driver = {
		.name = "panel-vbyone",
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
	vbyone_core_exit();
}
module_exit(vbyone_exit);

MODULE_AUTHOR("The vbyone project");
MODULE_DESCRIPTION("V-by-One HS signage panels");
MODULE_LICENSE("GPL");
