// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../seq/delays.h"
#include "bus.h"
#include "i2c-init.h"

#define PROPERTY "i2c-init-sequence"
#define MOST_CELLS 4096
#define MOST_BYTES 256
/* The others are reserved. */
#define FIRST_ADDRESS 0x08
#define LAST_ADDRESS 0x77

/* The cells of one write. */
enum { CELL_ADDRESS, CELL_WAIT_MS, CELL_LENGTH, CELL_BYTES };

struct vbyone_i2c_init {
	struct device *dev;
	struct ratelimit_state log;
	u32 *cells;
	unsigned int count;
	unsigned int next;	/* the first cell of the next write */
	unsigned int written;
	ktime_t next_at;
};

/* The chips may have been reset. */
void vbyone_i2c_init_rewind(struct vbyone_i2c_init *init)
{
	if (!init)
		return;

	init->next = 0;
	init->written = 0;
}

/* Makes the next write, if it is due. It is pending until the last one has had its wait. */
int vbyone_i2c_init_write(struct vbyone_i2c_init *init, struct vbyone_bus *bus, bool log,
			  ktime_t *again)
{
	const u32 *write = &init->cells[init->next];
	u8 bytes[MOST_BYTES];
	unsigned int i;
	int ret;

	if (!vbyone_is_due(init->next_at, again))
		return VBYONE_PENDING;
	if (init->next == init->count)
		return 0;

	for (i = 0; i < write[CELL_LENGTH]; i++)
		bytes[i] = write[CELL_BYTES + i];

	ret = vbyone_bus_write(bus, write[CELL_ADDRESS], bytes, write[CELL_LENGTH]);
	init->next_at = ktime_add_ms(ktime_get_boottime(), write[CELL_WAIT_MS]);
	if (!ret) {
		init->next += CELL_BYTES + write[CELL_LENGTH];
		init->written++;
		*again = min(*again, init->next_at);
		return VBYONE_PENDING;
	}

	if (log && __ratelimit(&init->log))
		dev_err(init->dev, PROPERTY ": write %u, to 0x%02x, failed: %pe; the backlight stays off\n",
			init->written + 1, write[CELL_ADDRESS], ERR_PTR(ret));

	/* A chip that did not answer may have been reset. */
	vbyone_i2c_init_rewind(init);

	return ret;
}

/* What is wrong with @write, of which there are @left cells at most, or NULL. */
static const char *vbyone_write_problem(const u32 *write, unsigned int left)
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

static int vbyone_i2c_init_read(struct vbyone_i2c_init *init, bool allowed)
{
	struct device *dev = init->dev;
	unsigned int at, number = 1;
	int count;

	if (!allowed || !device_property_present(dev, "i2c-parent"))
		return dev_err_probe(dev, -EINVAL,
				     "%s needs i2c-parent, on a panel with I2C pins and no VCOM chip\n",
				     PROPERTY);

	count = of_property_count_u32_elems(dev->of_node, PROPERTY);
	if (count <= 0 || count > MOST_CELLS)
		return dev_err_probe(dev, -EINVAL, PROPERTY " must have 4 to %u cells\n",
				     MOST_CELLS);

	init->count = count;
	init->cells = devm_kcalloc(dev, count, sizeof(*init->cells), GFP_KERNEL);
	if (!init->cells)
		return -ENOMEM;

	of_property_read_u32_array(dev->of_node, PROPERTY, init->cells, count);
	for (at = 0; at < count; at += CELL_BYTES + init->cells[at + CELL_LENGTH], number++) {
		const char *problem = vbyone_write_problem(&init->cells[at], count - at);

		if (problem)
			return dev_err_probe(dev, -EINVAL, PROPERTY ": write %u %s\n", number,
					     problem);
	}

	return 0;
}

/* NULL if the node has none. */
struct vbyone_i2c_init *vbyone_i2c_init_get(struct device *dev, bool allowed)
{
	struct vbyone_i2c_init *init;
	int ret;

	if (!device_property_present(dev, PROPERTY))
		return NULL;

	init = devm_kzalloc(dev, sizeof(*init), GFP_KERNEL);
	if (!init)
		return ERR_PTR(-ENOMEM);

	init->dev = dev;
	vbyone_log_init(&init->log);
	ret = vbyone_i2c_init_read(init, allowed);

	return ret ? ERR_PTR(ret) : init;
}
