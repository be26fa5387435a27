/* SPDX-License-Identifier: GPL-2.0-only */
/* Decides whether the panel has valid video, from LOCKN where the board can see it. */
#ifndef VBYONE_CORE_LINK_H
#define VBYONE_CORE_LINK_H

#include "pass.h"

struct vbyone_link;

/* Who is taken to have caused a loss of lock. */
enum vbyone_blame {
	VBYONE_BLAME_LINK,
	VBYONE_BLAME_LINK_LATER,	/* unless the slower signal pin drops too */
	VBYONE_BLAME_SOURCE,		/* since nothing else shows whether it sends */
};

struct vbyone_link_state {
	bool has_pin;
	bool expected;
	bool valid;
	bool unread;		/* the last read of the pin failed */
	bool lost;		/* since it became expected */
	bool stuck;		/* not steady for the timeout */
	bool away;		/* no lock, which is put down to the source */
	ktime_t valid_at;
	ktime_t due_at;		/* when the video has started at the latest */
	unsigned int loss_count;
};

struct vbyone_link *vbyone_link_get(struct vbyone_pass *pass);
const struct vbyone_link_state *vbyone_link_state(struct vbyone_link *link);
int vbyone_link_read(struct vbyone_link *link);
void vbyone_link_adopt(struct vbyone_link *link);
void vbyone_link_set_blame(struct vbyone_link *link, enum vbyone_blame blame);
void vbyone_link_doubt(struct vbyone_link *link, bool doubt);
void vbyone_link_step(struct vbyone_link *link, bool expected, bool sent, bool lit);
bool vbyone_link_is_steady(struct vbyone_link *link);
bool vbyone_link_take_retry(struct vbyone_link *link);

#endif
