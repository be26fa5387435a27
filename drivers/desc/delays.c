// SPDX-License-Identifier: GPL-2.0-only
/* The device tree's overrides of a panel's delays. */

#include <linux/device.h>
#include <linux/of.h>

#include "desc.h"

static const char * const delay_properties[VBYONE_DELAY_COUNT] = {
	[VBYONE_POWER_TO_VIDEO] = "power-to-video-delay-ms",
	[VBYONE_VIDEO_TO_LIGHT] = "video-to-light-delay-ms",
	[VBYONE_DARK_TO_VIDEO_OFF] = "dark-to-video-off-delay-ms",
	[VBYONE_VIDEO_OFF_TO_POWER_OFF] = "video-off-to-power-off-delay-ms",
	[VBYONE_OFF_ON] = "off-on-delay-ms",
	[VBYONE_LOCK_TIMEOUT] = "lock-timeout-ms",
	[VBYONE_VIDEO_START_LATENCY] = "video-start-latency-ms",
	[VBYONE_VIDEO_STOP_LATENCY] = "video-stop-latency-ms",
	[VBYONE_BACKLIGHT_ON_OFF] = "backlight-power-on-off-delay-ms",
	[VBYONE_BACKLIGHT_OFF_ON] = "backlight-power-off-on-delay-ms",
	[VBYONE_BACKLIGHT_STAGGER] = "backlight-power-stagger-ms",
	[VBYONE_BACKLIGHT_POWER_TO_PWM] = "backlight-power-to-pwm-delay-ms",
	[VBYONE_PWM_TO_LIGHT] = "pwm-to-light-delay-ms",
	[VBYONE_LIGHT_TO_DUTY_CHANGE] = "light-to-duty-change-delay-ms",
	[VBYONE_BACKLIGHT_OFF] = "backlight-off-delay-ms",
	[VBYONE_FAULT_BLANKING] = "fault-blanking-delay-ms",
	[VBYONE_FAULT_DEBOUNCE] = "fault-debounce-delay-ms",
	[VBYONE_LOCAL_DIMMING] = "local-dimming-delay-ms",
	[VBYONE_POWER_TO_I2C] = "power-to-i2c-delay-ms",
	[VBYONE_I2C_TO_POWER_OFF] = "i2c-to-power-off-delay-ms",
	[VBYONE_VCOM_RESET] = "vcom-reset-delay-ms",
	[VBYONE_VCOM_STORE] = "vcom-store-delay-ms",
};

/* No datasheet says how to supervise a panel, or how often 24 V may be switched. */
static const struct vbyone_time common_delays[VBYONE_DELAY_COUNT] = {
	[VBYONE_LOCK_TIMEOUT] = VBYONE_ASSUMED(2000),
	[VBYONE_BACKLIGHT_ON_OFF] = VBYONE_ASSUMED(20),		/* its shortest rise */
	[VBYONE_BACKLIGHT_OFF_ON] = VBYONE_ASSUMED(1000),
	[VBYONE_FAULT_BLANKING] = VBYONE_ASSUMED(500),
	[VBYONE_FAULT_DEBOUNCE] = VBYONE_ASSUMED(50),
};

static const struct vbyone_time *vbyone_default_delay(const struct vbyone_desc *desc,
						      enum vbyone_delay delay)
{
	if (desc->delays[delay].ms)
		return &desc->delays[delay];
	if (desc->maker_delays && desc->maker_delays[delay].ms)
		return &desc->maker_delays[delay];

	return &common_delays[delay];
}

const char *vbyone_delay_property(enum vbyone_delay delay)
{
	return delay_properties[delay];
}

int vbyone_read_delays(struct device *dev, const struct vbyone_desc *desc, u32 *delay_ms)
{
	unsigned int i;

	for (i = 0; i < VBYONE_DELAY_COUNT; i++) {
		const struct vbyone_time *time = vbyone_default_delay(desc, i);
		const char *property = delay_properties[i];
		u32 ms = time->ms;
		int ret;

		ret = of_property_read_u32(dev->of_node, property, &ms);
		if (ret && ret != -EINVAL)
			return dev_err_probe(dev, -EINVAL, "%s must be a number\n", property);

		if (ms > VBYONE_LONGEST_DELAY_MS)
			return dev_err_probe(dev, -EINVAL, "%s is %u, above the limit of %u\n",
					     property, ms, VBYONE_LONGEST_DELAY_MS);

		if (ms < time->ms && !time->assumed) {
			dev_warn(dev, "%s is %u, below the datasheet's; using %u\n",
				 property, ms, time->ms);
			ms = time->ms;
		}

		delay_ms[i] = ms;
	}

	return 0;
}
