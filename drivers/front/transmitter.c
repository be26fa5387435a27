// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "../core/core.h"
#include "transmitter.h"

/* A bridge cannot fail a modeset, so it does what it can to carry it out. */
#define TRIES 3
#define RETRY_US 10000

struct vbyone_transmitter {
	struct vbyone_gate gate;
	struct device *dev;
	struct regulator *supply;	/* NULL if the board cannot switch it */
	struct gpio_desc *powerdown;
	struct mutex lock;		/* guards @held */
	bool held;
};

static int vbyone_set_supply(struct vbyone_transmitter *transmitter, bool on)
{
	struct regulator *supply = transmitter->supply;
	int ret = 0;

	mutex_lock(&transmitter->lock);
	if (supply && transmitter->held != on)
		ret = on ? regulator_enable(supply) : regulator_disable(supply);
	/* If the error came from the regulator's own supply, it is off and the hold is gone. */
	if (!ret || (!on && !regulator_is_enabled(supply)))
		transmitter->held = on;
	mutex_unlock(&transmitter->lock);

	return ret;
}

static int vbyone_set_lanes(struct vbyone_transmitter *transmitter, bool on)
{
	/* Unlike gpiod_set_value(), this reports an error on every kernel. */
	return (on ? vbyone_set_supply(transmitter, true) : 0) ?:
	       gpiod_direction_output(transmitter->powerdown, !on);
}

static int vbyone_gate_set_lanes(struct vbyone_gate *gate, bool on)
{
	return vbyone_set_lanes(container_of(gate, struct vbyone_transmitter, gate), on);
}

static void vbyone_gate_stop_atomic(struct vbyone_gate *gate)
{
	struct gpio_desc *pin = container_of(gate, struct vbyone_transmitter, gate)->powerdown;

	if (!gpiod_cansleep(pin))
		gpiod_set_value(pin, 1);
}

static int vbyone_gate_power_up(struct vbyone_gate *gate)
{
	return vbyone_set_supply(container_of(gate, struct vbyone_transmitter, gate), true);
}

static int vbyone_insist(struct vbyone_transmitter *transmitter,
			 int (*set)(struct vbyone_transmitter *, bool), bool on, const char *what)
{
	unsigned int try;
	int ret;

	for (try = 1; (ret = set(transmitter, on)) && try < TRIES; try++) {
		if (try == 1)
			dev_err_ratelimited(transmitter->dev,
					    "cannot switch %s %s: %pe; trying again\n",
					    what, on ? "on" : "off", ERR_PTR(ret));
		fsleep(RETRY_US);
	}

	return ret;
}

int vbyone_transmitter_power(struct vbyone_transmitter *transmitter, bool on)
{
	return vbyone_insist(transmitter, vbyone_set_supply, on, "power-supply");
}

/* For a panel that has no core to work the gate. */
int vbyone_transmitter_drive(struct vbyone_transmitter *transmitter, bool on)
{
	return vbyone_insist(transmitter, vbyone_set_lanes, on, "the lanes");
}

/* NULL if the board cannot stop the lanes. */
struct vbyone_gate *vbyone_transmitter_gate(struct vbyone_transmitter *transmitter)
{
	return transmitter->powerdown ? &transmitter->gate : NULL;
}

bool vbyone_transmitter_can_stop(struct vbyone_transmitter *transmitter)
{
	return transmitter->powerdown || transmitter->supply;
}

bool vbyone_transmitter_has_supply(struct vbyone_transmitter *transmitter)
{
	return transmitter->supply;
}

/* Whoever switched it on. */
bool vbyone_transmitter_has_power(struct vbyone_transmitter *transmitter)
{
	return !transmitter->supply || regulator_is_enabled(transmitter->supply);
}

/* Holds a supply that is on already. Returns whether the lanes are running. */
bool vbyone_transmitter_adopt(struct vbyone_transmitter *transmitter)
{
	unsigned int try;
	int down;

	if (!vbyone_transmitter_has_power(transmitter))
		return false;

	vbyone_transmitter_power(transmitter, true);
	for (try = 1; (down = gpiod_get_value_cansleep(transmitter->powerdown)) < 0 && try < TRIES;
	     try++)
		if (try == 1)
			dev_err(transmitter->dev, "cannot read powerdown-gpios: %pe; trying again\n",
				ERR_PTR(down));

	return !down;
}

/* Call it last: some controllers reset a pin that a deferred probe gives back. */
struct vbyone_transmitter *vbyone_transmitter_get(struct device *dev)
{
	struct vbyone_transmitter *transmitter;

	transmitter = devm_kzalloc(dev, sizeof(*transmitter), GFP_KERNEL);
	if (!transmitter)
		return ERR_PTR(-ENOMEM);

	transmitter->gate.set_lanes = vbyone_gate_set_lanes;
	transmitter->gate.stop_atomic = vbyone_gate_stop_atomic;
	transmitter->gate.power_up = vbyone_gate_power_up;
	transmitter->dev = dev;
	mutex_init(&transmitter->lock);

	if (device_property_present(dev, "power-supply")) {
		transmitter->supply = devm_regulator_get_optional(dev, "power");
		if (IS_ERR(transmitter->supply))
			return ERR_PTR(dev_err_probe(dev, PTR_ERR(transmitter->supply),
						     "cannot get power-supply\n"));
	}

	transmitter->powerdown = devm_gpiod_get_optional(dev, "powerdown", GPIOD_ASIS);
	if (IS_ERR(transmitter->powerdown))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(transmitter->powerdown),
					     "cannot get powerdown-gpios\n"));
	if (gpiod_count(dev, "powerdown") > 1)
		dev_warn(dev, "ignoring all but the first pin of powerdown-gpios: it is for one input\n");

	return transmitter;
}
