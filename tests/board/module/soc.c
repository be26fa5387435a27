// SPDX-License-Identifier: GPL-2.0-only
/*
 * The silicon behind a real display driver, whose registers are plain RAM. It
 * gives that driver its clocks and its frame interrupt, and sends video for as
 * long as the pixel clock runs and the registers say so.
 */
#include <linux/clk-provider.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/seq_file.h>

#include "soc.h"

/*
 * How often the enable bit is read between the start of the clock and the first frame.
 * A timer that takes longer than this to run would leave the driver no time to set it.
 */
#define START_POLL_NS	((IS_ENABLED(CONFIG_KASAN) ? 200 : 10) * NSEC_PER_USEC)
#define MOST_TIMINGS	128

struct board_soc {
	const struct board_controller *controller;
	struct board_slot *slot;
	void __iomem *registers;
	struct clk_hw pixel_clock;
	struct clk_hw bus_clock;
	struct irq_domain *domain;
	unsigned int irq;
	struct hrtimer timer;

	spinlock_t lock; /* guards the rest */
	unsigned long rate;
	bool clocked;
	bool sending;
	/* One for each start of video, and for each change under it. */
	struct board_timing sent[MOST_TIMINGS];
	unsigned int sent_count;
	struct board_timing timing;
};

#define soc_of_clock(hw) container_of(hw, struct board_soc, pixel_clock)

static void soc_send(struct board_soc *soc, bool sending)
{
	soc->sending = sending;
	board_drive(soc->slot, WIRE_CRTC, sending);
}

/* Returns the length of the frame, in ns. */
static u64 soc_start_frame(struct board_soc *soc)
{
	struct board_timing timing = { .clock_khz = soc->rate / 1000 };

	soc->controller->read_timing(soc->registers, &timing);
	if (!soc->sending || memcmp(&timing, &soc->timing, sizeof(timing))) {
		if (soc->sent_count < MOST_TIMINGS)
			soc->sent[soc->sent_count] = timing;
		soc->sent_count++;
		soc->timing = timing;
	}
	soc_send(soc, true);

	if (WARN_ONCE(!timing.clock_khz || !timing.htotal || !timing.vtotal, "no timing is set\n"))
		return NSEC_PER_SEC;
	return div_u64((u64)timing.htotal * timing.vtotal * NSEC_PER_MSEC, timing.clock_khz);
}

/* Returns whether to interrupt. */
static bool soc_step(struct board_soc *soc)
{
	bool enabled, interrupt;
	u64 wait = START_POLL_NS;

	guard(spinlock_irqsave)(&soc->lock);
	if (!soc->clocked)
		return false;

	enabled = soc->controller->enabled(soc->registers);
	interrupt = soc->sending && soc->controller->end_frame(soc->registers, !enabled);
	if (enabled)
		wait = soc_start_frame(soc);
	else
		soc_send(soc, false);

	hrtimer_start(&soc->timer, ns_to_ktime(wait), HRTIMER_MODE_REL);
	return interrupt;
}

static enum hrtimer_restart soc_on_timer(struct hrtimer *timer)
{
	struct board_soc *soc = container_of(timer, struct board_soc, timer);

	if (soc_step(soc)) {
		generic_handle_irq(soc->irq);
		soc->controller->clear_status(soc->registers);
	}
	return HRTIMER_NORESTART;
}

static int pixel_clock_enable(struct clk_hw *hw)
{
	struct board_soc *soc = soc_of_clock(hw);

	guard(spinlock_irqsave)(&soc->lock);
	soc->clocked = true;
	hrtimer_start(&soc->timer, ns_to_ktime(START_POLL_NS), HRTIMER_MODE_REL);
	return 0;
}

static void pixel_clock_disable(struct clk_hw *hw)
{
	struct board_soc *soc = soc_of_clock(hw);

	guard(spinlock_irqsave)(&soc->lock);
	soc->clocked = false;
	soc_send(soc, false);
}

static int pixel_clock_determine_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	return 0;
}

static int pixel_clock_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	struct board_soc *soc = soc_of_clock(hw);

	guard(spinlock_irqsave)(&soc->lock);
	soc->rate = rate;
	return 0;
}

static unsigned long pixel_clock_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	struct board_soc *soc = soc_of_clock(hw);

	guard(spinlock_irqsave)(&soc->lock);
	return soc->rate;
}

/* It makes any rate exactly. */
static const struct clk_ops pixel_clock_ops = {
	.enable = pixel_clock_enable,
	.disable = pixel_clock_disable,
	.determine_rate = pixel_clock_determine_rate,
	.set_rate = pixel_clock_set_rate,
	.recalc_rate = pixel_clock_recalc_rate,
};

static const struct clk_ops bus_clock_ops;

/* Clock 0 is the pixel clock, and clock 1 stands for every other. */
static struct clk_hw *soc_find_clock(struct of_phandle_args *specifier, void *data)
{
	struct board_soc *soc = data;

	return specifier->args[0] ? &soc->bus_clock : &soc->pixel_clock;
}

static int soc_add_clock(struct device *dev, struct clk_hw *hw, const char *name,
			 const struct clk_ops *ops)
{
	struct clk_init_data init = { .ops = ops };

	init.name = devm_kasprintf(dev, GFP_KERNEL, "%s-%s", dev_name(dev), name);
	if (!init.name)
		return -ENOMEM;

	hw->init = &init;
	return devm_clk_hw_register(dev, hw);
}

static int soc_map_irq(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	return 0;
}

static const struct irq_domain_ops soc_irq_ops = {
	.map = soc_map_irq,
	.xlate = irq_domain_xlate_onecell,
};

static void soc_remove_irq(void *data)
{
	struct board_soc *soc = data;

	hrtimer_cancel(&soc->timer);
	irq_dispose_mapping(soc->irq);
	irq_domain_remove(soc->domain);
}

static int soc_add_irq(struct device *dev, struct board_soc *soc)
{
	soc->domain = irq_domain_create_linear(dev_fwnode(dev), 1, &soc_irq_ops, soc);
	if (!soc->domain)
		return -ENOMEM;

	soc->irq = irq_create_mapping(soc->domain, 0);
	return devm_add_action_or_reset(dev, soc_remove_irq, soc) ?: soc->irq ? 0 : -ENOMEM;
}

static int timings_show(struct seq_file *file, void *unused)
{
	struct board_soc *soc = file->private;
	const struct board_timing *timing;

	guard(spinlock_irqsave)(&soc->lock);
	if (soc->sent_count > MOST_TIMINGS)
		return -ENOSPC;

	for (timing = soc->sent; timing < soc->sent + soc->sent_count; timing++)
		seq_printf(file, "%u %u %u %u %u %u\n", timing->clock_khz, timing->width,
			   timing->htotal, timing->height, timing->vtotal, timing->bits);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(timings);

static int board_soc_probe(struct platform_device *pdev)
{
	struct resource *memory = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	struct device *dev = &pdev->dev;
	struct board_soc *soc;

	soc = devm_kzalloc(dev, sizeof(*soc), GFP_KERNEL);
	if (!soc)
		return -ENOMEM;

	/* Not claimed, because the display driver will do that. */
	soc->registers = memory ? devm_ioremap(dev, memory->start, resource_size(memory)) : NULL;
	if (!soc->registers)
		return dev_err_probe(dev, -ENXIO, "no registers: boot with soc-memory.dts\n");

	soc->controller = device_get_match_data(dev);
	soc->slot = board_slot_of(dev->of_node);
	spin_lock_init(&soc->lock);
	hrtimer_setup(&soc->timer, soc_on_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	memset_io(soc->registers, 0, resource_size(memory));
	if (soc->controller->reset)
		soc->controller->reset(soc->registers);

	return soc_add_irq(dev, soc) ?:
	       soc_add_clock(dev, &soc->pixel_clock, "pixel", &pixel_clock_ops) ?:
	       soc_add_clock(dev, &soc->bus_clock, "bus", &bus_clock_ops) ?:
	       devm_of_clk_add_hw_provider(dev, soc_find_clock, soc) ?:
	       board_add_file(dev, "timings", 0444, soc, &timings_fops);
}

static const struct of_device_id board_soc_ids[] = {
	{ .compatible = "vbyone-board,am65x", .data = &board_am65x_dss },
	{ .compatible = "vbyone-board,imx28", .data = &board_imx28_lcdif },
	{ .compatible = "vbyone-board,j721e", .data = &board_j721e_dss },
	{ }
};
MODULE_DEVICE_TABLE(of, board_soc_ids);

struct platform_driver board_soc_driver = {
	.probe = board_soc_probe,
	.driver = {
		.name = "board-soc",
		.of_match_table = board_soc_ids,
	},
};
