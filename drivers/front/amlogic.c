// SPDX-License-Identifier: GPL-2.0-only
/* The encoder that joins a panel to one output of Amlogic's LCD driver. */

#include <linux/module.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include <linux/amlogic/media/vout/lcd/lcd_vout.h>

#include "../compat/kernel.h"
#include "../compat/provider.h"
#include "../core/core.h"
#include "amlogic-lanes.h"

struct vbyone_aml_encoder {
	struct vbyone_aml_output *output;
	struct vbyone_core *core;
	struct device *panel;
};

/* From here on, Amlogic's driver suspends, shuts down and unbinds after ours. */
static struct aml_lcd_drv_s *vbyone_aml_get_lcd(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, VBYONE_AML_LCD, 0);
	struct device *supplier = vbyone_device_of(node);
	struct device_link *link;
	unsigned int i;

	if (!node)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, VBYONE_AML_LCD " is required\n"));

	link = supplier ? device_link_add(dev, supplier, DL_FLAG_AUTOPROBE_CONSUMER) : NULL;
	of_node_put(node);
	if (!link || READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return ERR_PTR(dev_err_probe(dev, -EPROBE_DEFER,
					     "cannot get " VBYONE_AML_LCD "\n"));

	for (i = 0; i < LCD_MAX_DRV; i++) {
		struct aml_lcd_drv_s *lcd = aml_lcd_get_driver(i);

		if (lcd && &lcd->pdev->dev == supplier)
			return lcd;
	}

	return ERR_PTR(dev_err_probe(dev, -EINVAL,
				     VBYONE_AML_LCD " must name a node of Amlogic's LCD driver\n"));
}

static struct vbyone_core *vbyone_aml_claim(struct device *dev, struct device **panel)
{
	struct device_node *node = of_graph_get_remote_node(dev->of_node, 0, -1);
	struct vbyone_core *core;

	if (!node)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "port needs an enabled panel\n"));

	core = vbyone_claim(node, dev, false);
	*panel = vbyone_device_of(node);
	of_node_put(node);
	if (!core)
		return ERR_PTR(dev_err_probe(dev, -EPROBE_DEFER,
					     "panel-vbyone has not bound the panel at port\n"));

	/* From here on, the panel suspends, shuts down and unbinds after us. */
	if (device_link_add(dev, *panel, DL_FLAG_AUTOPROBE_CONSUMER))
		return core;

	vbyone_unclaim(core);

	return ERR_PTR(dev_err_probe(dev, -EINVAL, "cannot link to the panel at port\n"));
}

static int vbyone_aml_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct aml_lcd_drv_s *lcd = vbyone_aml_get_lcd(dev);
	struct vbyone_aml_encoder *encoder;

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	if (vbyone_aml_is_taken(lcd))
		return dev_err_probe(dev, -EBUSY, VBYONE_AML_LCD " has an encoder already\n");

	encoder = devm_kzalloc(dev, sizeof(*encoder), GFP_KERNEL);
	if (!encoder)
		return -ENOMEM;

	encoder->core = vbyone_aml_claim(dev, &encoder->panel);
	if (IS_ERR(encoder->core))
		return PTR_ERR(encoder->core);

	platform_set_drvdata(pdev, encoder);
	encoder->output = vbyone_aml_attach(dev, lcd, encoder->core);

	return 0;
}

static int vbyone_aml_suspend(struct device *dev)
{
	struct vbyone_aml_encoder *encoder = dev_get_drvdata(dev);

	vbyone_aml_sleep(encoder->output);

	return 0;
}

static int vbyone_aml_resume(struct device *dev)
{
	struct vbyone_aml_encoder *encoder = dev_get_drvdata(dev);

	vbyone_aml_wake(encoder->output);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vbyone_aml_pm_ops, vbyone_aml_suspend, vbyone_aml_resume);

static void vbyone_aml_shutdown(struct platform_device *pdev)
{
	vbyone_aml_suspend(&pdev->dev);
}

static void vbyone_aml_remove(struct platform_device *pdev)
{
	struct vbyone_aml_encoder *encoder = platform_get_drvdata(pdev);

	vbyone_aml_detach(encoder->output);
	vbyone_unclaim(encoder->core);
}

VBYONE_DEFINE_REMOVE(vbyone_aml_remove)

static const struct of_device_id vbyone_aml_of_match[] = {
	{ .compatible = VBYONE_AML_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, vbyone_aml_of_match);

static struct platform_driver vbyone_aml_driver = {
	.probe = vbyone_aml_probe,
	.remove = VBYONE_REMOVE(vbyone_aml_remove),
	.shutdown = vbyone_aml_shutdown,
	.driver = {
		.name = "vbyone-amlogic-encoder",
		.of_match_table = vbyone_aml_of_match,
		.pm = pm_sleep_ptr(&vbyone_aml_pm_ops),
	},
};

static int __init vbyone_aml_init(void)
{
	int ret = vbyone_aml_join_chain();

	if (ret)
		return ret;

	ret = platform_driver_register(&vbyone_aml_driver);
	if (ret)
		vbyone_aml_leave_chain();

	return ret;
}
module_init(vbyone_aml_init);

static void __exit vbyone_aml_exit(void)
{
	platform_driver_unregister(&vbyone_aml_driver);
	vbyone_aml_leave_chain();
}
module_exit(vbyone_aml_exit);

MODULE_AUTHOR("The vbyone project");
MODULE_DESCRIPTION("V-by-One HS panels on Amlogic's LCD driver");
MODULE_LICENSE("GPL");
