// SPDX-License-Identifier: GPL-2.0-only
/* The monitor of an RK628: a supply and a backlight that switch nothing, and only listen. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "../compat/fb-blank.h"
#include "../compat/kernel.h"
#include "../compat/provider.h"
#include "../desc/desc.h"
#include "rk628-lanes.h"

/* Assumed: the 50 ms between two tries for a lock, and the I2C transfers around it. */
#define DEFAULT_HOLD_MS 150
#define LEAST_HOLD_MS 60

static int vbyone_rk628_switch_supply(struct regulator_dev *supply, bool on)
{
	struct vbyone_rk628 *rk628 = rdev_get_drvdata(supply);

	rk628->supplied = on;
	vbyone_rk628_report_supply(rk628, on);

	return 0;
}

static int vbyone_rk628_supply_on(struct regulator_dev *supply)
{
	return vbyone_rk628_switch_supply(supply, true);
}

static int vbyone_rk628_supply_off(struct regulator_dev *supply)
{
	return vbyone_rk628_switch_supply(supply, false);
}

static int vbyone_rk628_supply_is_on(struct regulator_dev *supply)
{
	return ((struct vbyone_rk628 *)rdev_get_drvdata(supply))->supplied;
}

static const struct regulator_ops vbyone_rk628_supply_ops = {
	.enable = vbyone_rk628_supply_on,
	.disable = vbyone_rk628_supply_off,
	.is_enabled = vbyone_rk628_supply_is_on,
};

static const struct regulator_desc vbyone_rk628_supply = {
	.name = "rk628-monitor",
	.ops = &vbyone_rk628_supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static const struct regulator_init_data vbyone_rk628_supply_data = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

static int vbyone_rk628_backlight_update(struct backlight_device *backlight)
{
	vbyone_rk628_report_backlight(bl_get_data(backlight));

	return 0;
}

static const struct backlight_ops vbyone_rk628_backlight_ops = {
	.update_status = vbyone_rk628_backlight_update,
	VBYONE_IGNORE_FB,
};

static int vbyone_rk628_add_backlight(struct vbyone_rk628 *rk628)
{
	/* It has no levels, so programs that look for a screen's backlight have no use for it. */
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.state = rk628->steady ? 0 : BL_CORE_FBBLANK,
	};
	static struct lock_class_key update_key, ops_key;
	struct backlight_device *backlight;

	backlight = backlight_device_register(dev_name(rk628->dev), rk628->dev, rk628,
					      &vbyone_rk628_backlight_ops, &properties);
	if (IS_ERR(backlight))
		return dev_err_probe(rk628->dev, PTR_ERR(backlight), "cannot add the backlight\n");

	/* Inside these, the core switches an open cell's own backlight. */
	lockdep_set_class(&backlight->update_lock, &update_key);
	lockdep_set_class(&backlight->ops_lock, &ops_key);

	mutex_lock(&rk628->lock);
	rk628->backlight = backlight;
	mutex_unlock(&rk628->lock);

	return 0;
}

static void vbyone_rk628_add_supply(struct vbyone_rk628 *rk628)
{
	const struct regulator_config config = {
		.dev = rk628->dev,
		.init_data = &vbyone_rk628_supply_data,
		.driver_data = rk628,
		.of_node = rk628->dev->of_node,
	};
	struct regulator_dev *supply;

	supply = devm_regulator_register(rk628->dev, &vbyone_rk628_supply, &config);
	if (IS_ERR(supply))
		dev_err(rk628->dev, "cannot add the supply: %pe\n", supply);
	else
		rk628->supply = supply;
}

/* Rockchip's first probe defers until both are there. From then on it holds them, so they stay. */
static void vbyone_rk628_offer(struct vbyone_rk628 *rk628)
{
	if (!rk628->supply && (rk628->backlight || !vbyone_rk628_add_backlight(rk628)))
		vbyone_rk628_add_supply(rk628);
}

/* Outside a probe, nothing would try a deferred one again. */
static void vbyone_rk628_offer_work(struct work_struct *work)
{
	struct vbyone_rk628 *rk628 = container_of(work, struct vbyone_rk628, offer_work);
	struct device *chip = get_device(vbyone_device_of(rk628->node.np));

	vbyone_rk628_offer(rk628);
	if (chip && device_attach(chip) < 0)
		dev_dbg(rk628->dev, "%s has not bound yet\n", dev_name(chip));
	put_device(chip);
}

static const struct vbyone_desc *vbyone_rk628_describe_panel(struct vbyone_monitor *monitor,
							     struct device *panel,
							     const struct vbyone_desc *desc)
{
	return vbyone_rk628_describe(panel, &to_vbyone_rk628(monitor)->node, desc);
}

static void vbyone_rk628_attach(struct vbyone_monitor *monitor, struct device *panel,
				struct vbyone_core *core)
{
	struct vbyone_rk628 *rk628 = to_vbyone_rk628(monitor);

	/* It orders suspend and shutdown. The regulator's own link puts the chip before us. */
	if (!device_link_add(rk628->dev, panel, DL_FLAG_STATELESS))
		dev_err(rk628->dev, "cannot link to the panel\n");

	if (vbyone_rk628_take_over(rk628, core))
		vbyone_rk628_offer(rk628);
}

static void vbyone_rk628_detach(struct vbyone_monitor *monitor, struct device *panel)
{
	struct vbyone_rk628 *rk628 = to_vbyone_rk628(monitor);

	vbyone_rk628_let_go(rk628);
	device_link_remove(rk628->dev, panel);
}

static const struct vbyone_monitor_ops vbyone_rk628_ops = {
	.describe = vbyone_rk628_describe_panel,
	.attach = vbyone_rk628_attach,
	.detach = vbyone_rk628_detach,
	.power_on = vbyone_rk628_power_on,
	.video_on = vbyone_rk628_video_on,
	.video_off = vbyone_rk628_video_off,
	.power_off = vbyone_rk628_power_off,
	.wait_off = vbyone_rk628_wait_off,
};

static void vbyone_rk628_put_node(void *node)
{
	of_node_put(node);
}

static int vbyone_rk628_get_node(struct device *dev, const char *property,
				 struct device_node **node)
{
	*node = of_parse_phandle(dev->of_node, property, 0);
	if (!*node)
		return dev_err_probe(dev, -EINVAL, "%s is required\n", property);

	return devm_add_action_or_reset(dev, vbyone_rk628_put_node, *node);
}

static int vbyone_rk628_read_hold(struct vbyone_rk628 *rk628)
{
	int ret;

	rk628->hold_ms = DEFAULT_HOLD_MS;
	ret = of_property_read_u32(rk628->dev->of_node, "power-hold-ms", &rk628->hold_ms);
	if ((ret && ret != -EINVAL) || rk628->hold_ms < LEAST_HOLD_MS ||
	    rk628->hold_ms > VBYONE_LONGEST_DELAY_MS)
		return dev_err_probe(rk628->dev, -EINVAL,
				     "power-hold-ms must be a number from %u to %u\n",
				     LEAST_HOLD_MS, VBYONE_LONGEST_DELAY_MS);

	return 0;
}

static int vbyone_rk628_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vbyone_rk628 *rk628;
	int ret;

	rk628 = devm_kzalloc(dev, sizeof(*rk628), GFP_KERNEL);
	if (!rk628)
		return -ENOMEM;

	platform_set_drvdata(pdev, rk628);
	rk628->dev = dev;
	rk628->keeps_splash = device_property_read_bool(dev, "keeps-splash");
	ret = vbyone_rk628_read_hold(rk628) ?:
	      vbyone_rk628_get_node(dev, VBYONE_MONITORED_PANEL, &rk628->monitor.panel) ?:
	      vbyone_rk628_get_node(dev, "rockchip,rk628", &rk628->node.np) ?:
	      vbyone_rk628_read_node(dev, &rk628->node);
	if (ret)
		return ret;

	rk628->monitor.ops = &vbyone_rk628_ops;
	rk628->monitor.bus_flags = rk628->node.input_flags;
	INIT_WORK(&rk628->offer_work, vbyone_rk628_offer_work);
	vbyone_rk628_init(rk628);
	vbyone_monitor_add(&rk628->monitor);

	return 0;
}

/* The supply pins this module, so the chip is still bound only if our device itself is going. */
static void vbyone_rk628_remove(struct platform_device *pdev)
{
	struct vbyone_rk628 *rk628 = platform_get_drvdata(pdev);
	struct device *chip = vbyone_device_of(rk628->node.np);

	vbyone_monitor_remove(&rk628->monitor);
	if (chip)
		device_release_driver(chip);
	backlight_device_unregister(rk628->backlight);
	vbyone_rk628_exit(rk628);
}

static void vbyone_rk628_shutdown(struct platform_device *pdev)
{
	vbyone_rk628_shut_down(platform_get_drvdata(pdev));
}

static const struct dev_pm_ops vbyone_rk628_pm_ops = {
	.prepare = vbyone_rk628_prepare,
	.complete = vbyone_rk628_complete,
	.suspend = vbyone_rk628_suspend,
	.resume = vbyone_rk628_resume,
	.freeze = vbyone_rk628_suspend,
	.thaw = vbyone_rk628_resume,
	.poweroff = vbyone_rk628_suspend,
	.restore = vbyone_rk628_restore,
};

static const struct of_device_id vbyone_rk628_of_match[] = {
	{ .compatible = VBYONE_MONITOR_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, vbyone_rk628_of_match);

VBYONE_DEFINE_REMOVE(vbyone_rk628_remove)

static struct platform_driver vbyone_rk628_driver = {
	.probe = vbyone_rk628_probe,
	.remove = VBYONE_REMOVE(vbyone_rk628_remove),
	.shutdown = vbyone_rk628_shutdown,
	.driver = {
		.name = "vbyone-rk628-monitor",
		.of_match_table = vbyone_rk628_of_match,
		.pm = pm_sleep_ptr(&vbyone_rk628_pm_ops),
		/* An unbind would take Rockchip's driver with it, and the newest crashes then. */
		.suppress_bind_attrs = true,
	},
};
module_platform_driver(vbyone_rk628_driver);

MODULE_AUTHOR("The vbyone project");
MODULE_DESCRIPTION("V-by-One HS panels behind Rockchip's RK628 driver");
MODULE_LICENSE("GPL");
