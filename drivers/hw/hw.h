/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the hardware have in common. */
#ifndef VBYONE_HW_H
#define VBYONE_HW_H

#include <linux/ktime.h>
#include <linux/ratelimit.h>

/* How often a caller that must return tries a supply or a pin. */
#define VBYONE_TRIES 3

/* Returned in place of 0 or an error by a call that has to be made again later. */
#define VBYONE_PENDING 1

/* How often an input with no interrupt is read. */
#define VBYONE_POLL_MS 250

/* Years of a flapping pin must not push everything else out of the log. */
#define VBYONE_LOG_INTERVAL (10 * 60 * HZ)
#define VBYONE_LOG_BURST 10

/* How a part tells its owner to look again. It may do so from any context. */
struct vbyone_waker {
	void (*wake)(void *data);
	void *data;
};

static inline void vbyone_wake(const struct vbyone_waker *waker)
{
	waker->wake(waker->data);
}

/* Whether @time has come. If not, @again is brought forward to it. */
static inline bool vbyone_is_due(ktime_t time, ktime_t *again)
{
	if (ktime_get_boottime() >= time)
		return true;

	*again = min(*again, time);

	return false;
}

static inline void vbyone_again_in(unsigned int ms, ktime_t *again)
{
	*again = min(*again, ktime_add_ms(ktime_get_boottime(), ms));
}

static inline void vbyone_log_init(struct ratelimit_state *log)
{
	ratelimit_state_init(log, VBYONE_LOG_INTERVAL, VBYONE_LOG_BURST);
	ratelimit_set_flags(log, RATELIMIT_MSG_ON_RELEASE);
}

#endif
