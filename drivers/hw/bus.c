// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C adapter in front of the panel's bus, which makes any program safe: it
 * refuses transfers while the panel is off, and finishes every VCOM command, with
 * WP and the supply held, before it returns.
 */

#include <linux/async.h>
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/kref.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>
#include <linux/wait.h>

#include "../compat/provider.h"
#include "bus.h"
#include "pin.h"

/* How long an unbind waits for programs to close the adapter. */
#define REMOVAL_TIMEOUT (HZ / 2)

/* An open /dev/i2c-N keeps this alive after the panel has gone. */
struct vbyone_bus {
	struct kref refs;
	struct i2c_adapter adapter;
	struct completion removed;
	struct ratelimit_state log;
	u32 functionality;

	/* Held for a whole transfer. Its own, since the parent's nests inside. */
	struct mutex bus_lock;
	wait_queue_head_t changed;

	/* Guards this group. */
	spinlock_t lock;
	bool open;
	bool ready;
	bool busy;
	ktime_t used_at;

	/* A transfer may use these only while it is busy. */
	struct device *dev;
	struct vbyone_bus_chip chip;
	struct vbyone_waker waker;
	struct i2c_adapter *parent;
	struct vbyone_output protect;
};

static ASYNC_DOMAIN_EXCLUSIVE(vbyone_bus_removals);

static struct vbyone_bus *vbyone_from_adapter(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct vbyone_bus, adapter);
}

static int vbyone_bus_begin(struct vbyone_bus *bus)
{
	bool open, ready;

	for (;;) {
		spin_lock(&bus->lock);
		open = bus->open;
		ready = bus->ready;
		bus->busy = ready;
		spin_unlock(&bus->lock);

		if (!open || ready)
			return open ? 0 : -ESHUTDOWN;

		wait_event(bus->changed, !READ_ONCE(bus->open) || READ_ONCE(bus->ready));
	}
}

static void vbyone_bus_end(struct vbyone_bus *bus)
{
	bool protected = vbyone_output_is(&bus->protect, true);

	spin_lock(&bus->lock);
	bus->used_at = ktime_get_boottime();
	bus->busy = false;
	if (!protected || !bus->open)
		vbyone_wake(&bus->waker);
	spin_unlock(&bus->lock);
}

/* 1 if @msgs write to the chip, which is then busy for @busy_ms; else 0 or an error. */
static int vbyone_writes_chip(const struct vbyone_bus_chip *chip, const struct i2c_msg *msgs,
			      int num, u32 *busy_ms)
{
	const struct i2c_msg *msg;
	bool writes = false;

	*busy_ms = 0;

	for (msg = msgs; chip->address && msg < msgs + num; msg++) {
		/* One byte only selects the register to read. */
		if (msg->addr != chip->address || msg->flags & I2C_M_RD || msg->len < 2)
			continue;

		writes = true;
		if (msg->buf[0] != chip->command_register)
			continue;

		/* There is no way to wait inside a transfer. */
		if (msg != &msgs[num - 1])
			return -EOPNOTSUPP;

		*busy_ms = msg->buf[1] == chip->reset_command ? chip->reset_ms : chip->store_ms;
	}

	return writes;
}

static int vbyone_bus_set_protect(struct vbyone_bus *bus, bool protect)
{
	unsigned int try;
	int ret;

	for (try = 0; try < VBYONE_TRIES; try++) {
		ret = vbyone_output_set(&bus->protect, protect);
		if (!ret)
			break;

		if (!try && __ratelimit(&bus->log))
			dev_err(bus->dev, "cannot set wp-gpios: %pe; trying again\n", ERR_PTR(ret));
	}

	return ret;
}

static int vbyone_bus_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct vbyone_bus *bus = vbyone_from_adapter(adapter);
	int writes, ret;
	u32 busy_ms;

	ret = vbyone_bus_begin(bus);
	if (ret)
		return ret;

	writes = vbyone_writes_chip(&bus->chip, msgs, num, &busy_ms);
	ret = writes < 0 ? writes : vbyone_bus_set_protect(bus, !writes);
	if (!ret) {
		ret = i2c_transfer(bus->parent, msgs, num);
		/* Also after an error: the chip may have taken the command all the same. */
		if (busy_ms)
			usleep_range(busy_ms * USEC_PER_MSEC, (busy_ms + 1) * USEC_PER_MSEC);
	}

	ret = vbyone_bus_set_protect(bus, true) ?: ret;
	vbyone_bus_end(bus);

	return ret;
}

static u32 vbyone_bus_functionality(struct i2c_adapter *adapter)
{
	return vbyone_from_adapter(adapter)->functionality;
}

static const struct i2c_algorithm vbyone_bus_algorithm = {
	.master_xfer = vbyone_bus_xfer,
	.functionality = vbyone_bus_functionality,
};

static void vbyone_bus_lock(struct i2c_adapter *adapter, unsigned int flags)
{
	mutex_lock(&vbyone_from_adapter(adapter)->bus_lock);
}

static int vbyone_bus_trylock(struct i2c_adapter *adapter, unsigned int flags)
{
	return mutex_trylock(&vbyone_from_adapter(adapter)->bus_lock);
}

static void vbyone_bus_unlock(struct i2c_adapter *adapter, unsigned int flags)
{
	mutex_unlock(&vbyone_from_adapter(adapter)->bus_lock);
}

static const struct i2c_lock_operations vbyone_bus_lock_ops = {
	.lock_bus = vbyone_bus_lock,
	.trylock_bus = vbyone_bus_trylock,
	.unlock_bus = vbyone_bus_unlock,
};

/* For the owner, who knows that the panel is ready. It does not queue behind programs. */
int vbyone_bus_write(struct vbyone_bus *bus, u8 address, u8 *bytes, unsigned int length)
{
	struct i2c_msg msg = { .addr = address, .len = length, .buf = bytes };
	int ret = i2c_transfer(bus->parent, &msg, 1);

	spin_lock(&bus->lock);
	bus->used_at = ktime_get_boottime();
	spin_unlock(&bus->lock);

	return ret == 1 ? 0 : ret < 0 ? ret : -EIO;
}

/* Whether WP may be high. A transfer under way lowers it by itself. */
bool vbyone_bus_is_unprotected(struct vbyone_bus *bus)
{
	bool unprotected;

	spin_lock(&bus->lock);
	unprotected = !bus->busy && !vbyone_output_is(&bus->protect, true);
	spin_unlock(&bus->lock);

	return unprotected;
}

/* For the owner, while vbyone_bus_is_unprotected(). */
int vbyone_bus_protect(struct vbyone_bus *bus)
{
	bool ready = bus->ready;
	int ret;

	/* A transfer may take seconds, and the caller cannot wait. */
	if (ready && !mutex_trylock(&bus->bus_lock))
		return VBYONE_PENDING;

	ret = vbyone_output_set(&bus->protect, true);
	if (ready)
		mutex_unlock(&bus->bus_lock);

	return ret;
}

/* Someone else may have moved WP while the bus was closed. */
void vbyone_bus_forget(struct vbyone_bus *bus)
{
	vbyone_output_forget(&bus->protect);
}

/* Takes transfers. They wait until it is @ready. */
void vbyone_bus_open(struct vbyone_bus *bus, bool ready)
{
	spin_lock(&bus->lock);
	WRITE_ONCE(bus->ready, ready);
	WRITE_ONCE(bus->open, true);
	spin_unlock(&bus->lock);
	wake_up(&bus->changed);
}

/* Refuses new transfers. Returns when the last one ended, or KTIME_MAX until it wakes us. */
ktime_t vbyone_bus_close(struct vbyone_bus *bus)
{
	ktime_t used_at;

	spin_lock(&bus->lock);
	WRITE_ONCE(bus->open, false);
	WRITE_ONCE(bus->ready, false);
	used_at = bus->busy ? KTIME_MAX : bus->used_at;
	spin_unlock(&bus->lock);
	wake_up(&bus->changed);

	return used_at;
}

/* Below 0 if there is no adapter. */
int vbyone_bus_number(struct vbyone_bus *bus)
{
	return bus->parent ? i2c_adapter_id(&bus->adapter) : -ENODEV;
}

static void vbyone_bus_free(struct kref *refs)
{
	kfree(container_of(refs, struct vbyone_bus, refs));
}

static void vbyone_bus_put(void *data)
{
	struct vbyone_bus *bus = data;

	kref_put(&bus->refs, vbyone_bus_free);
}

static void vbyone_bus_remove(void *data, async_cookie_t cookie)
{
	struct vbyone_bus *bus = data;

	i2c_del_adapter(&bus->adapter);
	complete(&bus->removed);
	vbyone_bus_put(bus);
}

/* i2c_del_adapter() waits for the last user, who must not be able to hang an unbind. */
static void vbyone_bus_unregister(void *data)
{
	struct vbyone_bus *bus = data;

	vbyone_bus_close(bus);
	mutex_lock(&bus->bus_lock);
	kref_get(&bus->refs);
	mutex_unlock(&bus->bus_lock);

	async_schedule_domain(vbyone_bus_remove, bus, &vbyone_bus_removals);
	wait_for_completion_timeout(&bus->removed, REMOVAL_TIMEOUT);
}

void vbyone_bus_exit(void)
{
	async_synchronize_full_domain(&vbyone_bus_removals);
}

static void vbyone_bus_put_parent(void *parent)
{
	i2c_put_adapter(parent);
}

/* The driver core does not follow i2c-parent, so link to whoever provides the bus. */
static void vbyone_bus_link(struct device *dev, struct i2c_adapter *parent)
{
	struct device *controller = parent->dev.parent;

	while (controller && !controller->driver)
		controller = controller->parent;
	if (controller)
		device_link_add(dev, controller, DL_FLAG_AUTOPROBE_CONSUMER);

	/* A mux is above its channel only in the device tree. */
	controller = vbyone_provider_of(dev, "i2c-parent");
	if (controller)
		device_link_add(dev, controller, DL_FLAG_AUTOPROBE_CONSUMER);
}

static int vbyone_bus_hold_parent(struct vbyone_bus *bus)
{
	struct device *dev = bus->dev;
	struct i2c_adapter *parent;
	struct device_node *node;
	int ret;

	node = of_parse_phandle(dev->of_node, "i2c-parent", 0);
	if (!node)
		return -EINVAL;

	parent = of_get_i2c_adapter_by_node(node);
	of_node_put(node);
	if (!parent)
		return -EPROBE_DEFER;

	ret = devm_add_action_or_reset(dev, vbyone_bus_put_parent, parent);
	if (ret)
		return ret;

	if (!i2c_check_functionality(parent, I2C_FUNC_I2C))
		return -EOPNOTSUPP;

	vbyone_bus_link(dev, parent);
	bus->parent = parent;

	return 0;
}

/* Takes i2c-parent if @wired and the node has it. @chip has an address of 0 if there is none. */
struct vbyone_bus *vbyone_bus_get(struct device *dev, bool wired,
				  const struct vbyone_bus_chip *chip, struct vbyone_waker waker)
{
	struct vbyone_bus *bus = kzalloc(sizeof(*bus), GFP_KERNEL);
	int ret;

	if (!bus)
		return ERR_PTR(-ENOMEM);

	kref_init(&bus->refs);
	init_completion(&bus->removed);
	init_waitqueue_head(&bus->changed);
	mutex_init(&bus->bus_lock);
	spin_lock_init(&bus->lock);
	vbyone_log_init(&bus->log);
	bus->dev = dev;
	bus->chip = *chip;
	bus->waker = waker;

	ret = devm_add_action_or_reset(dev, vbyone_bus_put, bus);
	if (!ret && wired && device_property_present(dev, "i2c-parent"))
		ret = vbyone_bus_hold_parent(bus);

	return ret ? ERR_PTR(dev_err_probe(dev, ret, "cannot use i2c-parent\n")) : bus;
}

/* Takes WP, and adds the adapter. Neither waits for another driver. */
int vbyone_bus_register(struct vbyone_bus *bus)
{
	struct i2c_adapter *parent = bus->parent;
	u8 address = bus->chip.address;
	struct device *dev = bus->dev;
	int ret;

	ret = address ? vbyone_output_get(dev, &bus->protect, "wp") : 0;
	if (ret || !parent)
		return ret;

	/* Tools that are pointed at the parent then find the address taken. */
	if (address) {
		ret = PTR_ERR_OR_ZERO(devm_i2c_new_dummy_device(dev, parent, address));
		if (ret)
			return dev_err_probe(dev, ret, "cannot claim 0x%02x on i2c-parent\n",
					     address);
	}

	bus->functionality = i2c_get_functionality(parent) & (I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL);
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &vbyone_bus_algorithm;
	bus->adapter.lock_ops = &vbyone_bus_lock_ops;
	bus->adapter.dev.parent = dev;
	snprintf(bus->adapter.name, sizeof(bus->adapter.name), "vbyone %s", dev_name(dev));

	ret = i2c_add_adapter(&bus->adapter);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the I2C adapter\n");

	return devm_add_action_or_reset(dev, vbyone_bus_unregister, bus);
}
