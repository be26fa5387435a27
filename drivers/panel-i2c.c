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
#include <linux/slab.h>
#include <linux/wait.h>

#include "panel-vbyone.h"

/* How long an unbind waits for programs to close the adapter. */
#define REMOVAL_PATIENCE (HZ / 2)

/* An open /dev/i2c-N keeps this alive after the panel has gone. */
struct vbyone_i2c {
	struct kref refs;
	struct i2c_adapter adapter;
	struct completion removed;
	u32 functionality;

	/* Held for a whole transfer. Its own, since the parent's nests inside. */
	struct mutex bus_lock;
	wait_queue_head_t closing;
	/* Set under the panel's lock. What follows is valid only while it is set. */
	bool open;
	struct vbyone_panel *panel;
	ktime_t ready_at;
	ktime_t used_at;
	bool left_unprotected;
};

static ASYNC_DOMAIN_EXCLUSIVE(vbyone_i2c_removals);

static struct vbyone_i2c *vbyone_from_adapter(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct vbyone_i2c, adapter);
}

static bool vbyone_i2c_is_open(struct vbyone_i2c *i2c)
{
	/* Pairs with the release in vbyone_i2c_open(). */
	return smp_load_acquire(&i2c->open);
}

static int vbyone_i2c_wait_ready(struct vbyone_i2c *i2c)
{
	while (vbyone_i2c_is_open(i2c)) {
		ktime_t left = ktime_sub(i2c->ready_at, ktime_get_boottime());

		if (left <= 0)
			return 0;

		wait_event_hrtimeout(i2c->closing, !vbyone_i2c_is_open(i2c), left);
	}

	return -ESHUTDOWN;
}

/* 1 if @msgs write to the VCOM chip, which is then busy for @busy_ms; else 0 or an error. */
static int vbyone_writes_vcom(struct vbyone_panel *panel, const struct i2c_msg *msgs, int num,
			      u32 *busy_ms)
{
	const struct vbyone_vcom_chip *chip = panel->desc->vcom;
	const struct i2c_msg *msg;
	bool writes = false;

	*busy_ms = 0;

	for (msg = msgs; chip && msg < msgs + num; msg++) {
		bool resets;

		/* One byte only selects the register to read. */
		if (msg->addr != chip->address || msg->flags & I2C_M_RD || msg->len < 2)
			continue;

		writes = true;
		if (msg->buf[0] != chip->command_register)
			continue;

		/* There is no way to wait inside a transfer. */
		if (msg != &msgs[num - 1])
			return -EOPNOTSUPP;

		resets = msg->buf[1] == chip->reset_command;
		*busy_ms = panel->delay_ms[resets ? VBYONE_VCOM_RESET : VBYONE_VCOM_STORE];
	}

	return writes;
}

static int vbyone_i2c_protect(struct vbyone_panel *panel, bool protect)
{
	unsigned int try;
	int ret;

	for (try = 0; try < VBYONE_TRIES; try++) {
		ret = vbyone_output_set(&panel->logic.protect, protect);
		if (!ret)
			break;

		if (!try && __ratelimit(&panel->failure_log))
			dev_err(panel->dev, "cannot set wp-gpios: %pe; trying again\n",
				ERR_PTR(ret));
	}

	return ret;
}

static int vbyone_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct vbyone_i2c *i2c = vbyone_from_adapter(adapter);
	int writes, ret, protect_ret;
	u32 busy_ms;

	ret = vbyone_i2c_wait_ready(i2c);
	if (ret)
		return ret;

	writes = vbyone_writes_vcom(i2c->panel, msgs, num, &busy_ms);
	if (writes < 0)
		return writes;

	ret = vbyone_i2c_protect(i2c->panel, !writes);
	if (!ret) {
		ret = i2c_transfer(i2c->panel->i2c_parent, msgs, num);
		/* Also after an error: the chip may have taken the command all the same. */
		if (busy_ms)
			usleep_range(busy_ms * USEC_PER_MSEC, (busy_ms + 1) * USEC_PER_MSEC);
	}

	protect_ret = vbyone_i2c_protect(i2c->panel, true);
	i2c->used_at = ktime_get_boottime();
	WRITE_ONCE(i2c->left_unprotected, protect_ret);
	if (protect_ret)
		vbyone_kick(i2c->panel);

	return protect_ret ?: ret;
}

static u32 vbyone_i2c_functionality(struct i2c_adapter *adapter)
{
	return vbyone_from_adapter(adapter)->functionality;
}

static const struct i2c_algorithm vbyone_i2c_algorithm = {
	.master_xfer = vbyone_i2c_xfer,
	.functionality = vbyone_i2c_functionality,
};

static void vbyone_i2c_lock(struct i2c_adapter *adapter, unsigned int flags)
{
	mutex_lock(&vbyone_from_adapter(adapter)->bus_lock);
}

static int vbyone_i2c_trylock(struct i2c_adapter *adapter, unsigned int flags)
{
	return mutex_trylock(&vbyone_from_adapter(adapter)->bus_lock);
}

static void vbyone_i2c_unlock(struct i2c_adapter *adapter, unsigned int flags)
{
	mutex_unlock(&vbyone_from_adapter(adapter)->bus_lock);
}

static const struct i2c_lock_operations vbyone_i2c_lock_ops = {
	.lock_bus = vbyone_i2c_lock,
	.trylock_bus = vbyone_i2c_trylock,
	.unlock_bus = vbyone_i2c_unlock,
};

/* Lowers WP if the last transfer could not. */
int vbyone_i2c_step(struct vbyone_panel *panel)
{
	struct vbyone_i2c *i2c = panel->i2c;
	int ret;

	if (!i2c || !READ_ONCE(i2c->left_unprotected))
		return 0;

	/* A transfer may take seconds, and the other steps cannot wait. */
	if (!mutex_trylock(&i2c->bus_lock))
		return -EBUSY;

	ret = vbyone_output_set(&panel->logic.protect, true);
	WRITE_ONCE(i2c->left_unprotected, ret);
	mutex_unlock(&i2c->bus_lock);

	return ret;
}

/* Lets transfers through, if the panel is on and is to stay on. */
void vbyone_i2c_open(struct vbyone_panel *panel)
{
	struct vbyone_logic *logic = &panel->logic;
	struct vbyone_i2c *i2c = panel->i2c;

	lockdep_assert_held(&panel->lock);

	if (!i2c || i2c->open || !logic->want_power || !logic->rail.held || panel->halted)
		return;

	i2c->ready_at = vbyone_after(panel, logic->rail.on_at, VBYONE_POWER_TO_I2C);
	/* A transfer that finds the adapter open must find that time too. */
	smp_store_release(&i2c->open, true);
}

/* Refuses new transfers, and waits for the one under way. */
void vbyone_i2c_close(struct vbyone_panel *panel)
{
	struct vbyone_i2c *i2c = panel->i2c;

	lockdep_assert_held(&panel->lock);

	if (!i2c)
		return;

	WRITE_ONCE(i2c->open, false);
	wake_up(&i2c->closing);

	mutex_lock(&i2c->bus_lock);
	panel->logic.i2c_at = max(panel->logic.i2c_at, i2c->used_at);
	mutex_unlock(&i2c->bus_lock);
}

int vbyone_i2c_bus(struct vbyone_panel *panel)
{
	return i2c_adapter_id(&panel->i2c->adapter);
}

static void vbyone_i2c_free(struct kref *refs)
{
	kfree(container_of(refs, struct vbyone_i2c, refs));
}

static void vbyone_i2c_remove(void *data, async_cookie_t cookie)
{
	struct vbyone_i2c *i2c = data;

	i2c_del_adapter(&i2c->adapter);
	complete(&i2c->removed);
	kref_put(&i2c->refs, vbyone_i2c_free);
}

/* i2c_del_adapter() waits for the last user, who must not be able to hang an unbind. */
static void vbyone_i2c_unregister(void *data)
{
	struct vbyone_i2c *i2c = data;

	kref_get(&i2c->refs);
	async_schedule_domain(vbyone_i2c_remove, i2c, &vbyone_i2c_removals);
	wait_for_completion_timeout(&i2c->removed, REMOVAL_PATIENCE);
	kref_put(&i2c->refs, vbyone_i2c_free);
}

void vbyone_i2c_exit(void)
{
	async_synchronize_full_domain(&vbyone_i2c_removals);
}

static void vbyone_i2c_put_parent(void *parent)
{
	i2c_put_adapter(parent);
}

/* The driver core does not follow i2c-parent, so link to whoever provides the bus. */
static void vbyone_i2c_link(struct device *dev, struct i2c_adapter *parent)
{
	struct device_node *node = of_node_get(parent->dev.of_node);
	struct device *controller = parent->dev.parent;

	while (controller && !controller->driver)
		controller = controller->parent;
	if (controller)
		device_link_add(dev, controller, DL_FLAG_AUTOPROBE_CONSUMER);

	/* A mux is above its channel only in the device tree. */
	for (; node; node = of_get_next_parent(node)) {
		struct device *mux = of_fwnode_handle(node)->dev;

		if (mux && mux->driver) {
			device_link_add(dev, mux, DL_FLAG_AUTOPROBE_CONSUMER);
			break;
		}
	}
	of_node_put(node);
}

static int vbyone_i2c_hold_parent(struct vbyone_panel *panel)
{
	struct device *dev = panel->dev;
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

	ret = devm_add_action_or_reset(dev, vbyone_i2c_put_parent, parent);
	if (ret)
		return ret;

	if (!i2c_check_functionality(parent, I2C_FUNC_I2C))
		return -EOPNOTSUPP;

	vbyone_i2c_link(dev, parent);
	panel->i2c_parent = parent;

	return 0;
}

int vbyone_i2c_get_parent(struct vbyone_panel *panel)
{
	int ret;

	if (!panel->desc->has_i2c || !device_property_present(panel->dev, "i2c-parent"))
		return 0;

	ret = vbyone_i2c_hold_parent(panel);

	return ret ? dev_err_probe(panel->dev, ret, "cannot use i2c-parent\n") : 0;
}

int vbyone_i2c_register(struct vbyone_panel *panel)
{
	const struct vbyone_vcom_chip *chip = panel->desc->vcom;
	struct i2c_adapter *parent = panel->i2c_parent;
	struct device *dev = panel->dev;
	struct vbyone_i2c *i2c;
	int ret;

	if (!parent)
		return 0;

	/* Tools that are pointed at the parent then find the address taken. */
	if (chip) {
		ret = PTR_ERR_OR_ZERO(devm_i2c_new_dummy_device(dev, parent, chip->address));
		if (ret)
			return dev_err_probe(dev, ret, "cannot claim 0x%02x on i2c-parent\n",
					     chip->address);
	}

	i2c = kzalloc(sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	kref_init(&i2c->refs);
	init_completion(&i2c->removed);
	init_waitqueue_head(&i2c->closing);
	mutex_init(&i2c->bus_lock);
	i2c->panel = panel;
	i2c->functionality = i2c_get_functionality(parent) & (I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL);
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &vbyone_i2c_algorithm;
	i2c->adapter.lock_ops = &vbyone_i2c_lock_ops;
	i2c->adapter.dev.parent = dev;
	snprintf(i2c->adapter.name, sizeof(i2c->adapter.name), "vbyone %s", dev_name(dev));

	ret = i2c_add_adapter(&i2c->adapter);
	if (ret) {
		kfree(i2c);
		return dev_err_probe(dev, ret, "cannot register the I2C adapter\n");
	}

	panel->i2c = i2c;

	return devm_add_action_or_reset(dev, vbyone_i2c_unregister, i2c);
}
