// SPDX-License-Identifier: GPL-2.0-only
/*
 * The log of everything that happens on the wires, a line for each event:
 *
 *   TIME SLOT WIRE PERIOD HIGH    as in struct board_waveform; times in ns
 *   TIME SLOT i2c TEXT            a transfer
 *   TIME 0 end                    the instant at which the log was read
 */
#include <linux/reboot.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include "board.h"

#define LOG_SIZE	SZ_16M
#define LONGEST_LINE	160

static bool print_at_shutdown;
module_param(print_at_shutdown, bool, 0644);
MODULE_PARM_DESC(print_at_shutdown, "Print the log as the machine reboots or powers off");

/* For a kexec or a panic, which call no handler of ours on every kernel. */
static bool print_at_once;
module_param(print_at_once, bool, 0644);
MODULE_PARM_DESC(print_at_once, "Print each event as it happens");

/* Under board_lock. */
static char *log_text;
static size_t log_length;

static struct sys_off_handler *on_restart, *on_power_off;

static bool log_is_full(void)
{
	return log_length + LONGEST_LINE >= LOG_SIZE;
}

void board_record(const struct board_slot *slot, ktime_t time, const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	size_t start = log_length;
	va_list args;

	lockdep_assert_held(&board_lock);
	if (log_is_full())
		return;

	va_start(args, fmt);
	vaf.va = &args;
	log_length += scnprintf(log_text + log_length, LONGEST_LINE, "%lld %u %pV\n",
				ktime_to_ns(time), slot->index, &vaf);
	va_end(args);

	if (print_at_once)
		pr_emerg("board event: %s", log_text + start);
}

void board_recorder_restart(void)
{
	lockdep_assert_held(&board_lock);
	log_length = 0;
}

static int events_show(struct seq_file *file, void *unused)
{
	size_t length;
	ktime_t now;

	scoped_guard(spinlock_irqsave, &board_lock) {
		if (log_is_full())
			return -ENOSPC;
		length = log_length;
		now = ktime_get();
	}
	seq_write(file, log_text, length);
	seq_printf(file, "%lld 0 end\n", ktime_to_ns(now));
	return 0;
}

static int events_open(struct inode *inode, struct file *file)
{
	return single_open_size(file, events_show, NULL, READ_ONCE(log_length) + PAGE_SIZE);
}

static const struct file_operations events_fops = {
	.owner = THIS_MODULE,
	.open = events_open,
	.read = seq_read,
	.release = single_release,
};

/* The last code to run before the firmware takes over. Only the console is left by then. */
static int print_log(struct sys_off_data *data)
{
	const char *line, *end;

	if (!print_at_shutdown)
		return NOTIFY_DONE;

	for (line = log_text; line < log_text + log_length; line = end + 1) {
		end = strchrnul(line, '\n');
		pr_emerg("board event: %.*s\n", (int)(end - line), line);
	}
	pr_emerg("board event: %lld 0 end\n", ktime_get_ns());
	return NOTIFY_DONE;
}

int board_recorder_init(struct dentry *debugfs)
{
	log_text = vmalloc(LOG_SIZE);
	if (!log_text)
		return -ENOMEM;

	on_restart = register_sys_off_handler(SYS_OFF_MODE_RESTART, SYS_OFF_PRIO_FIRMWARE + 1,
					      print_log, NULL);
	on_power_off = register_sys_off_handler(SYS_OFF_MODE_POWER_OFF, SYS_OFF_PRIO_FIRMWARE + 1,
						print_log, NULL);
	if (IS_ERR(on_restart) || IS_ERR(on_power_off)) {
		board_recorder_exit();
		return -ENOMEM;
	}

	debugfs_create_file("events", 0444, debugfs, NULL, &events_fops);
	return 0;
}

void board_recorder_exit(void)
{
	unregister_sys_off_handler(on_power_off);
	unregister_sys_off_handler(on_restart);
	vfree(log_text);
}
