// SPDX-License-Identifier: GPL-2.0-only
/* Builds the description of a "panel-vbyone" from its node, and refuses nonsense. */

#include <linux/device.h>
#include <linux/log2.h>
#include <linux/of.h>
#include <linux/property.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "desc.h"

#define MOST_TIMINGS 16
#define MOST_LANES 32
#define LARGEST_MM 20000
#define HIGHEST_FRAME_HZ 1000
#define HIGHEST_LINE_HZ 10000000
#define HIGHEST_PWM_HZ 1000000

struct vbyone_generic {
	struct vbyone_desc desc;
	struct vbyone_converter converter;
	struct drm_display_mode modes[MOST_TIMINGS];
	struct vbyone_window windows[MOST_TIMINGS];
};

static const char * const converter_properties[] = {
	"backlight-enable-gpios",
	"backlight-fault-gpios",
	"backlight-supply",
	"pwm-frequency-range-hz",
	"pwm-min-duty-percent",
	"pwm-max-partial-duty-percent",
};

static int vbyone_require(struct device *dev, const char *property)
{
	if (!device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL, "%s is required\n", property);

	return 0;
}

static int vbyone_require_delays(struct device *dev, enum vbyone_delay first,
				 enum vbyone_delay last)
{
	int ret = 0;

	while (!ret && first <= last)
		ret = vbyone_require(dev, vbyone_delay_property(first++));

	return ret;
}

/* Leaves @value as it is if the property is absent. */
static int vbyone_read_number(struct device *dev, const char *property, u32 min, u32 max,
			      u32 *value)
{
	if (!device_property_present(dev, property))
		return 0;

	if (of_property_read_u32(dev->of_node, property, value) || *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be from %u to %u\n", property,
				     min, max);

	return 0;
}

static int vbyone_require_number(struct device *dev, const char *property, u32 max, u32 *value)
{
	return vbyone_require(dev, property) ?: vbyone_read_number(dev, property, 1, max, value);
}

/* Leaves @range as it is if the property is absent. */
static int vbyone_read_range(struct device *dev, const char *property, u32 highest, u32 scale,
			     struct vbyone_range *range)
{
	u32 cells[2];

	if (!device_property_present(dev, property))
		return 0;

	if (of_property_read_variable_u32_array(dev->of_node, property, cells, 2, 2) < 0 ||
	    !cells[0] || cells[0] > cells[1] || cells[1] > highest)
		return dev_err_probe(dev, -EINVAL, "%s must be <lowest highest>, from 1 to %u\n",
				     property, highest);

	range->min = cells[0] * scale;
	range->max = cells[1] * scale;

	return 0;
}

static int vbyone_check_entries(struct device *dev, const char *node,
				const struct display_timing *timing)
{
	const struct {
		const char *property;
		const struct timing_entry *entry;
		u32 lowest, highest;
	} parts[] = {
		{ "clock-frequency", &timing->pixelclock, 1000, U32_MAX },
		{ "hactive", &timing->hactive, 1, U16_MAX },
		{ "hfront-porch", &timing->hfront_porch, 0, U16_MAX },
		{ "hsync-len", &timing->hsync_len, 0, U16_MAX },
		{ "hback-porch", &timing->hback_porch, 0, U16_MAX },
		{ "vactive", &timing->vactive, 1, U16_MAX },
		{ "vfront-porch", &timing->vfront_porch, 0, U16_MAX },
		{ "vsync-len", &timing->vsync_len, 0, U16_MAX },
		{ "vback-porch", &timing->vback_porch, 0, U16_MAX },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		const struct timing_entry *entry = parts[i].entry;

		if (entry->min < parts[i].lowest || entry->min > entry->typ ||
		    entry->typ > entry->max || entry->max > parts[i].highest)
			return dev_err_probe(dev, -EINVAL,
					     "%s: %s must be <min typ max>, from %u to %u\n", node,
					     parts[i].property, parts[i].lowest, parts[i].highest);
	}

	return 0;
}

static struct vbyone_range vbyone_total(u32 active, const struct timing_entry *front,
					const struct timing_entry *sync,
					const struct timing_entry *back)
{
	return (struct vbyone_range){
		.min = active + front->min + sync->min + back->min,
		.max = active + front->max + sync->max + back->max,
	};
}

static int vbyone_add_timing(struct device *dev, struct vbyone_generic *generic, const char *node,
			     const struct display_timing *timing)
{
	struct vbyone_desc *desc = &generic->desc;
	struct vbyone_window *window = &generic->windows[desc->num_modes];
	struct drm_display_mode *mode = &generic->modes[desc->num_modes];
	const char *problem = NULL;
	struct videomode videomode;
	int ret;

	*window = (struct vbyone_window){ .frame_millihz = VBYONE_ANY, .line_hz = VBYONE_ANY };
	ret = vbyone_check_entries(dev, node, timing) ?:
	      vbyone_read_range(dev, "frame-rate-range-hz", HIGHEST_FRAME_HZ, 1000,
				&window->frame_millihz) ?:
	      vbyone_read_range(dev, "line-rate-range-hz", HIGHEST_LINE_HZ, 1, &window->line_hz);
	if (ret)
		return ret;

	window->clock_khz.min = timing->pixelclock.min / 1000;
	window->clock_khz.max = timing->pixelclock.max / 1000;
	window->htotal = vbyone_total(timing->hactive.typ, &timing->hfront_porch,
				      &timing->hsync_len, &timing->hback_porch);
	window->vtotal = vbyone_total(timing->vactive.typ, &timing->vfront_porch,
				      &timing->vsync_len, &timing->vback_porch);

	videomode_from_timing(timing, &videomode);
	drm_display_mode_from_videomode(&videomode, mode);

	if (window->htotal.max > U16_MAX || window->vtotal.max > U16_MAX)
		problem = "a total is above 65535";
	else if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN |
				DRM_MODE_FLAG_DBLCLK))
		problem = "interlaced, doublescan and doubleclk are not supported";
	else if (mode->hdisplay != generic->modes[0].hdisplay ||
		 mode->vdisplay != generic->modes[0].vdisplay)
		problem = "every timing must have the same hactive and vactive";
	else if (mode->hdisplay % desc->lanes)
		problem = "hactive must divide by lane-count";
	else if (mode->htotal % vbyone_htotal_multiple(desc))
		problem = "the horizontal total must divide by lane-count or by htotal-multiple";
	else if (!drm_mode_vrefresh(mode) || drm_mode_vrefresh(mode) > HIGHEST_FRAME_HZ)
		problem = "clock-frequency must be in Hz, for 1 to 1000 frames a second";
	else if (vbyone_check_window(window, mode) == MODE_HSYNC)
		problem = "the typical timing is outside line-rate-range-hz";
	else if (vbyone_check_window(window, mode) != MODE_OK)
		problem = "the typical timing is outside frame-rate-range-hz";

	if (problem)
		return dev_err_probe(dev, -EINVAL, "%s: %s\n", node, problem);

	desc->num_modes++;
	desc->num_windows++;

	return 0;
}

static bool vbyone_has_child(struct device *dev, const char *name)
{
	struct device_node *child = of_get_child_by_name(dev->of_node, name);

	of_node_put(child);

	return child;
}

static int vbyone_read_timings(struct device *dev, struct vbyone_generic *generic)
{
	bool single = vbyone_has_child(dev, "panel-timing");
	struct display_timings *timings;
	struct display_timing timing;
	unsigned int i;
	int ret = 0;

	if (single == vbyone_has_child(dev, "display-timings"))
		return dev_err_probe(dev, -EINVAL,
				     "exactly one of panel-timing and display-timings is required\n");

	if (single) {
		if (of_get_display_timing(dev->of_node, "panel-timing", &timing))
			return dev_err_probe(dev, -EINVAL, "cannot read panel-timing\n");

		return vbyone_add_timing(dev, generic, "panel-timing", &timing);
	}

	timings = of_get_display_timings(dev->of_node);
	if (!timings)
		return dev_err_probe(dev, -EINVAL, "cannot read display-timings\n");

	if (timings->num_timings > MOST_TIMINGS)
		ret = dev_err_probe(dev, -EINVAL, "display-timings has more than %u timings\n",
				    MOST_TIMINGS);

	for (i = 0; !ret && i < timings->num_timings; i++) {
		unsigned int from_native = (timings->native_mode + i) % timings->num_timings;

		ret = vbyone_add_timing(dev, generic, "display-timings",
					timings->timings[from_native]);
	}

	display_timings_release(timings);

	return ret;
}

static int vbyone_read_glass(struct device *dev, struct vbyone_generic *generic)
{
	struct vbyone_desc *desc = &generic->desc;
	u32 width_mm = 0, height_mm = 0;
	int ret;

	ret = vbyone_require_number(dev, "width-mm", LARGEST_MM, &width_mm) ?:
	      vbyone_require_number(dev, "height-mm", LARGEST_MM, &height_mm) ?:
	      vbyone_require_number(dev, "lane-count", MOST_LANES, &desc->lanes) ?:
	      vbyone_read_number(dev, "lane-sections", 1, desc->lanes, &desc->sections) ?:
	      vbyone_read_number(dev, "htotal-multiple", 1, MOST_LANES, &desc->htotal_multiple);
	if (ret)
		return ret;

	if (!is_power_of_2(desc->lanes))
		return dev_err_probe(dev, -EINVAL, "lane-count must be a power of two\n");

	if (desc->sections && desc->lanes % desc->sections)
		return dev_err_probe(dev, -EINVAL, "lane-sections must divide lane-count\n");

	ret = vbyone_read_timings(dev, generic);
	if (ret)
		return ret;

	desc->width_um = width_mm * 1000;
	desc->height_um = height_mm * 1000;
	desc->visible_lines = generic->modes[0].vdisplay;

	return vbyone_read_number(dev, "visible-lines", 1, desc->visible_lines,
				  &desc->visible_lines);
}

static int vbyone_read_format(struct device *dev, struct vbyone_desc *desc)
{
	u32 bits = 10, bytes = 4;
	int ret;

	ret = vbyone_read_number(dev, "bits-per-color", 8, 10, &bits) ?:
	      vbyone_read_number(dev, "byte-mode", 3, 4, &bytes);
	if (ret)
		return ret;

	if (bits == 9)
		return dev_err_probe(dev, -EINVAL, "bits-per-color must be 8 or 10\n");

	desc->eight_bits = bits == 8;
	desc->three_bytes = bytes == 3;
	if (desc->three_bytes && !desc->eight_bits)
		return dev_err_probe(dev, -EINVAL, "byte-mode 3 needs bits-per-color 8\n");

	return 0;
}

static int vbyone_read_converter(struct device *dev, struct vbyone_generic *generic)
{
	struct vbyone_converter *converter = &generic->converter;
	unsigned int i;

	if (!device_property_present(dev, "pwms")) {
		for (i = 0; i < ARRAY_SIZE(converter_properties); i++)
			if (device_property_present(dev, converter_properties[i]))
				return dev_err_probe(dev, -EINVAL, "%s needs pwms\n",
						     converter_properties[i]);
		return 0;
	}

	if (device_property_present(dev, "backlight"))
		return dev_err_probe(dev, -EINVAL, "backlight and pwms exclude each other\n");

	generic->desc.converter = converter;
	converter->max_partial_percent = 100;

	return vbyone_require(dev, "pwm-frequency-range-hz") ?:
	       vbyone_read_range(dev, "pwm-frequency-range-hz", HIGHEST_PWM_HZ, 1,
				 &converter->pwm_hz) ?:
	       vbyone_require_number(dev, "pwm-min-duty-percent", 99, &converter->min_percent) ?:
	       vbyone_read_number(dev, "pwm-max-partial-duty-percent", converter->min_percent + 1,
				  100, &converter->max_partial_percent) ?:
	       vbyone_require_delays(dev, VBYONE_BACKLIGHT_POWER_TO_PWM, VBYONE_BACKLIGHT_OFF);
}

const struct vbyone_desc *vbyone_generic_desc(struct device *dev)
{
	struct vbyone_generic *generic;
	struct vbyone_desc *desc;
	int ret;

	generic = devm_kzalloc(dev, sizeof(*generic), GFP_KERNEL);
	if (!generic)
		return ERR_PTR(-ENOMEM);

	desc = &generic->desc;
	desc->model = "generic";
	desc->modes = generic->modes;
	desc->windows = generic->windows;
	desc->has_i2c = device_property_present(dev, "i2c-parent");
	desc->has_local_dimming = true;

	ret = vbyone_read_glass(dev, generic) ?: vbyone_read_format(dev, desc) ?:
	      vbyone_require_delays(dev, VBYONE_POWER_TO_VIDEO, VBYONE_OFF_ON) ?:
	      vbyone_read_converter(dev, generic);
	if (!ret && desc->has_i2c)
		ret = vbyone_require_delays(dev, VBYONE_POWER_TO_I2C, VBYONE_I2C_TO_POWER_OFF);

	return ret ? ERR_PTR(ret) : desc;
}
