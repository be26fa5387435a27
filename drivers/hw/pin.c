// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/of.h>

#include "../compat/kernel.h"
#include "pin.h"

#define LATEST_IRQ_MS 50

/* Defers the probe until the controller of an output has come, without taking the pin. */
int vbyone_node_pin_is_there(struct device *dev, struct device_node *node, const char *property)
{
	struct of_phandle_args pin;
	struct gpio_device *chip;

	/* Taking the pin reports what is wrong with the property. */
	if (of_parse_phandle_with_args_map(node, property, "gpio", 0, &pin))
		return 0;

	chip = gpio_device_find_by_fwnode(of_fwnode_handle(pin.np));
	of_node_put(pin.np);
	if (!chip)
		return dev_err_probe(dev, -EPROBE_DEFER, "cannot get %s of %pOFn\n", property,
				     node);

	gpio_device_put(chip);

	return 0;
}

int vbyone_pin_is_there(struct device *dev, const char *property)
{
	return vbyone_node_pin_is_there(dev, dev->of_node, property);
}

/* For a decision that cannot wait. An absent pin reads as inactive. */
int vbyone_pin_read(struct device *dev, struct gpio_desc *gpio, const char *id)
{
	unsigned int try;
	int value;

	for (try = 1; (value = gpiod_get_value_cansleep(gpio)) < 0 && try < VBYONE_TRIES; try++)
		if (try == 1)
			dev_err_ratelimited(dev, "cannot read %s-gpios: %pe; trying again\n", id,
					    ERR_PTR(value));

	return value;
}

static int vbyone_pin_get(struct device *dev, struct gpio_desc **gpio, const char *id,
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
	return vbyone_pin_get(dev, &output->gpio, id, GPIOD_ASIS);
}

/* Likewise, from the gpios of a child of the device's node. */
int vbyone_output_get_child(struct device *dev, struct vbyone_output *output,
			    struct device_node *child)
{
	output->gpio = devm_fwnode_gpiod_get(dev, of_fwnode_handle(child), NULL, GPIOD_ASIS,
					     child->full_name);
	if (IS_ERR(output->gpio))
		return dev_err_probe(dev, PTR_ERR(output->gpio), "cannot get gpios of %pOFn\n",
				     child);

	return 0;
}

bool vbyone_output_is(const struct vbyone_output *output, bool active)
{
	return output->known && output->active == active;
}

void vbyone_output_forget(struct vbyone_output *output)
{
	output->known = false;
}

int vbyone_output_set(struct vbyone_output *output, bool active)
{
	int ret;

	if (vbyone_output_is(output, active))
		return 0;

	/* Unlike gpiod_set_value(), this reports an error on every kernel. */
	ret = gpiod_direction_output(output->gpio, active);
	output->known = !ret;
	output->active = active;

	return ret;
}

int vbyone_output_float(struct vbyone_output *output)
{
	vbyone_output_forget(output);

	return gpiod_direction_input(output->gpio);
}

static irqreturn_t vbyone_input_irq(int irq, void *data)
{
	struct vbyone_input *input = data;

	atomic_inc(&input->edges);
	vbyone_wake(&input->waker);

	return IRQ_HANDLED;
}

int vbyone_input_get(struct device *dev, struct vbyone_input *input, const char *id,
		     struct vbyone_waker waker)
{
	unsigned long flags = IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING;
	int irq, ret;

	input->waker = waker;
	input->dev = dev;
	input->id = id;
	vbyone_log_init(&input->log);

	ret = vbyone_pin_get(dev, &input->gpio, id, GPIOD_IN);
	if (ret || !input->gpio)
		return ret;

	irq = gpiod_to_irq(input->gpio);
	if (irq == -EPROBE_DEFER)
		return dev_err_probe(dev, irq, "cannot get the interrupt of %s-gpios\n", id);

	if (irq > 0 &&
	    vbyone_request_disabled_irq(dev, irq, vbyone_input_irq, flags, id, input) >= 0)
		input->irq = irq;

	return 0;
}

static void vbyone_input_read(struct vbyone_input *input)
{
	int value = gpiod_get_value_cansleep(input->gpio);

	if (value < 0 && !input->failed && __ratelimit(&input->log))
		dev_err(input->dev, "cannot read %s-gpios: %pe; trying again\n", input->id,
			ERR_PTR(value));

	input->failed = value < 0;
	input->stale = input->failed;
	if (input->failed)
		return;

	if (value && !input->active)
		input->active_at = ktime_get_boottime();
	input->active = value;
}

/**
 * vbyone_input_update() - bring an input's level up to date
 * @input: the input
 * @watch: if false, it reads as inactive and wakes nobody
 * @sample: if false, nothing is done unless @watch has changed
 * @edge_is_drop: whether an interrupt alone proves that an active input has dropped
 *
 * An interrupt may be for a glitch that is over, but also for the edge that made
 * the input active, or for one from before it was watched. Unless it counts as a
 * drop, it only moves @input->active_at.
 *
 * Return: whether it was active, and has had such an edge.
 */
bool vbyone_input_update(struct vbyone_input *input, bool watch, bool sample, bool edge_is_drop)
{
	bool glitch;
	int edges;

	if (!input->gpio || (!sample && watch == input->watched))
		return false;

	if (watch != input->watched) {
		if (input->irq && watch)
			enable_irq(input->irq);
		else if (input->irq)
			disable_irq(input->irq);

		input->watched = watch;
		input->active = false;
		input->failed = false;
		input->stale = true;
	}

	edges = atomic_xchg(&input->edges, 0);
	if (!watch || (input->irq && !edges && !input->stale))
		return false;

	/* The owner must see that it was gone, even if it is back by now. */
	glitch = edges && input->active;
	if (glitch && edge_is_drop &&
	    ktime_ms_delta(ktime_get_boottime(), input->active_at) > LATEST_IRQ_MS) {
		input->active = false;
		input->failed = false;
		input->stale = true;
		vbyone_wake(&input->waker);
		return false;
	}

	if (edges)
		input->active_at = ktime_get_boottime();
	vbyone_input_read(input);

	return glitch;
}

/* Brings @again forward if no interrupt will say when to read it. */
void vbyone_input_poll(const struct vbyone_input *input, unsigned int poll_ms, ktime_t *again)
{
	if (input->watched && (!input->irq || input->failed))
		vbyone_again_in(poll_ms, again);
}
