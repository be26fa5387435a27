// SPDX-License-Identifier: GPL-2.0-only
/* The supply is never cut while video may be on the lanes, or any other input may be high. */

#include <linux/property.h>

#include "../hw/bus.h"
#include "../hw/rail.h"
#include "core.h"
#include "logic.h"
#include "pins.h"

/* While a transfer that began before the bus was closed runs on. */
#define BUS_POLL_MS 1

struct vbyone_logic {
	struct vbyone_logic_state state;
	struct vbyone_pass *pass;
	struct vbyone_rail *rail;
	struct vbyone_bus *bus;
	struct vbyone_pins *pins;
	struct vbyone_setup *setup;
	ktime_t found_on_at;
	ktime_t off_at;
	struct vbyone_failures failures;
};

const struct vbyone_logic_state *vbyone_logic_state(struct vbyone_logic *logic)
{
	return &logic->state;
}

struct vbyone_failures *vbyone_logic_failures(struct vbyone_logic *logic)
{
	return &logic->failures;
}

/* To ask about it, and to agree with its other holders. Only this file switches it. */
struct vbyone_rail *vbyone_logic_rail(struct vbyone_logic *logic)
{
	return logic->rail;
}

int vbyone_logic_bus_number(struct vbyone_logic *logic)
{
	return vbyone_bus_number(logic->bus);
}

void vbyone_logic_note_lanes(struct vbyone_logic *logic, enum vbyone_lanes lanes, ktime_t at)
{
	if (logic->state.lanes != lanes)
		logic->state.lanes_at = at;

	logic->state.lanes = lanes;
}

static int vbyone_logic_failed(struct vbyone_logic *logic, int error, const char *action)
{
	return vbyone_failed(logic->pass, &logic->failures, error, action);
}

/* Returns when the bus will have had its rest, or KTIME_MAX while it may be used. */
static ktime_t vbyone_bus_step(struct vbyone_logic *logic, bool open)
{
	/* One of them may hold a chip in reset. */
	ktime_t pins_at = vbyone_pins_settled_at(logic->pins, VBYONE_PIN_INNER, true);
	struct vbyone_pass *pass = logic->pass;
	ktime_t used_at;

	if (open && pins_at != KTIME_MAX) {
		ktime_t ready_at = vbyone_after(pass, vbyone_rail_on_at(logic->rail),
						VBYONE_POWER_TO_I2C);

		ready_at = max(ready_at, pins_at);
		vbyone_bus_open(logic->bus, vbyone_setup_step(logic->setup, logic->bus, ready_at));
		return KTIME_MAX;
	}

	used_at = vbyone_bus_close(logic->bus);
	if (used_at == KTIME_MAX)
		vbyone_step_at(pass, ktime_add_ms(ktime_get_boottime(), BUS_POLL_MS));

	return vbyone_after(pass, max(used_at, logic->found_on_at), VBYONE_I2C_TO_POWER_OFF);
}

/* The bus gets its rest here too, so that the panel has video until then. */
static bool vbyone_may_stop_video(struct vbyone_logic *logic, const struct vbyone_logic_wish *wish,
				  ktime_t quiet_at)
{
	struct vbyone_pass *pass = logic->pass;
	u32 after_video_ms = pass->delay_ms[VBYONE_VIDEO_OFF_TO_POWER_OFF];

	if (!vbyone_rail_is_held(logic->rail))
		return true;

	return !wish->video && quiet_at != KTIME_MAX &&
	       vbyone_elapsed(pass, wish->dark_at, VBYONE_DARK_TO_VIDEO_OFF) &&
	       vbyone_due(pass, quiet_at - ms_to_ktime(after_video_ms));
}

static int vbyone_gate_step(struct vbyone_logic *logic, const struct vbyone_logic_wish *wish)
{
	struct vbyone_logic_state *state = &logic->state;
	bool open = wish->video && state->may_start_video;
	enum vbyone_lanes lanes = open ? VBYONE_LANES_OPEN : VBYONE_LANES_IDLE;
	int ret;

	if (!wish->gate || state->lanes == lanes || (!open && !state->may_stop_video))
		return 0;

	ret = wish->gate->set_lanes(wish->gate, open);
	vbyone_logic_note_lanes(logic, ret ? VBYONE_LANES_PRESUMED : lanes, ktime_get_boottime());
	if (!ret)
		vbyone_step_again(logic->pass);

	return vbyone_logic_failed(logic, ret,
				   open ? "switch the lanes on" : "switch the lanes off");
}

static int vbyone_move_pins(struct vbyone_logic *logic, enum vbyone_pin_side side, bool on,
			    ktime_t power_at)
{
	return vbyone_logic_failed(logic, vbyone_pins_set(logic->pins, side, on, power_at),
				   "set the gpios of a pin node");
}

static bool vbyone_pins_have_settled(struct vbyone_logic *logic, enum vbyone_pin_side side, bool on)
{
	return vbyone_due(logic->pass, vbyone_pins_settled_at(logic->pins, side, on));
}

static int vbyone_supply_up(struct vbyone_logic *logic)
{
	ktime_t again = KTIME_MAX;
	int ret;

	ret = vbyone_move_pins(logic, VBYONE_PIN_OUTER, true, 0);
	if (ret || vbyone_rail_is_held(logic->rail))
		return ret;

	if (!vbyone_pins_have_settled(logic, VBYONE_PIN_OUTER, true))
		return VBYONE_STILL_WAITING;

	ret = vbyone_rail_on(logic->rail, 0, &again);
	vbyone_step_at(logic->pass, again);
	if (!vbyone_rail_is_held(logic->rail))
		return vbyone_logic_failed(logic, ret, "switch power-supply on") ?:
		       VBYONE_STILL_WAITING;

	logic->state.power_on_count++;

	return 0;
}

static int vbyone_supply_down(struct vbyone_logic *logic, const struct vbyone_logic_wish *wish,
			      ktime_t quiet_at)
{
	struct vbyone_pass *pass = logic->pass;
	ktime_t again = KTIME_MAX;
	int ret;

	if (!vbyone_rail_is_ours(logic->rail) || !wish->inputs_low ||
	    logic->state.lanes != VBYONE_LANES_IDLE ||
	    !vbyone_elapsed(pass, logic->state.lanes_at, VBYONE_VIDEO_OFF_TO_POWER_OFF) ||
	    !vbyone_elapsed(pass, vbyone_rail_on_at(logic->rail), VBYONE_POWER_TO_VIDEO) ||
	    !vbyone_due(pass, quiet_at))
		return 0;

	/* A pin may reset what was set up, even if power is wanted again before it goes. */
	vbyone_setup_forget(logic->setup);
	ret = vbyone_move_pins(logic, VBYONE_PIN_INNER, false, 0);
	if (ret || !vbyone_pins_have_settled(logic, VBYONE_PIN_INNER, false))
		return ret;

	ret = vbyone_rail_off(logic->rail, wish->may_lend, &again);
	logic->off_at = ktime_get_boottime();
	vbyone_step_at(pass, again);

	return vbyone_logic_failed(logic, ret, "switch power-supply off");
}

/* What follows the supply's fall, or finding it off. */
static int vbyone_unpowered_step(struct vbyone_logic *logic, const struct vbyone_logic_wish *wish)
{
	int ret = vbyone_move_pins(logic, VBYONE_PIN_INNER, false, 0);

	vbyone_setup_forget(logic->setup);
	if (ret || wish->power || vbyone_rail_is_ours(logic->rail))
		return ret;

	return vbyone_move_pins(logic, VBYONE_PIN_OUTER, false, logic->off_at);
}

void vbyone_logic_step(struct vbyone_logic *logic, const struct vbyone_logic_wish *wish)
{
	struct vbyone_logic_state *state = &logic->state;
	int supply = 0, pins = 0, protect, gate;
	ktime_t quiet_at;
	bool pins_on;

	if (wish->power)
		supply = vbyone_supply_up(logic);

	state->powered = vbyone_rail_is_held(logic->rail);
	if (wish->power && state->powered)
		pins = vbyone_move_pins(logic, VBYONE_PIN_INNER, true,
					vbyone_rail_on_at(logic->rail));

	quiet_at = vbyone_bus_step(logic, wish->bus && wish->power && state->powered);
	protect = vbyone_bus_protect(logic->bus);
	if (protect != -EBUSY)
		vbyone_logic_failed(logic, protect, "set wp-gpios");

	state->may_start_video = wish->power && state->powered &&
				 (state->lanes == VBYONE_LANES_OPEN ||
				  (vbyone_elapsed(logic->pass, vbyone_rail_on_at(logic->rail),
						  VBYONE_POWER_TO_VIDEO) &&
				   vbyone_pins_have_settled(logic, VBYONE_PIN_INNER, true)));
	state->may_stop_video = vbyone_may_stop_video(logic, wish, quiet_at);
	gate = vbyone_gate_step(logic, wish);

	if (!wish->power && !protect) {
		supply = vbyone_supply_down(logic, wish, quiet_at);
		state->powered = vbyone_rail_is_held(logic->rail);
	}

	if (!state->powered)
		pins = vbyone_unpowered_step(logic, wish);

	pins_on = vbyone_pins_settled_at(logic->pins, VBYONE_PIN_INNER, true) != KTIME_MAX;
	if (pins_on && !state->pins_on)
		vbyone_step_again(logic->pass);

	state->pins_on = pins_on;
	state->setup = vbyone_setup_state(logic->setup);
	state->off = !state->powered &&
		     (vbyone_rail_is_ours(logic->rail) ||
		      vbyone_pins_have_settled(logic, VBYONE_PIN_OUTER, false));
	vbyone_step_done(logic->pass, &logic->failures, gate ?: protect ?: pins ?: supply);
}

void vbyone_logic_adopt(struct vbyone_logic *logic)
{
	vbyone_rail_adopt(logic->rail);
	logic->state.powered = vbyone_rail_is_held(logic->rail);

	/* Whatever was done to a panel that is found on, it may have been an instant ago. */
	if (logic->state.powered) {
		logic->found_on_at = ktime_get_boottime();
		vbyone_logic_note_lanes(logic, VBYONE_LANES_PRESUMED, logic->found_on_at);
	}
}

void vbyone_logic_adopt_splash(struct vbyone_logic *logic)
{
	vbyone_setup_adopt(logic->setup);
	logic->state.setup = vbyone_setup_state(logic->setup);
}

/* Someone else may have moved any of its pins. */
void vbyone_logic_forget(struct vbyone_logic *logic)
{
	vbyone_bus_forget(logic->bus);
	vbyone_pins_forget(logic->pins);
	vbyone_setup_forget(logic->setup);
	vbyone_rail_forget(logic->rail);
}

/* Takes what a deferred probe can give back with no harm to a splash. */
struct vbyone_logic *vbyone_logic_get(struct vbyone_pass *pass)
{
	struct vbyone_logic *logic = devm_kzalloc(pass->dev, sizeof(*logic), GFP_KERNEL);
	const struct vbyone_vcom_chip *vcom = pass->desc->vcom;
	struct vbyone_bus_chip chip = { };
	struct device *dev = pass->dev;

	if (!logic)
		return ERR_PTR(-ENOMEM);

	if (!device_property_present(dev, "power-supply"))
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "power-supply is required\n"));

	logic->pass = pass;
	logic->setup = vbyone_setup_get(pass);
	if (IS_ERR(logic->setup))
		return ERR_CAST(logic->setup);

	logic->pins = vbyone_pins_get(pass);
	if (IS_ERR(logic->pins))
		return ERR_CAST(logic->pins);

	logic->rail = vbyone_rail_get(dev, "power", "power-supply", pass->delay_ms[VBYONE_OFF_ON],
				      pass->waker);
	if (IS_ERR(logic->rail))
		return ERR_CAST(logic->rail);

	if (vcom)
		chip = (struct vbyone_bus_chip){
			.address = vcom->address,
			.command_register = vcom->command_register,
			.reset_command = vcom->reset_command,
			.reset_ms = pass->delay_ms[VBYONE_VCOM_RESET],
			.store_ms = pass->delay_ms[VBYONE_VCOM_STORE],
		};

	logic->bus = vbyone_bus_get(dev, pass->desc->has_i2c, &chip, pass->waker);

	return IS_ERR(logic->bus) ? ERR_CAST(logic->bus) : logic;
}

int vbyone_logic_get_outputs(struct vbyone_logic *logic)
{
	return vbyone_pins_get_outputs(logic->pins) ?: vbyone_bus_register(logic->bus);
}
