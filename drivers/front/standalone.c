// SPDX-License-Identifier: GPL-2.0-only
/*
 * A V-by-One HS transmitter whose source does not chain to it, such as a converter
 * on an HDMI port. No modeset ever reaches us, so the core follows the signal.
 */

#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/reboot.h>

#include "../compat/kernel.h"
#include "../core/core.h"
#include "../quirks/late-core.h"
#include "chain.h"
#include "encoders.h"
#include "transmitter.h"

struct vbyone_standalone {
	struct vbyone_chain chain;
	struct vbyone_transmitter *transmitter;
	struct vbyone_signal *signal;
	struct notifier_block reboot;
	struct mutex lock;	/* guards @following */
	bool following;
};

static void vbyone_standalone_take_over(struct vbyone_standalone *encoder, bool may_be_splash)
{
	struct vbyone_transmitter *transmitter = encoder->transmitter;
	struct vbyone_core *core = encoder->chain.core;

	mutex_lock(&encoder->lock);
	if (!encoder->following) {
		vbyone_gate_attach(core, vbyone_transmitter_gate(transmitter),
				   vbyone_transmitter_adopt(transmitter) && may_be_splash);
		vbyone_follow(core, encoder->signal);
	}
	encoder->following = true;
	mutex_unlock(&encoder->lock);
}

/* The transmitter keeps its power until here, even in standby, or the source would lose it. */
static void vbyone_standalone_let_go(void *data)
{
	struct vbyone_standalone *encoder = data;
	struct vbyone_core *core = encoder->chain.core;

	mutex_lock(&encoder->lock);
	if (encoder->following) {
		vbyone_unfollow(core);
		vbyone_gate_detach(core);
		vbyone_transmitter_power(encoder->transmitter, false);
	}
	encoder->following = false;
	mutex_unlock(&encoder->lock);
}

/*
 * The source stops its video in its own shutdown and suspend hooks, and nothing
 * orders those against ours. This notifier and prepare come before all of them.
 */
static int vbyone_standalone_reboot(struct notifier_block *notifier, unsigned long kind, void *data)
{
	vbyone_standalone_let_go(container_of(notifier, struct vbyone_standalone, reboot));

	return NOTIFY_DONE;
}

static int vbyone_standalone_prepare(struct device *dev)
{
	vbyone_standalone_let_go(dev_get_drvdata(dev));

	return 0;
}

static void vbyone_standalone_complete(struct device *dev)
{
	vbyone_standalone_take_over(dev_get_drvdata(dev), false);
}

static int vbyone_standalone_claim(struct vbyone_chain *chain)
{
	struct device *dev = chain->dev;
	struct device_node *node = of_graph_get_remote_node(dev->of_node, 0, -1);
	int ret;

	if (!node)
		return dev_err_probe(dev, -EINVAL, "port needs an enabled panel\n");

	chain->panel = of_drm_find_panel(node);
	of_node_put(node);
	if (IS_ERR(chain->panel))
		return dev_err_probe(dev, PTR_ERR(chain->panel), "cannot get the panel at port\n");

	ret = vbyone_chain_claim(chain, false);
	if (!ret && !chain->core)
		return dev_err_probe(dev, -EINVAL, "the panel at port must be panel-vbyone's\n");

	return ret;
}

static int vbyone_standalone_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vbyone_standalone *encoder;
	int ret;

	encoder = devm_kzalloc(dev, sizeof(*encoder), GFP_KERNEL);
	if (!encoder)
		return -ENOMEM;

	encoder->chain.dev = dev;
	encoder->reboot.notifier_call = vbyone_standalone_reboot;
	mutex_init(&encoder->lock);
	platform_set_drvdata(pdev, encoder);

	ret = vbyone_standalone_claim(&encoder->chain);
	if (ret)
		return ret;

	encoder->signal = vbyone_get_signal(encoder->chain.core, dev);
	if (IS_ERR(encoder->signal))
		return PTR_ERR(encoder->signal);

	encoder->transmitter = vbyone_transmitter_get(dev);
	if (IS_ERR(encoder->transmitter))
		return PTR_ERR(encoder->transmitter);
	if (!vbyone_transmitter_gate(encoder->transmitter))
		return dev_err_probe(dev, -EINVAL, "powerdown-gpios is required\n");

	ret = devm_add_action(dev, vbyone_standalone_let_go, encoder) ?:
	      devm_register_reboot_notifier(dev, &encoder->reboot);
	if (ret)
		return ret;

	vbyone_standalone_take_over(encoder, true);

	return 0;
}

static const struct dev_pm_ops vbyone_standalone_pm_ops = {
	.prepare = vbyone_standalone_prepare,
	.complete = vbyone_standalone_complete,
};

static const struct of_device_id vbyone_standalone_of_match[] = {
	{ .compatible = "vbyone-standalone-encoder" },
	{ }
};
MODULE_DEVICE_TABLE(of, vbyone_standalone_of_match);

struct platform_driver vbyone_standalone_driver = {
	.probe = vbyone_standalone_probe,
	.driver = {
		.name = "vbyone-standalone-encoder",
		.of_match_table = vbyone_standalone_of_match,
		.pm = pm_sleep_ptr(&vbyone_standalone_pm_ops),
	},
};
