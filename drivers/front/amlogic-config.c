// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compares what Amlogic's LCD driver is about to send with what the panel takes.
 * It asks that driver and not its node, which a stored key or a file can override.
 */

#include <linux/device.h>
#include <linux/math64.h>

#include <linux/amlogic/media/vout/lcd/lcd_vout.h>

#include "../desc/desc.h"
#include "amlogic-config.h"

#define vbyone_aml_refuse(dev, format, ...) ({						\
	dev_err(dev, "not starting the lanes: Amlogic's " format "\n", ##__VA_ARGS__);	\
	-EINVAL;									\
})

static const struct lcd_config_s *vbyone_aml_config(struct aml_lcd_drv_s *lcd)
{
#ifdef LCD_MULTI_DEV_MAX_CNT
	return &lcd->curr_dev->dev_cfg;
#else
	return &lcd->config;
#endif
}

static int vbyone_aml_check_count(struct device *dev, const char *name, u32 count, u32 wanted)
{
	if (!wanted || count == wanted)
		return 0;

	return vbyone_aml_refuse(dev, "%s is %u, but the panel takes %u", name, count, wanted);
}

static int vbyone_aml_check_range(struct device *dev, const char *name, u64 value, u32 divisor,
				  const struct vbyone_range *range)
{
	if (value < (u64)range->min * divisor)
		return vbyone_aml_refuse(dev, "%s is %llu, but the panel takes at least %u",
					 name, div_u64(value, divisor), range->min);
	if (value > (u64)range->max * divisor)
		return vbyone_aml_refuse(dev, "%s is %llu, but the panel takes at most %u",
					 name, DIV_ROUND_UP_ULL(value, divisor), range->max);

	return 0;
}

/* The one that the user will have meant. */
static const struct vbyone_window *vbyone_aml_nearest_window(const struct vbyone_desc *desc,
							     s64 frame_millihz)
{
	const struct vbyone_window *window, *nearest = desc->windows;
	s64 distance, least = S64_MAX;

	for (window = desc->windows; window < desc->windows + desc->num_windows; window++) {
		distance = max(window->frame_millihz.min - frame_millihz,
			       frame_millihz - window->frame_millihz.max);
		if (distance < least) {
			least = distance;
			nearest = window;
		}
	}

	return nearest;
}

/* Names a value of a mode that the panel does not take. */
static int vbyone_aml_refuse_mode(struct device *dev, const struct vbyone_desc *desc,
				  const struct drm_display_mode *mode)
{
	u32 pixels = max((u32)mode->htotal * mode->vtotal, 1U);
	u64 clock_hz = (u64)mode->clock * 1000;
	const struct vbyone_window *window =
		vbyone_aml_nearest_window(desc, div_u64(clock_hz * 1000, pixels));

	return vbyone_aml_check_count(dev, "width", mode->hdisplay, desc->modes[0].hdisplay) ?:
	       vbyone_aml_check_count(dev, "height", mode->vdisplay, vbyone_wire_lines(desc)) ?:
	       vbyone_aml_check_range(dev, "horizontal total", mode->htotal, 1, &window->htotal) ?:
	       vbyone_aml_check_range(dev, "vertical total", mode->vtotal, 1, &window->vtotal) ?:
	       vbyone_aml_check_range(dev, "pixel clock in kHz", mode->clock, 1,
				      &window->clock_khz) ?:
	       vbyone_aml_check_range(dev, "frame rate in mHz", clock_hz * 1000, pixels,
				      &window->frame_millihz) ?:
	       vbyone_aml_check_range(dev, "line rate in Hz", clock_hz, mode->htotal ?: 1,
				      &window->line_hz) ?:
	       vbyone_aml_refuse(dev, "horizontal total is %u, but the panel takes multiples of %u",
				 mode->htotal, vbyone_htotal_multiple(desc));
}

int vbyone_aml_check_config(struct device *dev, struct aml_lcd_drv_s *lcd,
			    const struct vbyone_desc *desc)
{
	const struct lcd_config_s *config = vbyone_aml_config(lcd);
	const struct vbyone_config_s *link = &config->control.vbyone_cfg;
	const struct drm_display_mode mode = {
		.hdisplay = lcd->vinfo.width,
		.vdisplay = lcd->vinfo.height,
		.htotal = lcd->vinfo.htotal,
		.vtotal = lcd->vinfo.vtotal,
		/* The clock in vinfo is divided by the pixels per clock in some releases only. */
		.clock = DIV_ROUND_CLOSEST(config->timing.enc_clk * config->timing.ppc, 1000),
	};

	if (config->basic.lcd_type != LCD_VBYONE)
		return vbyone_aml_refuse(dev, "interface on output %u is not V-by-One", lcd->index);

	if (vbyone_mode_valid(desc, false, &mode) != MODE_OK)
		return vbyone_aml_refuse_mode(dev, desc, &mode);

	return vbyone_aml_check_count(dev, "lane count", link->lane_count, desc->lanes) ?:
	       vbyone_aml_check_count(dev, "region count", link->region_num, desc->sections) ?:
	       vbyone_aml_check_count(dev, "byte mode", link->byte_mode, desc->three_bytes ? 3 : 4);
}

/* Older releases have no files, and count the node as 0. */
static const char *vbyone_aml_override(struct aml_lcd_drv_s *lcd)
{
#ifdef LCD_CONFIG_FILE
	if (lcd->config_load == LCD_CONFIG_FILE)
		return "a panel file";
	if (lcd->config_load == LCD_CONFIG_DTS)
		return NULL;
#endif
	return lcd->config_load ? "the key store" : NULL;
}

void vbyone_aml_warn_of_override(struct device *dev, struct aml_lcd_drv_s *lcd)
{
	const char *source = vbyone_aml_override(lcd);

	if (source)
		dev_warn(dev, "Amlogic's driver ignores its node, and takes its timing and power steps from %s\n",
			 source);
}
