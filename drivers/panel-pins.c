// SPDX-License-Identifier: GPL-2.0-only
/* GPIOs that may be absent, sleep, fail, or have no interrupt. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>

#include "panel-vbyone.h"

#define LATEST_IRQ_MS 50

static int vbyone_gpio_get(struct device *dev, struct gpio_desc **gpio, const char *id,
			   enum gpiod_flags flags)
{
	*gpio = devm_gpiod_get_optional(dev, id, flags);
	if (IS_ERR(*gpio))
		return dev_err_probe(dev, PTR_ERR(*gpio), "cannot get %s-gpios\n", id);

	return 0;
}

/* Leaves the pin as the boot loader did. */
int vbyone_output_get(struct device *dev, struct vbyone_output *output, const char *id)
{
	return vbyone_gpio_get(dev, &output->gpio, id, GPIOD_ASIS);
}

bool vbyone_output_is(const struct vbyone_output *output, bool active)
{
	return output->known && output->active == active;
}

int vbyone_output_set(struct vbyone_output *output, bool active)
{
	int ret;

	if (vbyone_output_is(output, active))
		return 0;

	/* Unlike gpiod_set_value(), this reports an error on every kernel. */
	ret = gpiod_direction_output(output->gpio, active);
	output->known = !ret;
	if (!ret)
		output->active = active;

	return ret;
}

static irqreturn_t vbyone_input_irq(int irq, void *data)
{
	struct vbyone_input *input = data;

	atomic_inc(&input->edges);
	vbyone_kick(input->panel);

	return IRQ_HANDLED;
}

int vbyone_input_get(struct vbyone_panel *panel, struct vbyone_input *input, const char *id)
{
	unsigned long flags = IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING | IRQF_NO_AUTOEN;
	struct device *dev = panel->dev;
	int irq, ret;

	input->panel = panel;

	ret = vbyone_gpio_get(dev, &input->gpio, id, GPIOD_IN);
	if (ret || !input->gpio)
		return ret;

	irq = gpiod_to_irq(input->gpio);
	if (irq == -EPROBE_DEFER)
		return dev_err_probe(dev, irq, "cannot get the interrupt of %s-gpios\n", id);

	if (irq > 0 &&
	    devm_request_any_context_irq(dev, irq, vbyone_input_irq, flags, id, input) >= 0)
		input->irq = irq;

	return 0;
}

/* An expander may merge two edges into one interrupt, or report the first one late. */
static bool vbyone_input_dropped(const struct vbyone_input *input, int edges)
{
	bool settled = ktime_ms_delta(ktime_get_boottime(), input->active_at) > LATEST_IRQ_MS;

	return input->active && edges > (settled ? 0 : 1);
}

/* An input that is not watched reads as inactive, and wakes nobody. */
int vbyone_input_update(struct vbyone_input *input, bool watch)
{
	int edges, value;

	if (!input->gpio)
		return 0;

	if (watch != input->watched) {
		if (input->irq && watch)
			enable_irq(input->irq);
		else if (input->irq)
			disable_irq(input->irq);

		input->watched = watch;
		input->active = false;
		input->stale = true;
	}

	edges = atomic_xchg(&input->edges, 0);
	if (!watch || (input->irq && !edges && !input->stale))
		return 0;

	input->stale = true;

	/* Every part must see that it was gone, even if it is back by now. */
	if (vbyone_input_dropped(input, edges)) {
		input->active = false;
		vbyone_step_at(input->panel, ktime_get_boottime());
		return 0;
	}

	value = gpiod_get_value_cansleep(input->gpio);
	if (value < 0)
		return value;

	if (value && !input->active)
		input->active_at = ktime_get_boottime();
	input->active = value;
	input->stale = false;

	return 0;
}

void vbyone_input_poll(struct vbyone_input *input, unsigned int ms)
{
	if (input->watched && !input->irq)
		vbyone_step_at(input->panel, ktime_add_ms(ktime_get_boottime(), ms));
}
