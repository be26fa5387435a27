/* SPDX-License-Identifier: GPL-2.0-only */
/* A supply, which other panels may share. */
#ifndef VBYONE_HW_RAIL_H
#define VBYONE_HW_RAIL_H

#include <linux/ktime.h>

#include "hw.h"

struct device;
struct vbyone_rail;

struct vbyone_rail *vbyone_rail_get(struct device *dev, const char *id, const char *property,
				    u32 rest_ms, struct vbyone_waker waker);
bool vbyone_rail_adopt(struct vbyone_rail *rail);
void vbyone_rail_forget(struct vbyone_rail *rail);
void vbyone_rail_exit(void);

bool vbyone_rail_is_switched(struct vbyone_rail *rail);
bool vbyone_rail_is_on(struct vbyone_rail *rail);
bool vbyone_rail_is_held(struct vbyone_rail *rail);
bool vbyone_rail_is_deferred(struct vbyone_rail *rail);
bool vbyone_rail_was_kept(struct vbyone_rail *rail);
bool vbyone_rail_take_fall(struct vbyone_rail *rail, ktime_t *at);

int vbyone_rail_on(struct vbyone_rail *rail, u32 inrush_ms, ktime_t *again);
int vbyone_rail_off(struct vbyone_rail *rail, bool may_defer);
void vbyone_rail_finish_off(struct vbyone_rail *rail, bool may_defer, ktime_t *again);

/* What the devices on one supply tell each other: a small number each. */
void vbyone_rail_set_use(struct vbyone_rail *rail, unsigned int use);
u32 vbyone_rail_other_uses(struct vbyone_rail *rail);
struct device *vbyone_rail_get_other_user(struct vbyone_rail *rail, u32 uses);

#endif
