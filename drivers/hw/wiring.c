// SPDX-License-Identifier: GPL-2.0-only
/* Takes the supplies and the pins that the node names, and finds how they were left. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "../desc/desc.h"
#include "wiring.h"

static_assert(VBYONE_FULL_DUTY == VBYONE_DUTY_FULL);

static int vbyone_get_bus(struct vbyone_wiring *hw, const struct vbyone_desc *desc,
			  const u32 *delay_ms)
{
	struct vbyone_bus_chip chip = { };

	if (desc->vcom)
		chip = (struct vbyone_bus_chip){
			.address = desc->vcom->address,
			.command_register = desc->vcom->command_register,
			.reset_command = desc->vcom->reset_command,
			.reset_ms = delay_ms[VBYONE_VCOM_RESET],
			.store_ms = delay_ms[VBYONE_VCOM_STORE],
		};

	hw->bus = vbyone_bus_get(hw->dev, desc->has_i2c, &chip, hw->waker);

	return PTR_ERR_OR_ZERO(hw->bus);
}

static int vbyone_get_panel_side(struct vbyone_wiring *hw, const struct vbyone_desc *desc,
				 const u32 *delay_ms)
{
	struct device *dev = hw->dev;

	if (!device_property_present(dev, "power-supply"))
		return dev_err_probe(dev, -EINVAL, "power-supply is required\n");

	/* A write to a VCOM chip may be a store, which wears it out. */
	hw->i2c_init = vbyone_i2c_init_get(dev, desc->has_i2c && !desc->vcom);
	if (IS_ERR(hw->i2c_init))
		return PTR_ERR(hw->i2c_init);

	hw->pins = vbyone_pins_get(dev, delay_ms[VBYONE_OFF_ON]);
	if (IS_ERR(hw->pins))
		return PTR_ERR(hw->pins);

	hw->power = vbyone_rail_get(dev, "power", "power-supply", delay_ms[VBYONE_OFF_ON],
				    hw->waker);

	return PTR_ERR_OR_ZERO(hw->power) ?: vbyone_get_bus(hw, desc, delay_ms) ?:
	       vbyone_input_get(dev, &hw->lock, "lock", hw->waker);
}

static int vbyone_get_converter(struct vbyone_wiring *hw, const u32 *delay_ms)
{
	hw->fault.blanking_ms = delay_ms[VBYONE_FAULT_BLANKING];
	hw->fault.debounce_ms = delay_ms[VBYONE_FAULT_DEBOUNCE];
	hw->backlight_supply = vbyone_rail_get(hw->dev, "backlight", "backlight-supply",
					       delay_ms[VBYONE_BACKLIGHT_OFF_ON], hw->waker);

	return PTR_ERR_OR_ZERO(hw->backlight_supply) ?:
	       vbyone_input_get(hw->dev, &hw->fault.pin, "backlight-fault", hw->waker) ?:
	       vbyone_pin_is_there(hw->dev, "backlight-enable-gpios");
}

/* Only the PWM, which comes first, can still defer the probe. */
static int vbyone_get_converter_outputs(struct vbyone_wiring *hw,
					const struct vbyone_converter *converter)
{
	const struct vbyone_dimmer_limits limits = {
		.min_hz = converter->pwm_hz.min,
		.max_hz = converter->pwm_hz.max,
		.lowest = converter->min_percent * VBYONE_PERCENT,
		.highest = converter->max_partial_percent * VBYONE_PERCENT,
	};
	int ret;

	hw->dimmer = vbyone_dimmer_get(hw->dev, &limits);
	ret = PTR_ERR_OR_ZERO(hw->dimmer) ?:
	      vbyone_output_get(hw->dev, &hw->blon, "backlight-enable");
	if (!ret && !hw->blon.gpio)
		return dev_err_probe(hw->dev, -EINVAL, "backlight-enable-gpios is required\n");

	return ret;
}

/* Moves no pin. The outputs come last: some controllers reset a pin that a probe gives back. */
int vbyone_wiring_get(struct vbyone_wiring *hw, const struct vbyone_desc *desc, const u32 *delay_ms)
{
	int ret = vbyone_get_panel_side(hw, desc, delay_ms);

	if (!ret)
		ret = desc->converter ? vbyone_get_converter(hw, delay_ms) :
					vbyone_external_get(hw->dev, &hw->external);
	if (!ret && desc->has_local_dimming)
		ret = vbyone_pin_is_there(hw->dev, "local-dimming-gpios");
	if (!ret && desc->vcom)
		ret = vbyone_pin_is_there(hw->dev, "wp-gpios");

	if (!ret && desc->converter)
		ret = vbyone_get_converter_outputs(hw, desc->converter);
	if (!ret && desc->has_local_dimming)
		ret = vbyone_output_get(hw->dev, &hw->local_dimming, "local-dimming");

	return ret ?: vbyone_pins_get_outputs(hw->pins) ?: vbyone_bus_register(hw->bus);
}

/* For a decision that cannot wait: 1 or 0, or an error if the board cannot tell. */
int vbyone_wiring_read_lock(struct vbyone_wiring *hw)
{
	return hw->lock.gpio ? vbyone_pin_read(hw->dev, hw->lock.gpio, "lock") : -ENODEV;
}

/* Returns 0 unless the panel is lit, and then its duty, or below 0 if that is not known. */
int vbyone_wiring_find_splash(struct vbyone_wiring *hw)
{
	int locked = vbyone_wiring_read_lock(hw);
	int duty;

	if (!locked || !vbyone_rail_is_on(hw->power))
		return 0;

	if (!hw->dimmer)
		return (hw->external.device ? !vbyone_external_is_blank(&hw->external) :
					      locked > 0) ? -ENODATA : 0;

	if (!vbyone_rail_is_on(hw->backlight_supply) ||
	    vbyone_pin_read(hw->dev, hw->blon.gpio, "backlight-enable") <= 0)
		return 0;

	duty = vbyone_dimmer_boot_duty(hw->dimmer);

	/* With only BLON to go by, it must be driven high and not just float there. */
	return duty < 0 && gpiod_get_direction(hw->blon.gpio) ? 0 : duty;
}

/*
 * Some PWM controllers refuse to suspend while enabled. A disabled one may leave the
 * pin active, which is harmless with BLON low unless 24 V is off. Then nothing
 * pulls the pin up, so only an inverted one could be.
 */
void vbyone_wiring_suspend(struct vbyone_wiring *hw)
{
	if (hw->dimmer && !(vbyone_dimmer_is_inverted(hw->dimmer) &&
			    vbyone_rail_is_switched(hw->backlight_supply)))
		vbyone_dimmer_suspend(hw->dimmer);
}

/* After hibernation, a boot loader and another kernel have had the pins. */
void vbyone_wiring_resume(struct vbyone_wiring *hw, bool from_hibernation)
{
	if (hw->dimmer)
		vbyone_dimmer_resume(hw->dimmer);
	if (!from_hibernation)
		return;

	vbyone_bus_forget(hw->bus);
	vbyone_pins_forget(hw->pins);
	vbyone_i2c_init_rewind(hw->i2c_init);
	vbyone_output_forget(&hw->blon);
	vbyone_output_forget(&hw->local_dimming);
	vbyone_rail_forget(hw->power);
	if (hw->dimmer) {
		vbyone_dimmer_forget(hw->dimmer);
		vbyone_rail_forget(hw->backlight_supply);
	}
}

void vbyone_wiring_exit(void)
{
	vbyone_bus_exit();
	vbyone_rail_exit();
}
