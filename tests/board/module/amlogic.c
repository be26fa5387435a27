// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of Amlogic's LCD driver, as in Khadas's Linux 5.15, whose node has no
 * power step but the signal's. It has that driver's delays, and these habits:
 *
 * - The lanes count as off before they stop, and as on only well after they start.
 * - Its suspend sends only ENCL_OFF, and its resume leaves the lanes off, unless DRM sets a mode.
 * - Its shutdown takes no lcd_power_mutex, and its removal leaves the lanes running.
 * - Its lock recovery restarts the lanes with no event, even if they were just stopped.
 * - It works out its timing as the timing generator starts, and calls its chain from there.
 * - A modeset waits for a vertical blank, so the timing generator must run by its end.
 * - Only its first probe sets up lcd_power_mutex.
 *
 * The slot's file `amlogic` takes what the rest of that kernel would ask of it.
 */
#include <linux/delay.h>
#include <linux/pm.h>
#include <linux/uaccess.h>

#include <linux/amlogic/media/vout/lcd/lcd_notify.h>
#include <linux/amlogic/media/vout/lcd/lcd_vout.h>

#include "board.h"

#define AML_HOT_PLUG_WAIT_MS	500
#define AML_HOT_PLUG_TO_DATA_MS	10
#define AML_SETTLE_MS		300
#define AML_LOCK_WAIT_MS	250
#define AML_STEP_MS		10
#define AML_TRAINING_MS		1000	/* 60 frames */
#define AML_RESET_MS		500
#define AML_LANES_PRIORITY	2
#define AML_ON			(LCD_STATUS_IF_ON | LCD_STATUS_ENCL_ON)

struct aml_model {
	struct aml_lcd_drv_s lcd;
	struct board_slot *slot;
	struct delayed_work watch;
	struct delayed_work key_store;
	bool resets;		/* as with any vbyone_intr_enable that does not end in 3 */
	bool reset_due;
	u32 reset_lag_ms;	/* before the reset takes its lock, as if preempted */
	u32 clock_lag_ms;	/* likewise, between a call of the chain and the one inside it */
	bool under_drm;		/* which ends the mode at suspend, and sets it again at resume */
	bool was_active;
	bool needs_timing;	/* as in newer releases, IF_ON does not start the generator */
	struct {
		u32 width, height, htotal, vtotal, clock_hz;
	} timing;		/* for the next start of the generator */
};

static BLOCKING_NOTIFIER_HEAD(aml_chain);
static DEFINE_MUTEX(aml_step_mutex);
static struct aml_lcd_drv_s *aml_lcds[LCD_MAX_DRV];

struct mutex lcd_power_mutex; /* see lcd_vout.h */
EXPORT_SYMBOL_GPL(lcd_power_mutex);

static bool aml_is_set_up(void)
{
	return memchr_inv(aml_lcds, 0, sizeof(aml_lcds));
}

static void aml_check_mutex(void)
{
	WARN(!aml_is_set_up() && mutex_is_locked(&lcd_power_mutex),
	     "lcd_power_mutex is taken before it is set up");
}

int aml_lcd_notifier_register(struct notifier_block *block)
{
	aml_check_mutex();

	return blocking_notifier_chain_register(&aml_chain, block);
}
EXPORT_SYMBOL_GPL(aml_lcd_notifier_register);

int aml_lcd_notifier_unregister(struct notifier_block *block)
{
	aml_check_mutex();

	return blocking_notifier_chain_unregister(&aml_chain, block);
}
EXPORT_SYMBOL_GPL(aml_lcd_notifier_unregister);

int aml_lcd_notifier_call_chain(unsigned long event, void *data)
{
	return blocking_notifier_call_chain(&aml_chain, event, data);
}
EXPORT_SYMBOL_GPL(aml_lcd_notifier_call_chain);

struct aml_lcd_drv_s *aml_lcd_get_driver(int index)
{
	return index < LCD_MAX_DRV ? aml_lcds[index] : NULL;
}
EXPORT_SYMBOL_GPL(aml_lcd_get_driver);

static void aml_send(struct aml_model *model, unsigned long event)
{
	aml_lcd_notifier_call_chain(event, &model->lcd);
}

static void aml_apply_timing(struct aml_model *model)
{
	struct aml_lcd_drv_s *lcd = &model->lcd;

	lcd->vinfo.width = model->timing.width;
	lcd->vinfo.height = model->timing.height;
	lcd->vinfo.htotal = model->timing.htotal;
	lcd->vinfo.vtotal = model->timing.vtotal;
	lcd->config.timing.enc_clk = model->timing.clock_hz / lcd->config.timing.ppc;
}

static void aml_start_timing(struct aml_model *model)
{
	aml_apply_timing(model);
	if (model->clock_lag_ms)
		fsleep(model->clock_lag_ms * USEC_PER_MSEC);

	/* Lockdep would rightly object. */
	lockdep_off();
	aml_send(model, LCD_EVENT_BACKLIGHT_UPDATE);
	lockdep_on();
	model->lcd.status |= LCD_STATUS_ENCL_ON;
}

static void aml_await(struct aml_model *model, enum board_wire wire, bool high, unsigned int ms)
{
	for (; ms && board_level(model->slot, wire) != high; ms -= AML_STEP_MS)
		fsleep(AML_STEP_MS * USEC_PER_MSEC);
}

static void aml_watch_lock(struct aml_model *model)
{
	if (model->resets)
		mod_delayed_work(system_freezable_wq, &model->watch,
				 msecs_to_jiffies(AML_TRAINING_MS));
}

/* The panel's hot-plug pin follows its 12 V. If it never comes, the lanes start anyway. */
static void aml_start_lanes(struct aml_model *model)
{
	aml_await(model, WIRE_VDD, true, AML_HOT_PLUG_WAIT_MS);
	fsleep(AML_HOT_PLUG_TO_DATA_MS * USEC_PER_MSEC);
	board_drive(model->slot, WIRE_CRTC, true);
	fsleep(AML_SETTLE_MS * USEC_PER_MSEC);
	aml_await(model, WIRE_LOCKN, false, AML_LOCK_WAIT_MS);
	model->lcd.status |= AML_ON;
	aml_watch_lock(model);
}

static void aml_stop_lanes(struct aml_model *model)
{
	model->lcd.status &= ~LCD_STATUS_IF_ON;
	WRITE_ONCE(model->reset_due, false);
	fsleep(AML_STEP_MS * USEC_PER_MSEC);
	board_drive(model->slot, WIRE_CRTC, false);
}

static int aml_handle(struct notifier_block *block, unsigned long event, void *data)
{
	struct aml_model *model = data;
	unsigned long timing_starts;
	unsigned int *status;
	bool stop;

	if ((event & (LCD_EVENT_VLOCK_PARAM | LCD_EVENT_BACKLIGHT_UPDATE)) ||
	    !READ_ONCE(model->lcd.probe_done))
		return NOTIFY_OK;

	/* ENCL_OFF looks at the lanes before it has the lock, and so misses a reset's. */
	status = &model->lcd.status;
	stop = (event & (LCD_EVENT_IF_OFF | LCD_EVENT_DLG_POWER_OFF)) ||
	       ((event & LCD_EVENT_ENCL_OFF) && (READ_ONCE(*status) & LCD_STATUS_IF_ON));

	guard(mutex)(&aml_step_mutex);
	if (stop && (*status & LCD_STATUS_IF_ON))
		aml_stop_lanes(model);
	if (event & LCD_EVENT_ENCL_OFF)
		*status &= ~LCD_STATUS_ENCL_ON;
	timing_starts = LCD_EVENT_ENCL_ON | (model->needs_timing ? 0 : LCD_EVENT_IF_ON);
	if ((event & timing_starts) && !(*status & LCD_STATUS_ENCL_ON))
		aml_start_timing(model);
	if ((event & (LCD_EVENT_IF_ON | LCD_EVENT_DLG_POWER_ON)) &&
	    (*status & AML_ON) == LCD_STATUS_ENCL_ON)
		aml_start_lanes(model);

	return NOTIFY_OK;
}

static struct notifier_block aml_handler = {
	.notifier_call = aml_handle,
	.priority = AML_LANES_PRIORITY,
};

static void aml_reset(struct work_struct *work)
{
	struct aml_model *model = container_of(work, struct aml_model, lcd.vx1_reset_work);

	if (!READ_ONCE(model->reset_due))
		return;

	fsleep(model->reset_lag_ms * USEC_PER_MSEC);
	guard(mutex)(&aml_step_mutex);
	model->lcd.status &= ~AML_ON;
	aml_stop_lanes(model);
	fsleep(AML_RESET_MS * USEC_PER_MSEC);
	aml_start_lanes(model);
}

static void aml_watch(struct work_struct *work)
{
	struct aml_model *model = container_of(work, struct aml_model, watch.work);

	if (!(READ_ONCE(model->lcd.status) & LCD_STATUS_IF_ON))
		return;

	/* With no hot-plug, it does not look. */
	if (board_level(model->slot, WIRE_VDD) && board_level(model->slot, WIRE_LOCKN)) {
		WRITE_ONCE(model->reset_due, true);
		queue_work(system_long_wq, &model->lcd.vx1_reset_work);
	}
	aml_watch_lock(model);
}

static int aml_enable(struct aml_model *model)
{
	u32 not_an_lcd = U32_MAX;

	aml_send(model, LCD_EVENT_ENCL_ON | LCD_EVENT_IF_ON);
	aml_lcd_notifier_call_chain(LCD_EVENT_VLOCK_PARAM, &not_an_lcd);

	guard(mutex)(&aml_step_mutex);
	model->lcd.status |= LCD_STATUS_VMODE_ACTIVE;
	if (model->lcd.probe_done && !(model->lcd.status & LCD_STATUS_ENCL_ON)) {
		dev_err(&model->lcd.pdev->dev, "no vertical blank\n");
		return -ETIMEDOUT;
	}

	return 0;
}

static void aml_disable(struct aml_model *model)
{
	scoped_guard(mutex, &aml_step_mutex)
		model->lcd.status &= ~LCD_STATUS_VMODE_ACTIVE;
	aml_send(model, LCD_EVENT_IF_OFF | LCD_EVENT_ENCL_OFF);
}

static int aml_obey(struct aml_model *model, const char *command)
{
	int ret = 0;

	guard(mutex)(&lcd_power_mutex);
	if (sysfs_streq(command, "enable")) {
		ret = aml_enable(model);
	} else if (sysfs_streq(command, "disable")) {
		aml_disable(model);
	} else if (sysfs_streq(command, "modeset")) {
		aml_disable(model);
		ret = aml_enable(model);
	} else if (sysfs_streq(command, "fast-change")) {
		aml_send(model, LCD_EVENT_DLG_POWER_OFF);
		aml_send(model, LCD_EVENT_DLG_POWER_ON);
	} else if (sysfs_streq(command, "early-suspend")) {
		aml_send(model, LCD_EVENT_IF_OFF);
	} else if (sysfs_streq(command, "late-resume")) {
		if (model->lcd.status & LCD_STATUS_VMODE_ACTIVE)
			aml_send(model, LCD_EVENT_IF_ON);
	} else if (sysfs_streq(command, "unprepare")) {
		aml_send(model, LCD_EVENT_ENCL_OFF);
	} else if (sscanf(command, "vtotal %u", &model->timing.vtotal) != 1) {
		ret = -EINVAL;
	}

	return ret;
}

static ssize_t aml_write(struct file *file, const char __user *data, size_t size, loff_t *offset)
{
	char command[16] = "";

	if (size >= sizeof(command) || copy_from_user(command, data, size))
		return -EINVAL;

	return aml_obey(file->private_data, command) ?: size;
}

static ssize_t aml_read(struct file *file, char __user *data, size_t size, loff_t *offset)
{
	struct aml_model *model = file->private_data;
	unsigned int status = READ_ONCE(model->lcd.status) & AML_ON;
	const char *text = status & LCD_STATUS_IF_ON ? "lanes\n" : status ? "timing\n" : "off\n";

	return simple_read_from_buffer(data, size, offset, text, strlen(text));
}

static const struct file_operations aml_fops = {
	.open = simple_open,
	.read = aml_read,
	.write = aml_write,
};

static void aml_forget(void *data)
{
	struct aml_model *model = data;

	cancel_delayed_work_sync(&model->key_store);
	cancel_delayed_work_sync(&model->watch);
	model->resets = false;
	cancel_work_sync(&model->lcd.vx1_reset_work);
	cancel_delayed_work_sync(&model->watch);
	aml_lcds[model->lcd.index] = NULL;
}

static void aml_key_store_is_ready(struct work_struct *work)
{
	struct aml_model *model = container_of(work, struct aml_model, key_store.work);

	aml_apply_timing(model);
	WRITE_ONCE(model->lcd.probe_done, true);
}

static u32 aml_cell(const struct device_node *node, const char *name, u32 index, u32 otherwise)
{
	of_property_read_u32_index(node, name, index, &otherwise);

	return otherwise;
}

static bool aml_says(const struct device_node *node, const char *name, const char *text)
{
	return of_property_match_string(node, name, text) >= 0;
}

static void aml_read_settings(struct aml_model *model, const struct device_node *node)
{
	struct lcd_config_s *config = &model->lcd.config;

	model->timing.width = aml_cell(node, "timing", 0, 3840);
	model->timing.height = aml_cell(node, "timing", 1, 2160);
	model->timing.htotal = aml_cell(node, "timing", 2, 4400);
	model->timing.vtotal = aml_cell(node, "timing", 3, 2250);
	model->timing.clock_hz = aml_cell(node, "timing", 4, 594000000);
	config->timing.ppc = aml_cell(node, "pixels-per-clock", 0, 1);
	config->basic.lcd_type = aml_says(node, "interface", "lvds") ? LCD_LVDS : LCD_VBYONE;
	config->control.vbyone_cfg.lane_count = aml_cell(node, "vbyone_attr", 0, 8);
	config->control.vbyone_cfg.region_num = aml_cell(node, "vbyone_attr", 1, 1);
	config->control.vbyone_cfg.byte_mode = aml_cell(node, "vbyone_attr", 2, 4);
	model->lcd.config_load = aml_says(node, "settings-from", "key") ? LCD_CONFIG_UKEY :
				 aml_says(node, "settings-from", "file") ? LCD_CONFIG_FILE :
				 LCD_CONFIG_DTS;

	model->resets = of_property_read_bool(node, "resets-lanes");
	model->under_drm = of_property_read_bool(node, "under-drm");
	model->needs_timing = of_property_read_bool(node, "needs-timing");
	model->reset_lag_ms = aml_cell(node, "reset-lag-ms", 0, 0);
	model->clock_lag_ms = aml_cell(node, "clock-lag-ms", 0, 0);
}

static int aml_probe(struct platform_device *pdev)
{
	struct aml_model *model = devm_kzalloc(&pdev->dev, sizeof(*model), GFP_KERNEL);
	struct device_node *node = pdev->dev.of_node;
	u32 key_store_ms = aml_cell(node, "key-store-ms", 0, 0);
	static bool handles;

	if (!model)
		return -ENOMEM;

	of_property_read_u32(node, "index", &model->lcd.index);
	if (model->lcd.index >= LCD_MAX_DRV || aml_lcds[model->lcd.index])
		return -EINVAL;

	if (!aml_is_set_up())
		mutex_init(&lcd_power_mutex);
	if (!handles)
		handles = !aml_lcd_notifier_register(&aml_handler);

	model->slot = board_slot_of(node);
	model->lcd.pdev = pdev;
	aml_read_settings(model, node);
	INIT_WORK(&model->lcd.vx1_reset_work, aml_reset);
	INIT_DELAYED_WORK(&model->watch, aml_watch);
	INIT_DELAYED_WORK(&model->key_store, aml_key_store_is_ready);
	if (key_store_ms)
		schedule_delayed_work(&model->key_store, msecs_to_jiffies(key_store_ms));
	else
		aml_key_store_is_ready(&model->key_store.work);

	if (board_level(model->slot, WIRE_CRTC)) {
		model->lcd.status = AML_ON | LCD_STATUS_VMODE_ACTIVE;
		aml_watch_lock(model);
	}

	platform_set_drvdata(pdev, model);
	aml_lcds[model->lcd.index] = &model->lcd;

	/* The first mode. With "enable", the boot loader is trusted to have started the lanes. */
	if (aml_says(node, "vout", "enable"))
		model->lcd.status |= LCD_STATUS_VMODE_ACTIVE;
	else if (aml_says(node, "vout", "disable"))
		aml_obey(model, "enable");

	return devm_add_action_or_reset(&pdev->dev, aml_forget, model) ?:
	       board_add_file(&pdev->dev, "amlogic", 0600, model, &aml_fops);
}

static void aml_shutdown(struct platform_device *pdev)
{
	aml_send(platform_get_drvdata(pdev), LCD_EVENT_IF_OFF | LCD_EVENT_ENCL_OFF);
}

static int aml_suspend(struct device *dev)
{
	struct aml_model *model = dev_get_drvdata(dev);

	model->was_active = model->lcd.status & LCD_STATUS_VMODE_ACTIVE;

	return aml_obey(model, model->under_drm ? "disable" : "unprepare");
}

static int aml_resume(struct device *dev)
{
	struct aml_model *model = dev_get_drvdata(dev);

	guard(mutex)(&lcd_power_mutex);
	if (model->was_active && model->under_drm)
		return aml_enable(model);
	if (model->was_active)
		aml_send(model, LCD_EVENT_ENCL_ON);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(aml_pm_ops, aml_suspend, aml_resume);

static const struct of_device_id aml_ids[] = {
	{ .compatible = "vbyone-board,amlogic-lcd" },
	{ }
};

struct platform_driver board_amlogic_driver = {
	.probe = aml_probe,
	.shutdown = aml_shutdown,
	.driver = {
		.name = "board-amlogic",
		.of_match_table = aml_ids,
		.pm = pm_sleep_ptr(&aml_pm_ops),
	},
};
