// SPDX-License-Identifier: GPL-2.0-only

#include "../hw/pin.h"
#include "link.h"

/* Without an interrupt, for the wait for lock, which delays the light. */
#define FAST_POLL_MS 2
#define FAST_POLL_FOR_MS 1000

struct vbyone_link {
	struct vbyone_link_state state;
	struct vbyone_pass *pass;
	struct vbyone_input lock;
	ktime_t trouble_at;	/* the link has not been steady since */
	enum vbyone_blame blame;
	bool uncounted;		/* a loss of lock that may yet prove to be the source's */
	bool was_steady;	/* until that loss */
	bool doubt;
	struct vbyone_backoff backoff;
	struct vbyone_failures failures;
};

struct vbyone_link *vbyone_link_get(struct vbyone_pass *pass)
{
	struct vbyone_link *link = devm_kzalloc(pass->dev, sizeof(*link), GFP_KERNEL);
	int ret;

	if (!link)
		return ERR_PTR(-ENOMEM);

	ret = vbyone_input_get(pass->dev, &link->lock, "lock", pass->waker);
	link->pass = pass;
	link->state.has_pin = link->lock.gpio;

	return ret ? ERR_PTR(ret) : link;
}

const struct vbyone_link_state *vbyone_link_state(struct vbyone_link *link)
{
	return &link->state;
}

/* 1 or 0, or an error if the board cannot tell. */
int vbyone_link_read(struct vbyone_link *link)
{
	struct gpio_desc *gpio = link->lock.gpio;

	return gpio ? vbyone_pin_read(link->pass->dev, gpio, "lock") : -ENODEV;
}

void vbyone_link_adopt(struct vbyone_link *link)
{
	link->state.expected = true;
	link->state.valid = true;
	link->state.valid_at = ktime_get_boottime();
	link->trouble_at = link->state.valid_at;
}

void vbyone_link_set_blame(struct vbyone_link *link, enum vbyone_blame blame)
{
	link->blame = blame;
}

/* For video that is about to start: a lock may be that of the last, until the new one is due. */
void vbyone_link_doubt(struct vbyone_link *link, bool doubt)
{
	link->doubt = doubt;
}

/* Whether lock has held for long enough to light the panel. */
bool vbyone_link_is_steady(struct vbyone_link *link)
{
	return link->state.valid &&
	       ktime_get_boottime() >=
	       vbyone_after(link->pass, link->state.valid_at, VBYONE_VIDEO_TO_LIGHT);
}

static void vbyone_link_lost(struct vbyone_link *link, ktime_t now)
{
	link->uncounted = link->blame != VBYONE_BLAME_SOURCE;
	link->was_steady = vbyone_link_is_steady(link);

	/* A lock too brief to light the panel does not restart the timeout. */
	if (link->was_steady)
		link->trouble_at = now;
}

static void vbyone_link_count_loss(struct vbyone_link *link)
{
	struct vbyone_link_state *state = &link->state;

	link->uncounted &= state->expected;
	if (!link->uncounted || !(link->blame == VBYONE_BLAME_LINK || state->valid || state->stuck))
		return;

	link->uncounted = false;
	state->loss_count++;
	state->lost = true;
	if (link->was_steady && __ratelimit(&link->pass->event_log))
		dev_warn(link->pass->dev, "the link lost lock; backlight off\n");
}

/* For a link that is stuck: true, less and less often, when it is time to try a cure. */
bool vbyone_link_take_retry(struct vbyone_link *link)
{
	if (!vbyone_due(link->pass, link->backoff.until))
		return false;

	vbyone_back_off(&link->backoff, link->trouble_at);
	vbyone_step_at(link->pass, link->backoff.until);

	return true;
}

/**
 * vbyone_link_step() - bring the link's state up to date
 * @link: the link
 * @expected: there should be video
 * @sent: the panel has power, and the lanes are driven for all that we know
 * @lit: the backlight is on
 */
void vbyone_link_step(struct vbyone_link *link, bool expected, bool sent, bool lit)
{
	struct vbyone_link_state *state = &link->state;
	struct vbyone_pass *pass = link->pass;
	bool valid, hurry;
	ktime_t now;
	int ret;

	/* Before the light, an edge in doubt costs nothing but a fresh start of the wait. */
	ret = vbyone_input_update(&link->lock, expected, lit || vbyone_link_is_steady(link));
	now = ktime_get_boottime();

	if (expected && !state->expected) {
		state->due_at = vbyone_after(pass, now, VBYONE_VIDEO_START_LATENCY);
		state->lost = false;
		link->trouble_at = state->due_at;
	}

	if (link->doubt && expected && vbyone_due(pass, state->due_at))
		link->doubt = false;

	valid = expected && sent && !link->doubt &&
		(state->has_pin ? link->lock.active : vbyone_due(pass, state->due_at));
	if (valid)
		state->valid_at = state->valid ? max(state->valid_at, link->lock.active_at) : now;
	else if (expected && state->valid)
		vbyone_link_lost(link, now);

	state->expected = expected;
	state->valid = valid;
	state->unread = link->lock.stale;
	state->away = expected && !valid && link->blame == VBYONE_BLAME_SOURCE;
	state->stuck = expected && !valid && !state->away && pass->delay_ms[VBYONE_LOCK_TIMEOUT] &&
		       vbyone_elapsed(pass, link->trouble_at, VBYONE_LOCK_TIMEOUT);
	vbyone_link_count_loss(link);
	if (state->stuck && !state->lost) {
		state->loss_count++;
		state->lost = true;
	}

	hurry = !valid && !link->doubt &&
		ktime_ms_delta(now, link->trouble_at) < FAST_POLL_FOR_MS;
	vbyone_step_at(pass, vbyone_input_next(&link->lock, hurry ? FAST_POLL_MS : VBYONE_POLL_MS));
	vbyone_step_done(pass, &link->failures,
			 vbyone_failed(pass, &link->failures, ret, "read lock-gpios"));
}
