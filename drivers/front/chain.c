// SPDX-License-Identifier: GPL-2.0-only

#include <linux/of_graph.h>

#include "../compat/kernel.h"
#include "../compat/provider.h"
#include "../core/core.h"
#include "../quirks/late-core.h"
#include "chain.h"

/* A longer one is a loop in the device tree. */
#define MOST_BRIDGES 8

/* Follows port 1 of each bridge. Sets @direct if the first leads to the panel. */
static struct device_node *vbyone_chain_end(struct device_node *start, bool *direct)
{
	struct device_node *node = of_graph_get_remote_node(start, 1, -1);
	unsigned int bridges;

	for (bridges = 0; node && bridges < MOST_BRIDGES; bridges++) {
		struct device_node *next = of_graph_get_remote_node(node, 1, -1);
		struct drm_panel *panel = of_drm_find_panel(node);

		/* A panel with two inputs has a port 1 too. */
		if (!IS_ERR(panel))
			vbyone_put_found_panel(panel);
		if (!next || !IS_ERR(panel)) {
			of_node_put(next);
			*direct = !bridges;
			return node;
		}

		of_node_put(node);
		node = next;
	}
	of_node_put(node);

	return NULL;
}

/* From here on, @supplier cannot go before we have. */
static int vbyone_chain_follow(struct device *dev, struct device *supplier)
{
	struct device_link *link = device_link_add(dev, supplier, DL_FLAG_AUTOPROBE_CONSUMER);

	if (!link || READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return dev_err_probe(dev, -EPROBE_DEFER, "cannot link to what it feeds\n");

	return 0;
}

static void vbyone_chain_put_panel(void *panel)
{
	vbyone_put_found_panel(panel);
}

static void vbyone_chain_unclaim(void *core)
{
	vbyone_unclaim(core);
}

/* For a chain whose device and panel are set. Takes over the reference to the panel. */
int vbyone_chain_claim(struct vbyone_chain *chain, bool fills_black)
{
	struct device *dev = chain->dev;
	int ret;

	ret = devm_add_action_or_reset(dev, vbyone_chain_put_panel, chain->panel) ?:
	      vbyone_chain_follow(dev, chain->panel->dev);
	if (ret)
		return ret;

#ifdef CONFIG_DRM_VBYONE_QUIRKS
	if (!vbyone_quirk_wait_for_module(chain->panel->dev))
		return -EPROBE_DEFER;
#endif
	chain->core = vbyone_claim(chain->panel->dev->of_node, dev, fills_black);

	return chain->core ? devm_add_action_or_reset(dev, vbyone_chain_unclaim, chain->core) : 0;
}

static int vbyone_chain_get_panel(struct vbyone_chain *chain, bool fills_black)
{
	struct device *dev = chain->dev;
	struct device_node *node;

	node = vbyone_chain_end(dev->of_node, &chain->wraps_panel);
	if (!node)
		return dev_err_probe(dev, -EINVAL, "ports needs an enabled panel at port@1\n");

	chain->panel = of_drm_find_panel(node);
	of_node_put(node);
	if (IS_ERR(chain->panel))
		return dev_err_probe(dev, PTR_ERR(chain->panel),
				     "cannot get the panel at port@1\n");

	return vbyone_chain_claim(chain, fills_black);
}

static void vbyone_chain_unwrap(void *panel_bridge)
{
	drm_panel_bridge_remove(panel_bridge);
}

static void vbyone_chain_put_bridge(void *bridge)
{
	vbyone_put_found_bridge(bridge);
}

static int vbyone_chain_get_bridge(struct vbyone_chain *chain)
{
	struct device_node *node = of_graph_get_remote_node(chain->dev->of_node, 1, -1);
	struct device *owner = vbyone_device_of(node);

	chain->next = of_drm_find_and_get_bridge(node);
	of_node_put(node);
	if (!chain->next)
		return dev_err_probe(chain->dev, -EPROBE_DEFER,
				     "cannot get the bridge at port@1\n");

	return devm_add_action_or_reset(chain->dev, vbyone_chain_put_bridge, chain->next) ?:
	       vbyone_chain_follow(chain->dev, owner);
}

int vbyone_chain_get(struct device *dev, struct vbyone_chain *chain, bool fills_black)
{
	int ret;

	chain->dev = dev;
	ret = vbyone_chain_get_panel(chain, fills_black);
	if (ret || !chain->wraps_panel)
		return ret ?: vbyone_chain_get_bridge(chain);

	chain->next = drm_panel_bridge_add_typed(chain->panel, DRM_MODE_CONNECTOR_LVDS);

	return PTR_ERR_OR_ZERO(chain->next) ?:
	       devm_add_action_or_reset(dev, vbyone_chain_unwrap, chain->next);
}
