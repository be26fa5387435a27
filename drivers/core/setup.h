/* SPDX-License-Identifier: GPL-2.0-only */
/* The I2C writes that a panel needs after each power-on, before its light. */
#ifndef VBYONE_CORE_SETUP_H
#define VBYONE_CORE_SETUP_H

#include "pass.h"

struct vbyone_bus;
struct vbyone_setup;

enum vbyone_setup_state { VBYONE_SETUP_DUE, VBYONE_SETUP_FAILING, VBYONE_SETUP_DONE };

struct vbyone_setup *vbyone_setup_get(struct vbyone_pass *pass);
enum vbyone_setup_state vbyone_setup_state(struct vbyone_setup *setup);
void vbyone_setup_adopt(struct vbyone_setup *setup);
void vbyone_setup_forget(struct vbyone_setup *setup);
ktime_t vbyone_setup_step(struct vbyone_setup *setup, struct vbyone_bus *bus, ktime_t ready_at);

#endif
