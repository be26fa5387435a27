// SPDX-License-Identifier: GPL-2.0-only
/* The panel as DRM sees it. */

#include <linux/media-bus-format.h>
#include <linux/mutex.h>
#include <linux/of_graph.h>
#include <linux/sysfs.h>

#include <drm/drm_connector.h>

#include "../compat/kernel.h"
#include "../core/core.h"
#include "../desc/desc.h"
#include "../quirks/monitored.h"
#include "../quirks/panel-hooks.h"
#include "fronts.h"
#include "input.h"

#define UM_PER_MM 1000

struct vbyone_panel {
	struct drm_panel drm;
	struct vbyone_core *core;
	enum drm_panel_orientation orientation;
	u32 bus_width;
	struct mutex connector_lock;	/* guards @connector_dev */
	struct device *connector_dev;
	struct vbyone_quirk_panel quirks;
};

static struct vbyone_panel *to_vbyone_panel(struct drm_panel *drm_panel)
{
	return container_of(drm_panel, struct vbyone_panel, drm);
}

static void vbyone_set_connector(struct drm_panel *drm_panel, struct device *connector)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);

	mutex_lock(&panel->connector_lock);
	get_device(connector);
	put_device(panel->connector_dev);
	panel->connector_dev = connector;
	mutex_unlock(&panel->connector_lock);
}

ssize_t vbyone_panel_show_connector(struct vbyone_panel *panel, char *buf)
{
	const char *name = "";
	ssize_t length;

	mutex_lock(&panel->connector_lock);
	if (panel->connector_dev && device_is_registered(panel->connector_dev))
		name = dev_name(panel->connector_dev);
	length = sysfs_emit(buf, "%s\n", name);
	mutex_unlock(&panel->connector_lock);

	return length;
}

static int vbyone_prepare(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);
	int ret;

	vbyone_quirk_prepare(&panel->quirks);
	ret = vbyone_power_on(panel->core);
	vbyone_quirk_prepared(&panel->quirks, ret);

	return ret;
}

static int vbyone_enable(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);

	vbyone_quirk_enable(&panel->quirks);
	vbyone_video_on(panel->core);

	return 0;
}

/*
 * This and unprepare report success whatever happens. After an error DRM would
 * skip the next power-on, while the core goes on trying by itself.
 */
static int vbyone_disable(struct drm_panel *drm_panel)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);

	vbyone_video_off(panel->core);
	vbyone_quirk_disable(&panel->quirks);

	return 0;
}

static int vbyone_unprepare(struct drm_panel *drm_panel)
{
	vbyone_power_off(to_vbyone_panel(drm_panel)->core);

	return 0;
}

static int vbyone_add_modes(struct vbyone_panel *panel, struct drm_connector *connector, bool crop)
{
	const struct vbyone_desc *desc = vbyone_get_desc(panel->core);
	unsigned int lines = crop ? desc->visible_lines : vbyone_wire_lines(desc);
	struct drm_display_info *info = &connector->display_info;
	u32 bpc = min(panel->bus_width / 3, vbyone_bits_per_color(desc));
	u32 bus_format = bpc == 8 ? MEDIA_BUS_FMT_RGB888_1X24 : MEDIA_BUS_FMT_RGB101010_1X30;
	unsigned int i;

	/* Hidden lines count toward the height, which keeps the pixels square. */
	info->width_mm = DIV_ROUND_CLOSEST(desc->width_um, UM_PER_MM);
	info->height_mm = DIV_ROUND_CLOSEST_ULL((u64)desc->height_um * lines,
						desc->visible_lines * UM_PER_MM);
	info->bpc = bpc;
	info->bus_flags |= DRM_BUS_FLAG_DE_HIGH;
	if (drm_display_info_set_bus_formats(info, &bus_format, 1))
		return 0;

	for (i = 0; i < desc->num_modes; i++) {
		struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, &desc->modes[i]);

		if (!mode)
			break;

		mode->vdisplay = lines;
		mode->width_mm = info->width_mm;
		mode->height_mm = info->height_mm;
		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static int vbyone_get_modes(struct drm_panel *drm_panel, struct drm_connector *connector)
{
	struct vbyone_panel *panel = to_vbyone_panel(drm_panel);
	struct vbyone_status status;

	vbyone_set_connector(drm_panel, connector->kdev);
	vbyone_quirk_get_modes(&panel->quirks, connector);
	vbyone_get_status(panel->core, &status);

	return vbyone_add_modes(panel, connector, status.fills_black);
}

static __maybe_unused enum drm_panel_orientation vbyone_get_orientation(struct drm_panel *drm_panel)
{
	return to_vbyone_panel(drm_panel)->orientation;
}

static const struct drm_panel_funcs vbyone_panel_funcs = {
	.prepare = vbyone_prepare,
	.enable = vbyone_enable,
	.disable = vbyone_disable,
	.unprepare = vbyone_unprepare,
	.get_modes = vbyone_get_modes,
	VBYONE_GET_ORIENTATION(vbyone_get_orientation)
};

struct vbyone_panel *vbyone_panel_create(struct device *dev)
{
	struct vbyone_panel *panel;
	int ret;

	/* DRM has no V-by-One connector. Userspace takes LVDS for a built-in panel. */
	panel = devm_drm_panel_alloc(dev, struct vbyone_panel, drm, &vbyone_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return panel;

	mutex_init(&panel->connector_lock);

	if (!of_graph_is_present(dev->of_node))
		ret = dev_err_probe(dev, -EINVAL, "port is required\n");
	else if (drm_of_get_panel_orientation(dev->of_node, &panel->orientation))
		ret = dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	else
		ret = vbyone_read_bus_width(dev, &panel->bus_width);

	return ret ? ERR_PTR(ret) : panel;
}

void vbyone_panel_add(struct vbyone_panel *panel, struct vbyone_core *core)
{
	panel->core = core;
	vbyone_quirk_panel_add(&panel->quirks, &panel->drm, core, vbyone_set_connector);
	drm_panel_add(&panel->drm);
}

void vbyone_panel_remove(struct vbyone_panel *panel)
{
	drm_panel_remove(&panel->drm);
	vbyone_quirk_panel_remove(&panel->quirks);
	vbyone_set_connector(&panel->drm, NULL);
}
