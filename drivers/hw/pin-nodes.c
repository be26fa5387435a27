// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "../seq/delays.h"
#include "pin-nodes.h"
#include "pin.h"

#define MOST_PINS 8

enum vbyone_off_state { VBYONE_OFF_INACTIVE, VBYONE_OFF_FLOATING, VBYONE_OFF_UNCHANGED };

struct vbyone_pin {
	struct device_node *node;	/* the panel's node keeps it */
	struct vbyone_output output;
	enum vbyone_pin_group group;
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
	struct device *dev;
	u32 rest_ms;
	struct vbyone_pin *end;
	struct vbyone_pin pin[MOST_PINS];
};

static int vbyone_pin_move(struct vbyone_pins *pins, struct vbyone_pin *pin, bool on)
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
	if (on && !ret && pin->group == VBYONE_PINS_EARLY)
		pin->may_rise_at = ktime_add_ms(pin->moved_at, pins->rest_ms);

	return ret;
}

/*
 * Moves those of @group whose time has come, after the edge of 12 V at @power_at.
 * It is pending until the step that follows them all may come.
 */
int vbyone_pins_set(struct vbyone_pins *pins, enum vbyone_pin_group group, bool on,
		    ktime_t power_at, ktime_t *again)
{
	struct vbyone_pin *pin;
	bool settled = true;
	int ret = 0;

	for (pin = pins->pin; pin < pins->end; pin++) {
		if (pin->group != group)
			continue;

		if (!(pin->known && pin->on == on) &&
		    vbyone_is_due(ktime_add_ms(power_at, pin->lag_ms[on]), again) &&
		    (!on || vbyone_is_due(pin->may_rise_at, again)))
			ret = vbyone_pin_move(pins, pin, on) ?: ret;

		settled &= pin->known && pin->on == on &&
			   vbyone_is_due(ktime_add_ms(pin->moved_at, pin->lead_ms[on]), again);
	}

	return ret ?: settled ? 0 : VBYONE_PENDING;
}

bool vbyone_pins_exist(struct vbyone_pins *pins, enum vbyone_pin_group group)
{
	struct vbyone_pin *pin;

	for (pin = pins->pin; pin < pins->end; pin++)
		if (pin->group == group)
			return true;

	return false;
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
		enum vbyone_pin_group group;
		u32 *ms;
	} times[] = {
		{ "after-power-on-ms", VBYONE_PINS_LATE, &pin->lag_ms[true] },
		{ "before-video-ms", VBYONE_PINS_LATE, &pin->lead_ms[true] },
		{ "before-power-off-ms", VBYONE_PINS_LATE, &pin->lead_ms[false] },
		{ "before-power-on-ms", VBYONE_PINS_EARLY, &pin->lead_ms[true] },
		{ "after-power-off-ms", VBYONE_PINS_EARLY, &pin->lag_ms[false] },
	};
	bool early = of_find_property(pin->node, "before-power-on-ms", NULL);
	unsigned int i;

	if (early == !!of_find_property(pin->node, "after-power-on-ms", NULL))
		return dev_err_probe(dev, -EINVAL,
				     "%pOFn: exactly one of before-power-on-ms and after-power-on-ms is required\n",
				     pin->node);

	pin->group = early ? VBYONE_PINS_EARLY : VBYONE_PINS_LATE;
	for (i = 0; i < ARRAY_SIZE(times); i++) {
		const char *property = times[i].property;

		if (!of_find_property(pin->node, property, NULL))
			continue;

		if (times[i].group != pin->group)
			return dev_err_probe(dev, -EINVAL, "%pOFn: %s needs %s-power-on-ms\n",
					     pin->node, property, early ? "after" : "before");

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

	if (of_count_phandle_with_args(pin->node, "gpios", "#gpio-cells") > 1)
		dev_warn(dev, "%pOFn: ignoring all but the first pin: give each a node\n",
			 pin->node);

	of_property_read_string(pin->node, "off-state", &off_state);
	index = match_string(off_states, ARRAY_SIZE(off_states), off_state);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL,
				     "%pOFn: off-state must be inactive, floating or unchanged\n",
				     pin->node);

	pin->off_state = index;

	return vbyone_pin_read_times(dev, pin) ?: vbyone_node_pin_is_there(dev, pin->node, "gpios");
}

/* Takes no pin yet. An early pin rises at most once in @rest_ms. */
struct vbyone_pins *vbyone_pins_get(struct device *dev, u32 rest_ms)
{
	struct vbyone_pins *pins = devm_kzalloc(dev, sizeof(*pins), GFP_KERNEL);
	struct device_node *node;
	int ret;

	if (!pins)
		return ERR_PTR(-ENOMEM);

	pins->dev = dev;
	pins->rest_ms = rest_ms;
	pins->end = pins->pin;
	for_each_available_child_of_node(dev->of_node, node) {
		if (!of_node_name_prefix(node, "pin-"))
			continue;

		if (pins->end == pins->pin + MOST_PINS) {
			ret = dev_err_probe(dev, -EINVAL, "%pOFn: more than %u pin nodes\n", node,
					    MOST_PINS);
		} else {
			pins->end->node = node;
			ret = vbyone_pin_read_node(dev, pins->end++);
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
		ret = ret ?: vbyone_output_get_child(pins->dev, &pin->output, pin->node);

	return ret;
}
