// SPDX-License-Identifier: GPL-2.0-only

#include <linux/of.h>
#include <linux/string.h>

#include "../hw/pin.h"
#include "pins.h"

#define MOST_PINS 8

enum vbyone_off_state { VBYONE_OFF_INACTIVE, VBYONE_OFF_FLOATING, VBYONE_OFF_UNCHANGED };

struct vbyone_pin {
	struct device_node *node;	/* the panel's node keeps it */
	struct vbyone_output output;
	enum vbyone_pin_side side;
	enum vbyone_off_state off_state;
	/* Both indexed by whether it goes on. */
	u32 lag_ms[2];			/* from the edge of 12 V that it follows */
	u32 lead_ms[2];			/* to the step that follows it */
	bool known;
	bool on;
	ktime_t moved_at;
	ktime_t may_rise_at;
};

struct vbyone_pins {
	struct vbyone_pass *pass;
	struct vbyone_pin *end;
	struct vbyone_pin pin[MOST_PINS];
};

static int vbyone_pin_move(struct vbyone_pass *pass, struct vbyone_pin *pin, bool on)
{
	int ret = 0;

	if (on || pin->off_state == VBYONE_OFF_INACTIVE)
		ret = vbyone_output_set(&pin->output, on);
	else if (pin->off_state == VBYONE_OFF_FLOATING)
		ret = vbyone_output_float(&pin->output);

	pin->known = !ret;
	pin->on = on;
	pin->moved_at = ktime_get_boottime();
	/* It may switch a supply, and nothing else slows it until 12 V has risen. */
	if (on && !ret && pin->side == VBYONE_PIN_OUTER)
		pin->may_rise_at = vbyone_after(pass, pin->moved_at, VBYONE_OFF_ON);

	return ret;
}

/* Moves those of @side whose time has come. @power_at is the edge of 12 V that they follow. */
int vbyone_pins_set(struct vbyone_pins *pins, enum vbyone_pin_side side, bool on, ktime_t power_at)
{
	struct vbyone_pin *pin;
	int ret = 0;

	for (pin = pins->pin; pin < pins->end; pin++)
		if (pin->side == side && !(pin->known && pin->on == on) &&
		    vbyone_due(pins->pass, ktime_add_ms(power_at, pin->lag_ms[on])) &&
		    (!on || vbyone_due(pins->pass, pin->may_rise_at)))
			ret = vbyone_pin_move(pins->pass, pin, on) ?: ret;

	return ret;
}

/* When the step after those of @side may come, or KTIME_MAX if one has yet to move. */
ktime_t vbyone_pins_settled_at(struct vbyone_pins *pins, enum vbyone_pin_side side, bool on)
{
	struct vbyone_pin *pin;
	ktime_t at = 0;

	for (pin = pins->pin; pin < pins->end; pin++) {
		if (pin->side != side)
			continue;
		if (!pin->known || pin->on != on)
			return KTIME_MAX;

		at = max(at, ktime_add_ms(pin->moved_at, pin->lead_ms[on]));
	}

	return at;
}

void vbyone_pins_forget(struct vbyone_pins *pins)
{
	struct vbyone_pin *pin;

	for (pin = pins->pin; pin < pins->end; pin++) {
		pin->known = false;
		vbyone_output_forget(&pin->output);
	}
}

static int vbyone_pin_read_times(struct device *dev, struct vbyone_pin *pin)
{
	const struct {
		const char *property;
		enum vbyone_pin_side side;
		u32 *ms;
	} times[] = {
		{ "after-power-on-ms", VBYONE_PIN_INNER, &pin->lag_ms[true] },
		{ "before-video-ms", VBYONE_PIN_INNER, &pin->lead_ms[true] },
		{ "before-power-off-ms", VBYONE_PIN_INNER, &pin->lead_ms[false] },
		{ "before-power-on-ms", VBYONE_PIN_OUTER, &pin->lead_ms[true] },
		{ "after-power-off-ms", VBYONE_PIN_OUTER, &pin->lag_ms[false] },
	};
	bool outer = of_find_property(pin->node, "before-power-on-ms", NULL);
	unsigned int i;

	if (outer == !!of_find_property(pin->node, "after-power-on-ms", NULL))
		return dev_err_probe(dev, -EINVAL,
				     "%pOFn: exactly one of before-power-on-ms and after-power-on-ms is required\n",
				     pin->node);

	pin->side = outer ? VBYONE_PIN_OUTER : VBYONE_PIN_INNER;
	for (i = 0; i < ARRAY_SIZE(times); i++) {
		const char *property = times[i].property;

		if (!of_find_property(pin->node, property, NULL))
			continue;

		if (times[i].side != pin->side)
			return dev_err_probe(dev, -EINVAL, "%pOFn: %s needs %s-power-on-ms\n",
					     pin->node, property, outer ? "after" : "before");

		if (of_property_read_u32(pin->node, property, times[i].ms) ||
		    *times[i].ms > VBYONE_LONGEST_DELAY_MS)
			return dev_err_probe(dev, -EINVAL, "%pOFn: %s must be from 0 to %u\n",
					     pin->node, property, VBYONE_LONGEST_DELAY_MS);
	}

	return 0;
}

static int vbyone_pin_read_node(struct device *dev, struct vbyone_pin *pin)
{
	static const char * const off_states[] = { "inactive", "floating", "unchanged" };
	const char *off_state = of_find_property(pin->node, "off-state", NULL) ? "" : "inactive";
	int index;

	if (!of_find_property(pin->node, "gpios", NULL))
		return dev_err_probe(dev, -EINVAL, "%pOFn: gpios is required\n", pin->node);

	of_property_read_string(pin->node, "off-state", &off_state);
	index = match_string(off_states, ARRAY_SIZE(off_states), off_state);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL,
				     "%pOFn: off-state must be inactive, floating or unchanged\n",
				     pin->node);

	pin->off_state = index;

	return vbyone_pin_read_times(dev, pin) ?: vbyone_node_pin_is_there(dev, pin->node, "gpios");
}

/* Takes no pin yet. */
struct vbyone_pins *vbyone_pins_get(struct vbyone_pass *pass)
{
	struct vbyone_pins *pins = devm_kzalloc(pass->dev, sizeof(*pins), GFP_KERNEL);
	struct device_node *node;
	int ret;

	if (!pins)
		return ERR_PTR(-ENOMEM);

	pins->pass = pass;
	pins->end = pins->pin;
	for_each_available_child_of_node(pass->dev->of_node, node) {
		if (!of_node_name_prefix(node, "pin-"))
			continue;

		if (pins->end == pins->pin + MOST_PINS) {
			ret = dev_err_probe(pass->dev, -EINVAL, "%pOFn: more than %u pin nodes\n",
					    node, MOST_PINS);
		} else {
			pins->end->node = node;
			ret = vbyone_pin_read_node(pass->dev, pins->end++);
		}
		if (ret) {
			of_node_put(node);
			return ERR_PTR(ret);
		}
	}

	return pins;
}

int vbyone_pins_get_outputs(struct vbyone_pins *pins)
{
	struct vbyone_pin *pin;
	int ret = 0;

	for (pin = pins->pin; pin < pins->end; pin++)
		ret = ret ?: vbyone_output_get_child(pins->pass->dev, &pin->output, pin->node);

	return ret;
}
