/* SPDX-License-Identifier: GPL-2.0-only */
/* The life of a core, for the driver that owns it. */
#ifndef VBYONE_CORE_LIFE_H
#define VBYONE_CORE_LIFE_H

#include <linux/types.h>

struct device;
struct vbyone_core;
struct vbyone_desc;

struct vbyone_core *vbyone_create(struct device *dev, const struct vbyone_desc *desc);
unsigned int vbyone_splash_level(struct vbyone_core *core);
void vbyone_start(struct vbyone_core *core);
void vbyone_withdraw(struct vbyone_core *core);
void vbyone_stop(struct vbyone_core *core);
void vbyone_shut_down(struct vbyone_core *core);
int vbyone_suspend(struct vbyone_core *core);
void vbyone_resume(struct vbyone_core *core, bool from_hibernation);
void vbyone_core_exit(void);

#endif
