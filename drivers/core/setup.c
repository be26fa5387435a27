// SPDX-License-Identifier: GPL-2.0-only

#include <linux/of.h>
#include <linux/property.h>

#include "../hw/bus.h"
#include "setup.h"

#define PROPERTY "i2c-init-sequence"
#define MOST_CELLS 4096
#define MOST_BYTES 256
/* The others are reserved. */
#define FIRST_ADDRESS 0x08
#define LAST_ADDRESS 0x77
/* Programs wait this much past our next write, so that none gets in between. */
#define BUS_MARGIN_MS 50

/* The cells of one write. */
enum { CELL_ADDRESS, CELL_WAIT_MS, CELL_LENGTH, CELL_BYTES };

struct vbyone_setup {
	struct vbyone_pass *pass;
	u32 *cells;
	unsigned int count;
	unsigned int next;	/* the first cell of the next write */
	unsigned int written;
	ktime_t next_at;
	bool done;
	struct vbyone_failures failures;
};

enum vbyone_setup_state vbyone_setup_state(struct vbyone_setup *setup)
{
	if (setup->done)
		return VBYONE_SETUP_DONE;

	return setup->failures.count ? VBYONE_SETUP_FAILING : VBYONE_SETUP_DUE;
}

/* Whoever lit the panel has set it up, and a write now would disturb the picture. */
void vbyone_setup_adopt(struct vbyone_setup *setup)
{
	setup->done = true;
}

static void vbyone_setup_rewind(struct vbyone_setup *setup, ktime_t at)
{
	setup->next = 0;
	setup->written = 0;
	setup->next_at = at;
}

/* The chips have lost their power. */
void vbyone_setup_forget(struct vbyone_setup *setup)
{
	vbyone_setup_rewind(setup, 0);
	setup->done = !setup->count;
	setup->failures = (struct vbyone_failures){ };
}

static void vbyone_setup_write(struct vbyone_setup *setup, struct vbyone_bus *bus)
{
	const u32 *write = &setup->cells[setup->next];
	struct vbyone_pass *pass = setup->pass;
	u8 bytes[MOST_BYTES];
	unsigned int i;
	int ret;

	for (i = 0; i < write[CELL_LENGTH]; i++)
		bytes[i] = write[CELL_BYTES + i];

	ret = vbyone_bus_write(bus, write[CELL_ADDRESS], bytes, write[CELL_LENGTH]);
	if (!ret) {
		setup->next += CELL_BYTES + write[CELL_LENGTH];
		setup->written++;
		setup->next_at = ktime_add_ms(ktime_get_boottime(), write[CELL_WAIT_MS]);
		return;
	}

	if (!setup->failures.count && __ratelimit(&pass->failure_log))
		dev_err(pass->dev, PROPERTY ": write %u, to 0x%02x, failed: %pe; the backlight stays off\n",
			setup->written + 1, write[CELL_ADDRESS], ERR_PTR(ret));

	/* From the start, as a chip that did not answer may have been reset. */
	vbyone_step_done(pass, &setup->failures, ret);
	vbyone_setup_rewind(setup, max(setup->failures.retry_at,
				       ktime_add_ms(ktime_get_boottime(), write[CELL_WAIT_MS])));
}

/**
 * vbyone_setup_step() - make the next write, if it is due
 * @setup: the writes
 * @bus: the panel's bus
 * @ready_at: when the panel takes transfers
 *
 * Return: when programs may use the bus. After a failure they may, to find out why.
 */
ktime_t vbyone_setup_step(struct vbyone_setup *setup, struct vbyone_bus *bus, ktime_t ready_at)
{
	struct vbyone_pass *pass = setup->pass;

	if (!setup->done && vbyone_due(pass, max(ready_at, setup->next_at))) {
		if (setup->next < setup->count) {
			vbyone_setup_write(setup, bus);
		} else {
			setup->done = true;
			vbyone_step_done(pass, &setup->failures, 0);
		}
		vbyone_step_again(pass);
	}

	if (vbyone_setup_state(setup) != VBYONE_SETUP_DUE)
		return ready_at;

	return ktime_add_ms(max(ready_at, setup->next_at), BUS_MARGIN_MS);
}

/* What is wrong with @write, of which there are @left cells at most, or NULL. */
static const char *vbyone_setup_problem(const u32 *write, unsigned int left)
{
	unsigned int i;

	if (left <= CELL_BYTES || write[CELL_LENGTH] > left - CELL_BYTES)
		return "is cut short; each is <address wait-ms length bytes...>";
	if (write[CELL_ADDRESS] < FIRST_ADDRESS || write[CELL_ADDRESS] > LAST_ADDRESS)
		return "needs a 7-bit address, from 0x08 to 0x77";
	if (write[CELL_WAIT_MS] > VBYONE_LONGEST_DELAY_MS)
		return "waits more than " __stringify(VBYONE_LONGEST_DELAY_MS) " ms";
	if (!write[CELL_LENGTH] || write[CELL_LENGTH] > MOST_BYTES)
		return "needs a length from 1 to " __stringify(MOST_BYTES);

	for (i = 0; i < write[CELL_LENGTH]; i++)
		if (write[CELL_BYTES + i] > U8_MAX)
			return "has a byte above 0xff";

	return NULL;
}

static int vbyone_setup_read(struct vbyone_setup *setup)
{
	const struct vbyone_desc *desc = setup->pass->desc;
	struct device *dev = setup->pass->dev;
	unsigned int at, number = 1;
	int count;

	/* A write to a VCOM chip may be a store, which wears it out. */
	if (!desc->has_i2c || desc->vcom || !device_property_present(dev, "i2c-parent"))
		return dev_err_probe(dev, -EINVAL,
				     "%s needs i2c-parent, on a panel with I2C pins and no VCOM chip\n",
				     PROPERTY);

	count = of_property_count_u32_elems(dev->of_node, PROPERTY);
	if (count <= 0 || count > MOST_CELLS)
		return dev_err_probe(dev, -EINVAL, PROPERTY " must have 4 to %u cells\n",
				     MOST_CELLS);

	setup->count = count;
	setup->cells = devm_kcalloc(dev, count, sizeof(*setup->cells), GFP_KERNEL);
	if (!setup->cells)
		return -ENOMEM;

	of_property_read_u32_array(dev->of_node, PROPERTY, setup->cells, count);
	for (at = 0; at < count; at += CELL_BYTES + setup->cells[at + CELL_LENGTH], number++) {
		const char *problem = vbyone_setup_problem(&setup->cells[at], count - at);

		if (problem)
			return dev_err_probe(dev, -EINVAL, PROPERTY ": write %u %s\n", number,
					     problem);
	}

	return 0;
}

struct vbyone_setup *vbyone_setup_get(struct vbyone_pass *pass)
{
	struct vbyone_setup *setup = devm_kzalloc(pass->dev, sizeof(*setup), GFP_KERNEL);
	int ret;

	if (!setup)
		return ERR_PTR(-ENOMEM);

	setup->pass = pass;
	ret = device_property_present(pass->dev, PROPERTY) ? vbyone_setup_read(setup) : 0;
	vbyone_setup_forget(setup);

	return ret ? ERR_PTR(ret) : setup;
}
