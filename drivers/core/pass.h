/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the steps of one pass share: the delays, the next deadline and the log.
 *
 * A step never sleeps through a delay. It asks vbyone_elapsed(), which notes the
 * deadline, and returns. Edges are stamped on the boot clock, because a panel
 * goes on resting while the system sleeps.
 */
#ifndef VBYONE_CORE_PASS_H
#define VBYONE_CORE_PASS_H

#include <linux/device.h>
#include <linux/ktime.h>

#include "../desc/desc.h"
#include "../hw/hw.h"

struct vbyone_pass {
	struct device *dev;
	const struct vbyone_desc *desc;
	u32 delay_ms[VBYONE_DELAY_COUNT];
	struct vbyone_waker waker;
	ktime_t next;
	struct ratelimit_state event_log;
	struct ratelimit_state failure_log;
};

/* A run of failed calls into a regulator, a PWM or a GPIO. */
struct vbyone_failures {
	unsigned int count;
	ktime_t retry_at;
};

struct vbyone_backoff {
	unsigned int ms;
	ktime_t until;
};

/* A step returns 0, an error, or this: a wait that does not end a run of failures. */
#define VBYONE_STILL_WAITING 1

/* How often an input with no interrupt is read. */
#define VBYONE_POLL_MS 250

static inline ktime_t vbyone_after(const struct vbyone_pass *pass, ktime_t edge,
				   enum vbyone_delay delay)
{
	return edge == KTIME_MAX ? edge : ktime_add_ms(edge, pass->delay_ms[delay]);
}

static inline bool vbyone_keeps_failing(const struct vbyone_failures *failures)
{
	return failures->count >= VBYONE_TRIES;
}

void vbyone_step_at(struct vbyone_pass *pass, ktime_t time);
void vbyone_step_again(struct vbyone_pass *pass);
bool vbyone_due(struct vbyone_pass *pass, ktime_t time);
bool vbyone_elapsed(struct vbyone_pass *pass, ktime_t edge, enum vbyone_delay delay);
int vbyone_failed(struct vbyone_pass *pass, struct vbyone_failures *failures, int error,
		  const char *action);
void vbyone_step_done(struct vbyone_pass *pass, struct vbyone_failures *failures, int result);
void vbyone_back_off(struct vbyone_backoff *backoff, ktime_t trouble_at);

#endif
