// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel model: the level of each wire, and how the panel's outputs follow
 * its inputs. Its two delays are assumed, as no datasheet gives them.
 */
#include "board.h"
#include "rk628.h"

#define DEFAULT_LOCK_DELAY_US	2000
#define CONVERTER_START_MS	100

const char *const board_wire_names[WIRE_COUNT] = {
	[WIRE_VDD] = "vdd",
	[WIRE_VIDEO] = "video",
	[WIRE_LOCKN] = "lockn",
	[WIRE_VBL] = "vbl",
	[WIRE_BLON] = "blon",
	[WIRE_LD] = "ld",
	[WIRE_WP] = "wp",
	[WIRE_FAULT] = "fault",
	[WIRE_CRTC] = "crtc",
	[WIRE_LANES] = "lanes",
	[WIRE_ENCODER_POWER] = "encoder_power",
	[WIRE_ASLEEP] = "asleep",
	[WIRE_SIGNAL] = "signal",
};

static struct wire_file {
	struct board_slot *slot;
	enum board_wire wire;
} wire_files[BOARD_SLOTS][WIRE_COUNT];

static void record_wire(struct board_slot *slot, enum board_wire wire, ktime_t now)
{
	board_record(slot, now, "%s 0 %d", board_wire_names[wire], slot->level[wire]);
}

static void record_pwm(struct board_slot *slot, ktime_t time)
{
	board_record(slot, time, "pwm %llu %llu", slot->pwm.period,
		     slot->pwm.open ? slot->level[WIRE_VBL] : slot->pwm.high);
}

static void move(struct board_slot *slot, enum board_wire wire, bool high, ktime_t now)
{
	if (slot->level[wire] == high)
		return;

	slot->level[wire] = high;
	slot->moved[wire] = now;
	record_wire(slot, wire, now);

	if (wire == WIRE_VBL && slot->pwm.open)
		record_pwm(slot, max(now, slot->pwm.since));
	if (wire == WIRE_VDD && !high && slot->link == LINK_BROKEN_UNTIL_POWER_CYCLE)
		slot->link = LINK_SOUND;
	board_vcom_wire_moved(slot, wire, now);
	if (slot->gpio)
		board_gpio_wire_moved(slot->gpio, wire, high);
	if (slot->hdmi)
		board_hdmi_wire_moved(slot->hdmi, wire);
}

static bool has_video(const struct board_slot *slot)
{
	return (slot->level[WIRE_CRTC] || slot->lanes_run_free) && slot->level[WIRE_LANES] &&
	       slot->level[WIRE_ENCODER_POWER];
}

static ktime_t time_of_lock(const struct board_slot *slot)
{
	if (!slot->level[WIRE_VDD] || !slot->level[WIRE_VIDEO] || slot->link != LINK_SOUND)
		return KTIME_MAX;

	return ktime_add_us(max3(slot->moved[WIRE_VDD], slot->moved[WIRE_VIDEO], slot->link_mended),
			    slot->lock_delay_us);
}

/* The fault pin is an open collector, which only a running converter pulls low. */
static ktime_t time_of_health(const struct board_slot *slot)
{
	if (!slot->level[WIRE_VBL] || !slot->level[WIRE_BLON] || slot->converter_fault)
		return KTIME_MAX;

	return ktime_add_ms(max(slot->moved[WIRE_VBL], slot->moved[WIRE_BLON]), CONVERTER_START_MS);
}

static void follow_inputs(struct board_slot *slot, ktime_t now)
{
	ktime_t lock, health, next;

	move(slot, WIRE_VIDEO, has_video(slot), now);

	lock = time_of_lock(slot);
	health = time_of_health(slot);
	move(slot, WIRE_LOCKN, now < lock, now);
	move(slot, WIRE_FAULT, now < health, now);

	next = min(now < lock ? lock : KTIME_MAX, now < health ? health : KTIME_MAX);
	if (next != KTIME_MAX)
		hrtimer_start(&slot->timer, next, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart on_timer(struct hrtimer *timer)
{
	guard(spinlock_irqsave)(&board_lock);
	follow_inputs(container_of(timer, struct board_slot, timer), ktime_get());
	return HRTIMER_NORESTART;
}

bool board_level(struct board_slot *slot, enum board_wire wire)
{
	guard(spinlock_irqsave)(&board_lock);
	return slot->level[wire];
}

void board_drive_locked(struct board_slot *slot, enum board_wire wire, bool high)
{
	ktime_t now = ktime_get();

	lockdep_assert_held(&board_lock);
	move(slot, wire, high, now);
	follow_inputs(slot, now);
}

void board_drive(struct board_slot *slot, enum board_wire wire, bool high)
{
	guard(spinlock_irqsave)(&board_lock);
	board_drive_locked(slot, wire, high);
}

struct board_waveform board_pwm_pin(struct board_slot *slot)
{
	guard(spinlock_irqsave)(&board_lock);
	return slot->pwm;
}

/* The waveform may begin in the future. */
void board_drive_pwm(struct board_slot *slot, struct board_waveform waveform)
{
	guard(spinlock_irqsave)(&board_lock);
	slot->pwm = waveform;
	record_pwm(slot, waveform.since);
}

/* Puts the slot as the boot loader left it, long ago. */
static void fit(struct board_slot *slot, const struct device_node *node, ktime_t now)
{
	u32 boot_pwm[2] = {};
	enum board_wire wire;

	for (wire = 0; wire < WIRE_COUNT; wire++) {
		char property[32];

		snprintf(property, sizeof(property), "boot-%s", board_wire_names[wire]);
		slot->level[wire] = of_property_read_bool(node, property);
		slot->moved[wire] = -10 * NSEC_PER_SEC;
	}
	slot->link = of_property_read_bool(node, "never-locks") ? LINK_BROKEN : LINK_SOUND;
	slot->link_mended = slot->moved[WIRE_VDD];
	slot->lock_delay_us = DEFAULT_LOCK_DELAY_US;
	of_property_read_u32(node, "lock-delay-us", &slot->lock_delay_us);
	slot->converter_fault = false;
	atomic_set(&slot->refused_starts, 0);
	slot->lanes_run_free = of_property_read_bool(node, "lanes-run-free");
	if (slot->lanes_run_free)
		slot->level[WIRE_LANES] = slot->level[WIRE_CRTC];
	slot->level[WIRE_VIDEO] = has_video(slot);
	slot->level[WIRE_LOCKN] = now < time_of_lock(slot);
	slot->level[WIRE_FAULT] = now < time_of_health(slot);

	of_property_read_u32_array(node, "boot-pwm-ns", boot_pwm, ARRAY_SIZE(boot_pwm));
	slot->pwm = board_waveform(boot_pwm[0], boot_pwm[1], now);
	slot->boot_pwm_period = boot_pwm[0];
	memset(slot->calls, 0, sizeof(slot->calls));
	board_vcom_fit(slot);
	board_rk628_fit(slot);

	for (wire = 0; wire < WIRE_COUNT; wire++)
		record_wire(slot, wire, now);
	record_pwm(slot, now);
	board_record(slot, now, "scl 0 1");
}

/* Starts a new recording, of the panels that the children of @root describe. */
void board_glass_fit(const struct device_node *root)
{
	const struct device_node *node;

	guard(spinlock_irqsave)(&board_lock);
	board_recorder_restart();
	for (node = root->child; node; node = node->sibling)
		if (of_device_is_compatible(node, "vbyone-board,glass"))
			fit(board_slot_of(node), node, ktime_get());
}

static int wire_get(void *data, u64 *value)
{
	const struct wire_file *file = data;

	*value = board_level(file->slot, file->wire);
	return 0;
}

static int wire_set(void *data, u64 value)
{
	const struct wire_file *file = data;

	board_drive(file->slot, file->wire, value);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(wire_fops, wire_get, wire_set, "%llu\n");

static int link_set(void *data, u64 value)
{
	struct board_slot *slot = data;
	ktime_t now;

	if (value > LINK_BROKEN_UNTIL_POWER_CYCLE)
		return -EINVAL;

	guard(spinlock_irqsave)(&board_lock);
	now = ktime_get();
	if (slot->link != LINK_SOUND)
		slot->link_mended = now;
	slot->link = value;
	follow_inputs(slot, now);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(link_fops, NULL, link_set, "%llu\n");

static int converter_fault_set(void *data, u64 value)
{
	struct board_slot *slot = data;

	guard(spinlock_irqsave)(&board_lock);
	slot->converter_fault = value;
	follow_inputs(slot, ktime_get());
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(converter_fault_fops, NULL, converter_fault_set, "%llu\n");

void board_glass_init(struct board_slot *slot)
{
	struct dentry *wires = debugfs_create_dir("wires", slot->debugfs);
	enum board_wire wire;

	hrtimer_setup(&slot->timer, on_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	for (wire = 0; wire < WIRE_COUNT; wire++) {
		struct wire_file *file = &wire_files[slot->index][wire];

		*file = (struct wire_file){ slot, wire };
		debugfs_create_file_unsafe(board_wire_names[wire], 0644, wires, file, &wire_fops);
	}
	debugfs_create_atomic_t("refused_starts", 0600, slot->debugfs, &slot->refused_starts);
	debugfs_create_file_unsafe("link", 0200, slot->debugfs, slot, &link_fops);
	debugfs_create_file_unsafe("converter_fault", 0200, slot->debugfs, slot,
				   &converter_fault_fops);
}
