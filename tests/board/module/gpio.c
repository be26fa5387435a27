// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO expander: every access sleeps, and its interrupts are nested threaded
 * ones. A line that is an input leaves its wire as it was at boot, or low once
 * it has been an output.
 */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/pm.h>
#include <linux/workqueue.h>

#include "board.h"

#define DEFAULT_ACCESS_US 50

static const enum board_wire line_wires[] = {
	WIRE_LOCKN, WIRE_BLON, WIRE_FAULT, WIRE_LD, WIRE_WP, WIRE_LANES, WIRE_SIGNAL,
};

struct board_gpio {
	struct gpio_chip chip;
	struct board_slot *slot;
	struct work_struct irq_work;
	u32 access_us;
	u32 irq_latency_ms;
	u32 sticky_line;	/* cannot be lowered by a call */
	unsigned long outputs;
	unsigned long irq_on_rise;
	unsigned long irq_on_fall;
	unsigned long irq_unmasked;
	unsigned long irq_pending;
};

static bool panel_drives(unsigned int line)
{
	return line_wires[line] == WIRE_LOCKN || line_wires[line] == WIRE_FAULT ||
	       line_wires[line] == WIRE_SIGNAL;
}

static struct board_gpio *access_chip(struct gpio_chip *chip)
{
	struct board_gpio *gpio = gpiochip_get_data(chip);

	if (chip->can_sleep)
		usleep_range(gpio->access_us, gpio->access_us + 1);
	return gpio;
}

static int board_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct board_gpio *gpio = gpiochip_get_data(chip);

	return test_bit(line, &gpio->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int board_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	struct board_gpio *gpio = access_chip(chip);

	if (board_call_fails(gpio->slot, CALL_GPIO))
		return -EIO;

	if (test_and_clear_bit(line, &gpio->outputs))
		board_drive(gpio->slot, line_wires[line], false);
	return 0;
}

static int board_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct board_gpio *gpio = access_chip(chip);

	if (WARN(panel_drives(line), "line %u would fight the panel\n", line))
		return -EINVAL;
	if (board_call_fails(gpio->slot, CALL_GPIO))
		return -EIO;
	if (line == gpio->sticky_line && !value && board_level(gpio->slot, line_wires[line]))
		return -EIO;

	set_bit(line, &gpio->outputs);
	board_drive(gpio->slot, line_wires[line], value);
	return 0;
}

/* As gpio-rcar does. */
static void board_gpio_forget(struct gpio_chip *chip, unsigned int line)
{
	board_gpio_direction_input(chip, line);
}

static int board_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct board_gpio *gpio = access_chip(chip);

	if (board_call_fails(gpio->slot, CALL_GPIO))
		return -EIO;

	return board_level(gpio->slot, line_wires[line]);
}

static BOARD_GPIO_SET_RESULT board_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	struct board_gpio *gpio = access_chip(chip);

	board_count_call(gpio->slot, CALL_GPIO);
	if (test_bit(line, &gpio->outputs))
		board_drive(gpio->slot, line_wires[line], value);
	return (BOARD_GPIO_SET_RESULT)0;
}

void board_gpio_wire_moved(struct board_gpio *gpio, enum board_wire wire, bool high)
{
	unsigned int line;

	for (line = 0; line < ARRAY_SIZE(line_wires); line++) {
		if (line_wires[line] == wire &&
		    test_bit(line, high ? &gpio->irq_on_rise : &gpio->irq_on_fall)) {
			set_bit(line, &gpio->irq_pending);
			queue_work(system_highpri_wq, &gpio->irq_work);
		}
	}
}

static void deliver_interrupts(struct work_struct *work)
{
	struct board_gpio *gpio = container_of(work, struct board_gpio, irq_work);
	unsigned int line;

	if (gpio->irq_latency_ms)
		msleep(gpio->irq_latency_ms);

	for_each_set_bit(line, &gpio->irq_unmasked, ARRAY_SIZE(line_wires))
		if (test_and_clear_bit(line, &gpio->irq_pending))
			handle_nested_irq(irq_find_mapping(gpio->chip.irq.domain, line));
}

static struct board_gpio *gpio_of_irq(struct irq_data *data)
{
	return gpiochip_get_data(irq_data_get_irq_chip_data(data));
}

static void board_irq_mask(struct irq_data *data)
{
	struct board_gpio *gpio = gpio_of_irq(data);

	clear_bit(irqd_to_hwirq(data), &gpio->irq_unmasked);
	gpiochip_disable_irq(&gpio->chip, irqd_to_hwirq(data));
}

static void board_irq_unmask(struct irq_data *data)
{
	struct board_gpio *gpio = gpio_of_irq(data);

	gpiochip_enable_irq(&gpio->chip, irqd_to_hwirq(data));
	set_bit(irqd_to_hwirq(data), &gpio->irq_unmasked);
	queue_work(system_highpri_wq, &gpio->irq_work);
}

static int board_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct board_gpio *gpio = gpio_of_irq(data);

	if (type & IRQ_TYPE_LEVEL_MASK)
		return -EINVAL;

	assign_bit(irqd_to_hwirq(data), &gpio->irq_on_rise, type & IRQ_TYPE_EDGE_RISING);
	assign_bit(irqd_to_hwirq(data), &gpio->irq_on_fall, type & IRQ_TYPE_EDGE_FALLING);
	return 0;
}

static const struct irq_chip board_irq_chip = {
	.name = "board-gpio",
	.irq_mask = board_irq_mask,
	/* Not lazily, or an edge that comes while the interrupt is disabled would be lost. */
	.irq_disable = board_irq_mask,
	.irq_unmask = board_irq_unmask,
	.irq_set_type = board_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void disconnect(void *data)
{
	struct board_gpio *gpio = data;

	scoped_guard(spinlock_irqsave, &board_lock)
		gpio->slot->gpio = NULL;
	cancel_work_sync(&gpio->irq_work);
}

static int board_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board_gpio *gpio;
	struct gpio_chip *chip;
	unsigned int line;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->slot = board_slot_of(dev->of_node);
	gpio->access_us = DEFAULT_ACCESS_US;
	device_property_read_u32(dev, "access-us", &gpio->access_us);
	gpio->sticky_line = U32_MAX;
	device_property_read_u32(dev, "sticks-high", &gpio->sticky_line);
	device_property_read_u32(dev, "irq-latency-ms", &gpio->irq_latency_ms);
	INIT_WORK(&gpio->irq_work, deliver_interrupts);
	for (line = 0; line < ARRAY_SIZE(line_wires); line++)
		if (!panel_drives(line) && board_level(gpio->slot, line_wires[line]))
			set_bit(line, &gpio->outputs);

	chip = &gpio->chip;
	chip->label = dev_name(dev);
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = ARRAY_SIZE(line_wires);
	chip->can_sleep = gpio->access_us;
	chip->get_direction = board_gpio_get_direction;
	chip->direction_input = board_gpio_direction_input;
	chip->direction_output = board_gpio_direction_output;
	chip->get = board_gpio_get;
	chip->set = board_gpio_set;
	if (device_property_read_bool(dev, "forgets-freed-pins"))
		chip->free = board_gpio_forget;
	if (!device_property_read_bool(dev, "no-interrupts")) {
		gpio_irq_chip_set_chip(&chip->irq, &board_irq_chip);
		chip->irq.handler = handle_simple_irq;
		chip->irq.threaded = true;
	}

	ret = devm_gpiochip_add_data(dev, chip, gpio);
	if (ret)
		return ret;

	scoped_guard(spinlock_irqsave, &board_lock)
		gpio->slot->gpio = gpio;
	return devm_add_action_or_reset(dev, disconnect, gpio);
}

static int board_gpio_suspend(struct device *dev)
{
	u32 linger_ms;

	board_drive(board_slot_of(dev->of_node), WIRE_ASLEEP, true);
	if (!device_property_read_u32(dev, "suspend-ms", &linger_ms))
		msleep(linger_ms);
	return 0;
}

static int board_gpio_resume(struct device *dev)
{
	board_drive(board_slot_of(dev->of_node), WIRE_ASLEEP, false);
	return 0;
}

static const struct dev_pm_ops board_gpio_pm = {
	NOIRQ_SYSTEM_SLEEP_PM_OPS(board_gpio_suspend, board_gpio_resume)
};

static const struct of_device_id board_gpio_ids[] = {
	{ .compatible = "vbyone-board,gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_gpio_ids);

struct platform_driver board_gpio_driver = {
	.probe = board_gpio_probe,
	.driver = {
		.name = "board-gpio",
		.of_match_table = board_gpio_ids,
		.pm = pm_sleep_ptr(&board_gpio_pm),
	},
};
