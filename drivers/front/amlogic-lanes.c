// SPDX-License-Identifier: GPL-2.0-only
/*
 * Orders a panel around the V-by-One output of an Amlogic SoC.
 *
 * Amlogic's LCD driver knows no drm_panel. It starts and stops its lanes in handlers
 * on a notifier chain, so one handler ahead of them and one behind see both sides of
 * each edge. To stop the lanes ourselves, we send the event that it would.
 *
 * None of its handlers ends the chain, so our second always runs after our first.
 */

#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

#include <linux/amlogic/media/vout/lcd/lcd_notify.h>
#include <linux/amlogic/media/vout/lcd/lcd_vout.h>

#include "../core/core.h"
#include "amlogic-config.h"
#include "amlogic-lanes.h"

/* The events of a fast change of mode have other names in older releases. */
#ifdef LCD_EVENT_MDSW_POWER_ON
#define FAST_START LCD_EVENT_MDSW_POWER_ON
#define FAST_STOP LCD_EVENT_MDSW_POWER_OFF
#else
#define FAST_START LCD_EVENT_DLG_POWER_ON
#define FAST_STOP LCD_EVENT_DLG_POWER_OFF
#endif

#ifdef LCD_STATE_VMODE_ACTIVE
#define MODE_IS_SET LCD_STATE_VMODE_ACTIVE
#else
#define MODE_IS_SET LCD_STATUS_VMODE_ACTIVE
#endif

/* Stopping the timing generator, ENCL, takes the lanes with it. A suspend may send no more. */
#define STARTS (LCD_EVENT_IF_ON | FAST_START)
#define STOPS (LCD_EVENT_IF_OFF | FAST_STOP | LCD_EVENT_ENCL_OFF)

/* Between a stop and a start, so that a panel on the same supply gets its turn to stop. */
#define TURN_MS 100
#define RETRY_MS 5000

enum vbyone_aml_state {
	VBYONE_AML_OFF,
	VBYONE_AML_POWERED,	/* and the lanes are about to start */
	VBYONE_AML_VIDEO,
	VBYONE_AML_STOPPING,	/* the lanes run, but must stop before the panel may light */
};

/*
 * Outlives its encoder's driver. While that is not bound, the lanes are still held
 * back, and what Amlogic's driver asks for is remembered.
 */
struct vbyone_aml_output {
	struct delayed_work work;
	struct vbyone_restarter restarter;
	struct task_struct *sender;	/* of our own event */
	bool standby;

	/* Held from our first handler to our last, since not every event has lcd_power_mutex. */
	struct mutex lock;
	struct task_struct *holder;
	const struct device_node *node;	/* the LCD's, only to compare */
	struct vbyone_core *core;	/* changes under lcd_power_mutex too */
	struct device *dev;		/* the encoder, while there is a core */
	enum vbyone_aml_state state;
	bool requested;			/* by Amlogic's driver */
	bool refused;			/* that request, as the panel does not take its signal */
	bool source_checked;		/* of Amlogic's settings */
	bool asleep;
};

static struct vbyone_aml_output vbyone_aml_outputs[LCD_MAX_DRV];

static void vbyone_aml_schedule_update(struct vbyone_aml_output *output, unsigned int delay_ms)
{
	mod_delayed_work(system_freezable_wq, &output->work, msecs_to_jiffies(delay_ms));
}

static bool vbyone_aml_has_encoder(const struct device_node *lcd_node)
{
	struct device_node *encoder, *named;
	bool found = false;

	for_each_compatible_node(encoder, NULL, VBYONE_AML_COMPATIBLE) {
		named = of_parse_phandle(encoder, VBYONE_AML_LCD, 0);
		found |= named == lcd_node && of_device_is_available(encoder);
		of_node_put(named);
	}

	return found;
}

static struct vbyone_aml_output *vbyone_aml_lock(struct aml_lcd_drv_s *lcd)
{
	struct vbyone_aml_output *output = &vbyone_aml_outputs[lcd->index];

	mutex_lock(&output->lock);
	if (output->node != lcd->pdev->dev.of_node) {
		output->node = lcd->pdev->dev.of_node;
		/* A mode may have been set before this module loaded, or with no event. */
		output->requested = READ_ONCE(lcd->status) & MODE_IS_SET;
	}

	return output;
}

/*
 * Amlogic's lock recovery stops the lanes and starts them again with no event. It does
 * so even if they were switched off just after it began, so "off" counts only without it.
 */
static bool vbyone_aml_lanes_run(struct aml_lcd_drv_s *lcd)
{
	if (!(READ_ONCE(lcd->status) & LCD_STATUS_IF_ON) && lcd->vx1_reset_work.func)
		cancel_work_sync(&lcd->vx1_reset_work);

	return READ_ONCE(lcd->status) & LCD_STATUS_IF_ON;
}

static bool vbyone_aml_should_run(struct vbyone_aml_output *output)
{
	return output->requested && !output->refused && output->core && !output->asleep &&
	       !READ_ONCE(output->standby);
}

static int vbyone_aml_check(struct vbyone_aml_output *output, struct aml_lcd_drv_s *lcd)
{
	/* It is waiting for its key store, and ignores events meanwhile. */
	if (!READ_ONCE(lcd->probe_done))
		return -EAGAIN;

	if (!output->source_checked)
		vbyone_aml_warn_of_override(output->dev, lcd);
	output->source_checked = true;
	output->refused = vbyone_aml_check_config(output->dev, lcd, vbyone_get_desc(output->core));

	return output->refused ? -EINVAL : 0;
}

/*
 * Calls the handlers behind @block, under the chain's lock, which our caller holds.
 * To take that again would deadlock with anyone who is waiting to join the chain.
 */
static void vbyone_aml_pass_on(struct notifier_block *block, unsigned long event,
			       struct aml_lcd_drv_s *lcd)
{
	struct raw_notifier_head rest = { .head = block->next };

	raw_notifier_call_chain(&rest, event, lcd);
}

static bool vbyone_aml_prepare(struct vbyone_aml_output *output, struct notifier_block *block,
			       unsigned long event, struct aml_lcd_drv_s *lcd)
{
	if (!vbyone_aml_should_run(output))
		return false;

	/* The timing is final only once its generator runs. That puts nothing on the lanes. */
	if (event & LCD_EVENT_IF_ON)
		vbyone_aml_pass_on(block, LCD_EVENT_ENCL_ON, lcd);

	return !vbyone_aml_check(output, lcd) && !vbyone_power_on(output->core);
}

static int vbyone_aml_before(struct notifier_block *block, unsigned long event, void *data)
{
	struct aml_lcd_drv_s *lcd = data;
	struct vbyone_aml_output *output;
	bool ours;

	/* Other events carry other data. */
	if (!(event & (STARTS | STOPS)) || !lcd || !vbyone_aml_has_encoder(lcd->pdev->dev.of_node))
		return NOTIFY_DONE;

	output = vbyone_aml_lock(lcd);
	ours = READ_ONCE(output->sender) == current;
	if (!ours) {
		output->requested = event & STARTS;
		output->refused = false;
	}

	if ((event & STOPS) && output->core && output->state != VBYONE_AML_OFF) {
		/* Also for lanes that we found running, whose light may only just have gone. */
		vbyone_video_off(output->core);
		if (output->state == VBYONE_AML_VIDEO)
			output->state = VBYONE_AML_STOPPING;
	} else if ((event & STARTS) && output->state == VBYONE_AML_OFF) {
		if (!vbyone_aml_prepare(output, block, event, lcd)) {
			/* The modeset is about to wait for a vertical blank. */
			vbyone_aml_pass_on(block, event & ~STARTS, lcd);
			if (!ours && vbyone_aml_should_run(output))
				vbyone_aml_schedule_update(output, 0);
			mutex_unlock(&output->lock);

			return NOTIFY_STOP;
		}
		output->state = VBYONE_AML_POWERED;
	}

	WRITE_ONCE(output->holder, current);

	return NOTIFY_OK;
}

/* Amlogic's handlers may refuse an event, so this goes by what became of the lanes. */
static void vbyone_aml_follow(struct vbyone_aml_output *output, bool running)
{
	if (running && output->state == VBYONE_AML_POWERED) {
		vbyone_video_on(output->core);
		output->state = VBYONE_AML_VIDEO;
	} else if (running && output->state != VBYONE_AML_VIDEO) {
		output->state = VBYONE_AML_STOPPING;
		if (READ_ONCE(output->sender) != current)
			vbyone_aml_schedule_update(output, 0);
	} else if (!running && output->state != VBYONE_AML_OFF) {
		/* To ask again would only pulse the supply. */
		if (output->state == VBYONE_AML_POWERED)
			output->requested = false;
		vbyone_power_off(output->core);
		output->state = VBYONE_AML_OFF;
	}
}

static int vbyone_aml_after(struct notifier_block *block, unsigned long event, void *data)
{
	struct aml_lcd_drv_s *lcd = data;
	struct vbyone_aml_output *output;

	if (!(event & (STARTS | STOPS)) || !lcd)
		return NOTIFY_DONE;

	output = &vbyone_aml_outputs[lcd->index];
	if (READ_ONCE(output->holder) != current)
		return NOTIFY_DONE;

	if (output->core)
		vbyone_aml_follow(output, vbyone_aml_lanes_run(lcd));

	WRITE_ONCE(output->holder, NULL);
	mutex_unlock(&output->lock);

	return NOTIFY_OK;
}

static struct notifier_block vbyone_aml_first = {
	.notifier_call = vbyone_aml_before,
	.priority = LCD_PRIORITY_SCREEN_BLACK + 1,
};

static struct notifier_block vbyone_aml_last = {
	.notifier_call = vbyone_aml_after,
	.priority = LCD_PRIORITY_SCREEN_RESTORE - 1,
};

static void vbyone_aml_send(struct vbyone_aml_output *output, unsigned long event)
{
	struct aml_lcd_drv_s *lcd = aml_lcd_get_driver(output - vbyone_aml_outputs);

	lockdep_assert_held(&lcd_power_mutex);
	if (!lcd || !event)
		return;

	WRITE_ONCE(output->sender, current);
	aml_lcd_notifier_call_chain(event, lcd);
	WRITE_ONCE(output->sender, NULL);
}

/* The event that brings the lanes closer to what they should be, or 0. */
static unsigned long vbyone_aml_next_event(struct vbyone_aml_output *output)
{
	unsigned long event = 0;

	mutex_lock(&output->lock);
	if (output->state == VBYONE_AML_OFF)
		event = vbyone_aml_should_run(output) ? LCD_EVENT_IF_ON : 0;
	else if (output->state == VBYONE_AML_STOPPING || !vbyone_aml_should_run(output))
		event = LCD_EVENT_IF_OFF;
	mutex_unlock(&output->lock);

	return event;
}

static void vbyone_aml_update(struct work_struct *work)
{
	struct vbyone_aml_output *output = container_of(work, typeof(*output), work.work);
	enum vbyone_aml_state before;
	unsigned long event;
	bool restart;

	mutex_lock(&lcd_power_mutex);
	before = READ_ONCE(output->state);
	restart = output->core && vbyone_restart_begin(output->core);
	event = restart ? LCD_EVENT_IF_OFF : vbyone_aml_next_event(output);
	vbyone_aml_send(output, event);
	if (restart)
		vbyone_restart_end(output->core,
				   READ_ONCE(output->state) == VBYONE_AML_OFF ? 0 : -EIO);

	/* This does not put off an update that was scheduled meanwhile. */
	if (event) {
		bool failed = READ_ONCE(output->state) == before;

		queue_delayed_work(system_freezable_wq, &output->work,
				   msecs_to_jiffies(failed ? RETRY_MS : TURN_MS));
	}
	mutex_unlock(&lcd_power_mutex);
}

static void vbyone_aml_restart(struct vbyone_restarter *restarter)
{
	struct vbyone_aml_output *output = container_of(restarter, typeof(*output), restarter);

	vbyone_aml_schedule_update(output, 0);
}

static void vbyone_aml_set_standby(struct vbyone_restarter *restarter, bool on)
{
	struct vbyone_aml_output *output = container_of(restarter, typeof(*output), restarter);

	if (READ_ONCE(output->standby) == on)
		return;

	WRITE_ONCE(output->standby, on);
	vbyone_aml_schedule_update(output, 0);
}

bool vbyone_aml_is_taken(struct aml_lcd_drv_s *lcd)
{
	return READ_ONCE(vbyone_aml_outputs[lcd->index].core);
}

/* Keeps the boot loader's splash if the panel has. Anything less starts afresh. */
struct vbyone_aml_output *vbyone_aml_attach(struct device *dev, struct aml_lcd_drv_s *lcd,
					    struct vbyone_core *core)
{
	struct vbyone_aml_output *output;
	struct vbyone_status status;
	bool running;

	mutex_lock(&lcd_power_mutex);
	output = vbyone_aml_lock(lcd);
	vbyone_get_status(core, &status);
	output->core = core;
	output->dev = dev;
	output->asleep = false;
	output->refused = false;
	output->source_checked = false;
	WRITE_ONCE(output->standby, status.standby);
	/* Ahead of the calls below, which may wait, and which report any later standby. */
	vbyone_set_restarter(core, &output->restarter);

	running = vbyone_aml_lanes_run(lcd);
	output->requested |= running;
	/* No start may come for a splash. Until a mode is set, there is no timing to check. */
	if (running && (READ_ONCE(lcd->status) & MODE_IS_SET))
		vbyone_aml_check(output, lcd);

	if (!running) {
		vbyone_power_off(core);
	} else if (status.splash) {
		vbyone_video_on(core);
		output->state = VBYONE_AML_VIDEO;
	} else {
		if (status.state == VBYONE_OFF)
			dev_warn(dev, "the lanes ran while the panel had no power; panelctl doctor says what started them\n");
		output->state = VBYONE_AML_STOPPING;
	}
	mutex_unlock(&output->lock);
	mutex_unlock(&lcd_power_mutex);

	vbyone_aml_schedule_update(output, 0);

	return output;
}

/* Switches the panel off and keeps it so. Its driver and Amlogic's must both be awake. */
void vbyone_aml_sleep(struct vbyone_aml_output *output)
{
	mutex_lock(&lcd_power_mutex);
	mutex_lock(&output->lock);
	output->asleep = true;
	mutex_unlock(&output->lock);
	vbyone_aml_send(output, LCD_EVENT_IF_OFF);
	mutex_unlock(&lcd_power_mutex);
}

void vbyone_aml_wake(struct vbyone_aml_output *output)
{
	mutex_lock(&output->lock);
	output->asleep = false;
	mutex_unlock(&output->lock);
	vbyone_aml_schedule_update(output, 0);
}

void vbyone_aml_detach(struct vbyone_aml_output *output)
{
	vbyone_set_restarter(output->core, NULL);
	vbyone_aml_sleep(output);

	/* If the lanes would not stop, the core keeps 12 V on under them. */
	mutex_lock(&lcd_power_mutex);
	mutex_lock(&output->lock);
	output->core = NULL;
	output->state = VBYONE_AML_OFF;
	mutex_unlock(&output->lock);
	mutex_unlock(&lcd_power_mutex);

	/* Amlogic's driver may be the next to go. */
	flush_delayed_work(&output->work);
	cancel_delayed_work_sync(&output->work);
}

/*
 * A modeset calls the chain from inside the chain, and to join or leave between the two
 * calls would hang both. It holds lcd_power_mutex, which only the first probe sets up.
 */
static bool vbyone_aml_exclude_modesets(void)
{
	unsigned int i;

	for (i = 0; i < LCD_MAX_DRV; i++) {
		if (aml_lcd_get_driver(i)) {
			mutex_lock(&lcd_power_mutex);
			return true;
		}
	}

	return false;
}

void vbyone_aml_leave_chain(void)
{
	bool locked = vbyone_aml_exclude_modesets();
	unsigned int i;

	aml_lcd_notifier_unregister(&vbyone_aml_first);
	aml_lcd_notifier_unregister(&vbyone_aml_last);
	if (locked)
		mutex_unlock(&lcd_power_mutex);

	for (i = 0; i < LCD_MAX_DRV; i++)
		cancel_delayed_work_sync(&vbyone_aml_outputs[i].work);
}

int vbyone_aml_join_chain(void)
{
	unsigned int i;
	bool locked;
	int ret;

	for (i = 0; i < LCD_MAX_DRV; i++) {
		struct vbyone_aml_output *output = &vbyone_aml_outputs[i];

		mutex_init(&output->lock);
		INIT_DELAYED_WORK(&output->work, vbyone_aml_update);
		output->restarter.restart = vbyone_aml_restart;
		output->restarter.set_standby = vbyone_aml_set_standby;
	}

	locked = vbyone_aml_exclude_modesets();
	/* The first takes a lock that only the last gives back, so it is never there alone. */
	ret = aml_lcd_notifier_register(&vbyone_aml_last) ?:
	      aml_lcd_notifier_register(&vbyone_aml_first);
	if (locked)
		mutex_unlock(&lcd_power_mutex);
	if (ret)
		vbyone_aml_leave_chain();

	return ret;
}
