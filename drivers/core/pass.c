// SPDX-License-Identifier: GPL-2.0-only

#include "pass.h"

/* A failed call is tried again after 10 ms, then twice as late each time. */
#define FIRST_RETRY_MS 10
#define MOST_DOUBLINGS 12

#define FIRST_BACKOFF_MS 2000U
#define LONGEST_BACKOFF_MS 300000U
/* Trouble that stays away for this long after a retry is new trouble. */
#define HEALED_AFTER_MS 60000

void vbyone_step_at(struct vbyone_pass *pass, ktime_t time)
{
	pass->next = min(pass->next, time);
}

/* For a change that a step earlier in the pass must see. */
void vbyone_step_again(struct vbyone_pass *pass)
{
	vbyone_step_at(pass, ktime_get_boottime());
}

/* Whether @time has come. If not, the steps run again when it does. */
bool vbyone_due(struct vbyone_pass *pass, ktime_t time)
{
	if (ktime_get_boottime() >= time)
		return true;

	vbyone_step_at(pass, time);

	return false;
}

bool vbyone_elapsed(struct vbyone_pass *pass, ktime_t edge, enum vbyone_delay delay)
{
	return vbyone_due(pass, vbyone_after(pass, edge, delay));
}

/* Logs @error if it is the first of a run, and passes it on. */
int vbyone_failed(struct vbyone_pass *pass, struct vbyone_failures *failures, int error,
		  const char *action)
{
	if (error && !failures->count && __ratelimit(&pass->failure_log))
		dev_err(pass->dev, "cannot %s: %pe; trying again\n", action, ERR_PTR(error));

	return error;
}

void vbyone_step_done(struct vbyone_pass *pass, struct vbyone_failures *failures, int result)
{
	unsigned int retry_ms;

	if (!result)
		*failures = (struct vbyone_failures){ };
	if (result >= 0)
		return;

	retry_ms = FIRST_RETRY_MS << min_t(unsigned int, failures->count++, MOST_DOUBLINGS);
	failures->retry_at = ktime_add_ms(ktime_get_boottime(), retry_ms);
	vbyone_step_at(pass, failures->retry_at);
}

void vbyone_back_off(struct vbyone_backoff *backoff, ktime_t trouble_at)
{
	if (ktime_ms_delta(trouble_at, backoff->until) > HEALED_AFTER_MS)
		backoff->ms = 0;

	backoff->ms = clamp(2 * backoff->ms, FIRST_BACKOFF_MS, LONGEST_BACKOFF_MS);
	backoff->until = ktime_add_ms(ktime_get_boottime(), backoff->ms);
}
