/* SPDX-License-Identifier: GPL-2.0-only */
/* Found only on a kernel that has no header of this name. */
#include <linux/kernel.h>
#include <linux/notifier.h>
