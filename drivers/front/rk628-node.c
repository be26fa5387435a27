// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nothing says which version of Rockchip's driver will read the node, so it must mean the same
 * to all. The oldest takes an input that it does not know for RGB, and starts its lanes at once.
 */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "../desc/desc.h"
#include "rk628-node.h"

/* The oldest driver takes its supply from the first, and the others from the second. */
static const char * const vbyone_rk628_reporters[] = {
	"power-supply", "panel-power-supply", "panel-backlight",
};

static int vbyone_rk628_check_reporters(struct device *dev, struct device_node *np)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vbyone_rk628_reporters); i++) {
		struct device_node *named = of_parse_phandle(np, vbyone_rk628_reporters[i], 0);

		of_node_put(named);
		if (named != dev->of_node)
			return dev_err_probe(dev, -EINVAL, "%s of %pOF must name this monitor\n",
					     vbyone_rk628_reporters[i], np);
	}

	return 0;
}

/* Why the node must not have this property, or NULL if it may. */
static const char *vbyone_rk628_objection(const char *property)
{
	if (match_string(vbyone_rk628_reporters, ARRAY_SIZE(vbyone_rk628_reporters), property) >= 0)
		return NULL;
	if (strstarts(property, "panel-"))
		return "the panel's own node has its pins and delays";
	if (strstarts(property, "plugin-det-gpio"))
		return "the monitor serves only an input that is soldered";
	if (!strcmp(property, "rk628-hdmi-in"))
		return "older drivers know only rk628,hdmi-in";
	if (!strcmp(property, "rk628-rgb-in"))
		return "older drivers know only rk628,rgb-in";

	return NULL;
}

static int vbyone_rk628_read_input(struct device *dev, struct vbyone_rk628_node *node)
{
	struct property *property;

	for_each_property_of_node(node->np, property) {
		const char *objection = vbyone_rk628_objection(property->name);

		if (objection)
			return dev_err_probe(dev, -EINVAL, "%pOF must not have %s: %s\n", node->np,
					     property->name, objection);
	}

	node->rgb_in = of_property_read_bool(node->np, "rk628,rgb-in");
	if (node->rgb_in == of_property_read_bool(node->np, "rk628,hdmi-in"))
		return dev_err_probe(dev, -EINVAL,
				     "%pOF needs one of rk628,hdmi-in and rk628,rgb-in\n",
				     node->np);

	return 0;
}

static int vbyone_rk628_read_output(struct device *dev, struct vbyone_rk628_node *node)
{
	struct device_node *gvi = of_get_child_by_name(node->np, "rk628-gvi-out");
	int ret = 0;

	of_node_put(gvi);
	if (gvi)
		return dev_err_probe(dev, -EINVAL,
				     "%pOF must not have rk628-gvi-out: older drivers know only rk628-gvi\n",
				     node->np);

	gvi = of_get_child_by_name(node->np, "rk628-gvi");
	if (!of_device_is_available(gvi) || of_property_read_u32(gvi, "gvi,lanes", &node->lanes) ||
	    of_property_read_string(gvi, "bus-format", &node->format))
		ret = dev_err_probe(dev, -EINVAL,
				    "%pOF needs an enabled rk628-gvi with gvi,lanes and bus-format\n",
				    node->np);
	node->sections = of_property_read_bool(gvi, "rockchip,division-mode") ? 2 : 1;
	of_node_put(gvi);

	return ret;
}

static int vbyone_rk628_read_timing(struct device *dev, struct device_node *np, const char *name,
				    struct drm_display_mode *mode, u32 *bus_flags)
{
	struct device_node *timings = of_get_child_by_name(np, "display-timings");
	struct display_timing timing;
	struct videomode video;
	int ret;

	ret = of_get_display_timing(timings, name, &timing);
	of_node_put(timings);
	if (!ret) {
		videomode_from_timing(&timing, &video);
		drm_display_mode_from_videomode(&video, mode);
	}
	if (ret || mode->clock <= 0 || !mode->hdisplay || !mode->vdisplay ||
	    mode->htotal <= mode->hdisplay || mode->vtotal <= mode->vdisplay)
		return dev_err_probe(dev, -EINVAL, "%pOF needs a whole %s in display-timings\n",
				     np, name);

	if (bus_flags) {
		drm_bus_flags_from_videomode(&video, bus_flags);
		*bus_flags &= DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE |
			      DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;
	}

	return 0;
}

/* @node has its np already. */
int vbyone_rk628_read_node(struct device *monitor, struct vbyone_rk628_node *node)
{
	struct device_node *np = node->np;

	if (!of_device_is_available(np))
		return dev_err_probe(monitor, -EINVAL, "%pOF is disabled\n", np);

	return vbyone_rk628_check_reporters(monitor, np) ?:
	       vbyone_rk628_read_input(monitor, node) ?: vbyone_rk628_read_output(monitor, node) ?:
	       vbyone_rk628_read_timing(monitor, np, "src-timing", &node->input,
					&node->input_flags) ?:
	       vbyone_rk628_read_timing(monitor, np, "dst-timing", &node->output, NULL);
}

/* An encoder that could stop the video would speak to the core behind the monitor's back. */
static int vbyone_rk628_check_source(struct device *panel)
{
	struct device_node *source = of_graph_get_remote_node(panel->of_node, 0, -1);
	int ret = 0;

	if (of_device_is_compatible(source, "vbyone-standalone-encoder") ||
	    (of_device_is_compatible(source, "vbyone-encoder") &&
	     (of_find_property(source, "powerdown-gpios", NULL) ||
	      of_find_property(source, "power-supply", NULL))))
		ret = dev_err_probe(panel, -EINVAL,
				    "with a monitor, %pOF must be a vbyone-encoder with no powerdown-gpios or power-supply\n",
				    source);
	of_node_put(source);

	return ret;
}

static int vbyone_rk628_check_lanes(struct device *panel, const struct vbyone_rk628_node *node,
				    const struct vbyone_desc *desc)
{
	/* The driver sends a pixel of any other format in four. */
	bool three_bytes = !strcmp(node->format, "rgb666") || !strcmp(node->format, "yuyv8") ||
			   !strcmp(node->format, "yuyv10");

	if (node->lanes != desc->lanes)
		return dev_err_probe(panel, -EINVAL,
				     "gvi,lanes of %pOF is %u, but the panel has %u\n",
				     node->np, node->lanes, desc->lanes);

	if (desc->sections && node->sections != desc->sections)
		return dev_err_probe(panel, -EINVAL,
				     "%s rockchip,division-mode, %pOF sends %u sections, but the panel has %u\n",
				     node->sections == 2 ? "with" : "without", node->np,
				     node->sections, desc->sections);

	if (three_bytes != desc->three_bytes)
		return dev_err_probe(panel, -EINVAL,
				     "bus-format of %pOF is %s, but the panel takes %u bytes a pixel\n",
				     node->np, node->format, desc->three_bytes ? 3 : 4);

	return 0;
}

static const char *vbyone_rk628_what_is_wrong(enum drm_mode_status status)
{
	switch (status) {
	case MODE_H_ILLEGAL:
		return "horizontal total";
	case MODE_V_ILLEGAL:
		return "vertical total";
	case MODE_CLOCK_RANGE:
		return "clock";
	case MODE_HSYNC:
		return "line rate";
	case MODE_VSYNC:
		return "frame rate";
	default:
		return "size or scan";
	}
}

static int vbyone_rk628_check_timing(struct device *panel, const struct vbyone_rk628_node *node,
				     const struct vbyone_desc *desc, u64 khz, const char *whose)
{
	struct drm_display_mode mode = node->output;
	enum drm_mode_status status;

	mode.clock = min_t(u64, khz, INT_MAX);
	status = vbyone_mode_valid(desc, false, &mode);
	if (status == MODE_OK)
		return 0;

	return dev_err_probe(panel, -EINVAL,
			     "dst-timing of %pOF, at %s, has a %s that the panel does not take: %ux%u in %ux%u, %d kHz, %d Hz\n",
			     node->np, whose, vbyone_rk628_what_is_wrong(status), mode.hdisplay,
			     mode.vdisplay, mode.htotal, mode.vtotal, mode.clock,
			     drm_mode_vrefresh(&mode));
}

/*
 * The panel's windows apply to the chip's output. The source sees a panel whose one mode is the
 * chip's input, since any other would reach the lanes with the wrong clock.
 */
const struct vbyone_desc *vbyone_rk628_describe(struct device *panel,
						const struct vbyone_rk628_node *node,
						const struct vbyone_desc *desc)
{
	const struct drm_display_mode *in = &node->input, *out = &node->output;
	struct {
		struct vbyone_desc desc;
		struct drm_display_mode mode;
		struct vbyone_window window;
	} *scaled;
	int ret;

	/* The oldest driver goes by dst-timing's clock, and the newest by the input's frames. */
	ret = vbyone_rk628_check_source(panel) ?: vbyone_rk628_check_lanes(panel, node, desc) ?:
	      vbyone_rk628_check_timing(panel, node, desc, out->clock, "its own clock") ?:
	      vbyone_rk628_check_timing(panel, node, desc,
					div_u64((u64)in->clock * out->htotal * out->vtotal,
						(u32)in->htotal * in->vtotal),
					"the frame rate of src-timing");
	if (ret)
		return ERR_PTR(ret);

	scaled = devm_kzalloc(panel, sizeof(*scaled), GFP_KERNEL);
	if (!scaled)
		return ERR_PTR(-ENOMEM);

	scaled->mode = *in;
	scaled->window = (struct vbyone_window){
		.frame_millihz = VBYONE_ANY,
		.htotal = { in->htotal, in->htotal },
		.vtotal = { in->vtotal, in->vtotal },
		.clock_khz = { in->clock, in->clock },
		.line_hz = VBYONE_ANY,
	};
	scaled->desc = *desc;
	scaled->desc.modes = &scaled->mode;
	scaled->desc.num_modes = 1;
	scaled->desc.windows = &scaled->window;
	scaled->desc.num_windows = 1;
	scaled->desc.visible_lines =
		DIV_ROUND_UP(desc->visible_lines * in->vdisplay, out->vdisplay);
	scaled->desc.htotal_multiple = 1;

	return &scaled->desc;
}
