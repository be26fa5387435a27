// SPDX-License-Identifier: GPL-2.0-only
/* The calls by which the source of the video asks for the panel, and hands over its gate. */

#include <linux/export.h>

#include "../hw/rail.h"
#include "life.h"
#include "sequencer.h"

static DEFINE_MUTEX(vbyone_cores_lock);
static LIST_HEAD(vbyone_cores);

static void vbyone_note_early_video(struct vbyone_core *core)
{
	if (!core->early_video)
		dev_warn(core->pass.dev, "video can reach the panel while it has no power; give the transmitter powerdown-gpios\n");

	core->early_video = true;
}

void vbyone_expect_early_video(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	vbyone_note_early_video(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_expect_early_video);

static bool vbyone_has_rested(struct vbyone_core *core)
{
	return core->gate || vbyone_logic_state(core->logic)->powered ||
	       vbyone_due(&core->pass, vbyone_rail_rested_at(vbyone_logic_rail(core->logic)));
}

static bool vbyone_has_shut_down(struct vbyone_core *core)
{
	return core->halted && vbyone_system_going_down() &&
	       !vbyone_logic_state(core->logic)->powered;
}

/*
 * Returns when vbyone_power_on() would not wait for the off time with the video
 * running, or -ESHUTDOWN if it would give no power at all.
 */
int vbyone_wait_rested(struct vbyone_core *core)
{
	int ret;

	mutex_lock(&core->lock);
	/* Or 12 V could go between the start of the video and the call for power. */
	if (core->early_video && !core->want_power)
		vbyone_settle_power_off(core);
	if (!vbyone_has_shut_down(core) && !vbyone_has_rested(core))
		vbyone_settle(core, vbyone_has_rested, NULL);
	ret = vbyone_has_shut_down(core) ? -ESHUTDOWN : 0;
	mutex_unlock(&core->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(vbyone_wait_rested);

/* For a panel that has power which nobody has asked for. Otherwise it starts afresh. */
static bool vbyone_keeps_power(struct vbyone_core *core)
{
	if (core->gate || core->gate_away)
		return false;

	/* Early video is back already, and late video has yet to end. */
	if (vbyone_logic_state(core->logic)->lanes == VBYONE_LANES_IDLE)
		return (core->early_video || vbyone_video_trails(core)) &&
		       core->recovery != VBYONE_RECOVERY_RESTARTING;

	/* Nothing says that a late transmitter has stopped. */
	if (core->pass.delay_ms[VBYONE_VIDEO_STOP_LATENCY])
		return true;

	if (core->early_video)
		return true;

	/* It was found half on, and has video or had it at unbind. */
	return vbyone_link_state(core->link)->has_pin ? vbyone_link_read(core->link) :
	       vbyone_rail_was_kept(vbyone_logic_rail(core->logic));
}

static bool vbyone_video_may_start(struct vbyone_core *core)
{
	return vbyone_is_held_off(core) || vbyone_logic_state(core->logic)->may_start_video;
}

static bool vbyone_supply_has_risen(struct vbyone_core *core)
{
	return vbyone_elapsed(&core->pass, vbyone_rail_on_at(vbyone_logic_rail(core->logic)),
			      VBYONE_POWER_TO_VIDEO);
}

/**
 * vbyone_power_on() - switch 12 V on, and wait until video may start
 * @core: the core
 *
 * Return: 0, -ESHUTDOWN if the panel has been shut down, or -EIO if the supply
 * keeps failing and no gate protects the panel meanwhile. After an error, power
 * is not wanted.
 */
int vbyone_power_on(struct vbyone_core *core)
{
	const struct vbyone_logic_state *logic = vbyone_logic_state(core->logic);
	unsigned int count;
	int ret;

	mutex_lock(&core->lock);

	if (logic->powered && !core->want_power && !vbyone_keeps_power(core)) {
		if (core->gate)
			vbyone_settle_video_off(core);
		else if (!core->gate_away)
			vbyone_logic_note_lanes(core->logic, VBYONE_LANES_IDLE,
						ktime_get_boottime());
		vbyone_settle_power_off(core);
	}

	if (!core->want_power)
		vbyone_link_doubt(core->link, logic->powered && !core->gate);

	count = logic->power_on_count;
	core->lag.stop_pending = false;
	core->want_power = true;
	core->want_bus = true;
	ret = vbyone_settle(core, vbyone_video_may_start, vbyone_logic_failures(core->logic));
	if (vbyone_has_shut_down(core))
		ret = -ESHUTDOWN;
	else if (core->gate)
		ret = 0;
	else if (ret && logic->powered)	/* only a pin fails, and video will come anyway */
		ret = vbyone_settle(core, vbyone_supply_has_risen, NULL);

	if (ret) {
		core->want_power = false;
		vbyone_settle_power_off(core);
	} else if (!core->gate && !core->gate_away) {
		vbyone_logic_note_lanes(core->logic, VBYONE_LANES_PRESUMED, ktime_get_boottime());
		if (logic->power_on_count != count && vbyone_link_read(core->link) > 0)
			vbyone_note_early_video(core);
	}

	mutex_unlock(&core->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(vbyone_power_on);

/* The source is sending. Opens the gate if there is one, and does not wait for the light. */
void vbyone_video_on(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	core->want_video = true;
	core->want_bus = true;
	core->splash = false;
	vbyone_advance_logic(core);
	mutex_unlock(&core->lock);

	vbyone_kick(core);
}
EXPORT_SYMBOL_GPL(vbyone_video_on);

static void vbyone_stop_video(struct vbyone_core *core)
{
	core->want_video = false;
	core->want_bus = false;
	core->splash = false;
	vbyone_settle_video_off(core);
}

/* Darkens the panel, and waits until the source may stop. */
void vbyone_video_off(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	vbyone_stop_video(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_video_off);

/* The source has stopped. Waits for 12 V to go off, unless the video may go on for a while. */
void vbyone_power_off(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	if (core->want_video || core->want_bus)
		vbyone_stop_video(core);

	if (!core->gate && !core->gate_away)
		vbyone_note_source_stopped(core);

	/* A panel that was halted before its source has nobody else left to wait for it. */
	core->want_power = false;
	if (vbyone_video_trails(core) && !core->halted)
		vbyone_advance(core);
	else
		vbyone_settle_power_off(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_power_off);

/**
 * vbyone_gate_attach() - let the core start and stop the lanes
 * @core: the core
 * @gate: what does it
 * @open: the lanes were found running. If not, what looked like a splash is none.
 */
void vbyone_gate_attach(struct vbyone_core *core, struct vbyone_gate *gate, bool open)
{
	mutex_lock(&core->lock);
	core->gate = gate;
	core->gate_away = false;
	vbyone_logic_note_lanes(core->logic,
				core->splash && open ? VBYONE_LANES_OPEN : VBYONE_LANES_PRESUMED,
				ktime_get_boottime());

	if (core->splash && !open)
		core->want_power = false;
	if (core->want_power)
		vbyone_advance(core);
	else
		vbyone_stop_video(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_gate_attach);

/* Switches the panel off, until a gate is attached again. A splash does not come back. */
void vbyone_gate_detach(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	core->gate_away = true;
	if (core->splash) {
		core->want_power = false;
		vbyone_stop_video(core);
	} else {
		vbyone_settle_video_off(core);
	}

	vbyone_settle_power_off(core);
	core->gate = NULL;
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_gate_detach);

/* Takes the signal pin of @transmitter, if it has one. Moves nothing. */
struct vbyone_signal *vbyone_get_signal(struct vbyone_core *core, struct device *transmitter)
{
	struct vbyone_signal *signal = vbyone_signal_get(&core->pass, transmitter);

	if (IS_ERR(signal) || vbyone_signal_state(signal)->has_pin ||
	    vbyone_link_state(core->link)->has_pin)
		return signal;

	return ERR_PTR(dev_err_probe(transmitter, -EINVAL,
				     "signal-gpios or the panel's lock-gpios is required\n"));
}
EXPORT_SYMBOL_GPL(vbyone_get_signal);

/* After vbyone_gate_attach(). A splash stays, and any other panel that is on starts afresh. */
void vbyone_follow(struct vbyone_core *core, struct vbyone_signal *signal)
{
	mutex_lock(&core->lock);
	vbyone_settle_power_off(core);
	vbyone_signal_start(signal, core->splash);
	vbyone_link_set_blame(core->link, vbyone_signal_state(signal)->has_pin ?
			      VBYONE_BLAME_LINK_LATER : VBYONE_BLAME_SOURCE);
	core->signal = signal;
	core->splash = false;
	vbyone_advance(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_follow);

/* Before vbyone_gate_detach(). */
void vbyone_unfollow(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	vbyone_signal_stop(core->signal);
	vbyone_link_set_blame(core->link, VBYONE_BLAME_LINK);
	core->signal = NULL;
	core->want_power = false;
	vbyone_stop_video(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_unfollow);

static void vbyone_set_source(struct vbyone_core *core, struct device *source, bool fills_black)
{
	core->source = source;

	mutex_lock(&core->lock);
	core->fills_black = fills_black;
	core->gate_away = false;
	core->early_video = false;
	vbyone_advance(core);
	mutex_unlock(&core->lock);
}

/**
 * vbyone_claim() - find a panel's core, for the driver of its transmitter
 * @panel: the panel's node
 * @source: the transmitter, whose driver is unbound before the core goes
 * @fills_black: the source sends black for lines that a mode leaves out
 *
 * Return: the core, or NULL if that node has none that is free.
 */
struct vbyone_core *vbyone_claim(struct device_node *panel, struct device *source,
				 bool fills_black)
{
	struct vbyone_core *core, *found = NULL;

	mutex_lock(&vbyone_cores_lock);
	list_for_each_entry(core, &vbyone_cores, entry)
		if (core->pass.dev->of_node == panel && !core->source)
			found = core;
	if (found)
		vbyone_set_source(found, source, fills_black);
	mutex_unlock(&vbyone_cores_lock);

	return found;
}
EXPORT_SYMBOL_GPL(vbyone_claim);

void vbyone_unclaim(struct vbyone_core *core)
{
	mutex_lock(&vbyone_cores_lock);
	vbyone_set_source(core, NULL, false);
	mutex_unlock(&vbyone_cores_lock);
}
EXPORT_SYMBOL_GPL(vbyone_unclaim);

void vbyone_publish(struct vbyone_core *core)
{
	mutex_lock(&vbyone_cores_lock);
	list_add(&core->entry, &vbyone_cores);
	mutex_unlock(&vbyone_cores_lock);
}

/* Lets nobody else claim it. Returns the device that has, if any, with a reference. */
struct device *vbyone_withdraw(struct vbyone_core *core)
{
	struct device *source;

	mutex_lock(&vbyone_cores_lock);
	list_del(&core->entry);
	source = get_device(core->source);
	mutex_unlock(&vbyone_cores_lock);

	return source;
}
