/* SPDX-License-Identifier: GPL-2.0-only */
/* A supply that rests between uses, however many panels share it. */
#ifndef VBYONE_HW_RAIL_H
#define VBYONE_HW_RAIL_H

#include <linux/ktime.h>

#include "hw.h"

struct device;
struct vbyone_rail;

struct vbyone_rail *vbyone_rail_get(struct device *dev, const char *id, const char *property,
				    u32 rest_ms, struct vbyone_waker waker);
void vbyone_rail_adopt(struct vbyone_rail *rail);
void vbyone_rail_forget(struct vbyone_rail *rail);
void vbyone_rail_exit(void);

bool vbyone_rail_is_switched(struct vbyone_rail *rail);
bool vbyone_rail_is_on(struct vbyone_rail *rail);
bool vbyone_rail_is_held(struct vbyone_rail *rail);
bool vbyone_rail_is_ours(struct vbyone_rail *rail);
bool vbyone_rail_was_kept(struct vbyone_rail *rail);
ktime_t vbyone_rail_on_at(struct vbyone_rail *rail);
ktime_t vbyone_rail_rested_at(struct vbyone_rail *rail);

/* If either has to wait, it sets @again to when it should be called next. */
int vbyone_rail_on(struct vbyone_rail *rail, u32 inrush_ms, ktime_t *again);
int vbyone_rail_off(struct vbyone_rail *rail, bool may_lend, ktime_t *again);

/* Cycling a shared supply, which goes off only while nobody holds it. */
void vbyone_rail_offer(struct vbyone_rail *rail, u32 within_ms);
struct device *vbyone_rail_summon(struct vbyone_rail *rail);
bool vbyone_rail_take_summons(struct vbyone_rail *rail);

#endif
