// SPDX-License-Identifier: GPL-2.0-only
/* The calls by which the source of the video asks for the panel, and hands over its gate. */

#include <linux/export.h>

#include "life.h"
#include "private.h"

static DEFINE_MUTEX(vbyone_cores_lock);
static LIST_HEAD(vbyone_cores);

void vbyone_stop_source(struct vbyone_core *core)
{
	core->in.source = SEQ_SOURCE_STOPPED;
	vbyone_post(core, SEQ_EVENT_SOURCE_STOPPED);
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
	int ret = 0;

	mutex_lock(&core->lock);
	if (core->in.source != SEQ_SOURCE_STREAMING)
		core->in.source = SEQ_SOURCE_PREPARED;
	vbyone_wait_until(core, SEQ_GOAL_VIDEO_MAY_START);

	if (vbyone_has_shut_down(core))
		ret = -ESHUTDOWN;
	else if (!core->next.gated && !vbyone_is_powered(core))
		ret = -EIO;

	if (ret) {
		vbyone_stop_source(core);
		vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
	}
	mutex_unlock(&core->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(vbyone_power_on);

/* The source is sending. Opens the gate if there is one, and does not wait for the light. */
void vbyone_video_on(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	if (core->in.source == SEQ_SOURCE_STOPPED)
		core->in.source = SEQ_SOURCE_UNPREPARED;
	else if (core->in.source != SEQ_SOURCE_UNPREPARED)
		core->in.source = SEQ_SOURCE_STREAMING;
	core->next.splash = false;
	vbyone_update(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_video_on);

void vbyone_stop_video(struct vbyone_core *core)
{
	if (core->in.source == SEQ_SOURCE_UNPREPARED)
		core->in.source = SEQ_SOURCE_STOPPED;
	else if (core->in.source != SEQ_SOURCE_STOPPED)
		core->in.source = SEQ_SOURCE_STOPPING;
	core->next.splash = false;
	vbyone_wait_until(core, SEQ_GOAL_VIDEO_MAY_STOP);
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
	vbyone_stop_video(core);
	vbyone_stop_source(core);
	vbyone_update(core);

	/* A panel that was suspended before its source has nobody else left to wait for it. */
	if (core->seq.lanes != SEQ_LANES_DRAINING || core->in.system != SEQ_SYSTEM_RUNNING)
		vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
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
	core->in.transmitter_detached = false;
	vbyone_post(core, SEQ_EVENT_GATE_ATTACHED);
	if (core->next.splash && !open) {
		core->in.source = SEQ_SOURCE_STOPPED;
		core->next.splash = false;
	}

	if (core->in.source == SEQ_SOURCE_STOPPED)
		vbyone_wait_until(core, SEQ_GOAL_VIDEO_MAY_STOP);
	else
		vbyone_update(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_gate_attach);

/* Switches the panel off, until a gate is attached again. A splash does not come back. */
void vbyone_gate_detach(struct vbyone_core *core)
{
	mutex_lock(&core->lock);
	core->in.transmitter_detached = true;
	if (core->next.splash)
		core->in.source = SEQ_SOURCE_STOPPED;
	core->next.splash = false;
	vbyone_wait_until(core, SEQ_GOAL_VIDEO_MAY_STOP);
	vbyone_wait_until(core, SEQ_GOAL_POWER_OFF);
	core->gate = NULL;
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_gate_detach);

static void vbyone_set_source(struct vbyone_core *core, struct device *source, bool fills_black)
{
	core->source = source;

	mutex_lock(&core->lock);
	core->next.fills_black = fills_black;
	core->in.transmitter_detached = false;
	core->in.early_video = false;
	vbyone_update(core);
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
		if (core->dev->of_node == panel && !core->source)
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

/* Lets nobody else claim it. */
void vbyone_withdraw(struct vbyone_core *core)
{
	mutex_lock(&vbyone_cores_lock);
	list_del(&core->entry);
	mutex_unlock(&vbyone_cores_lock);
}
