/* SPDX-License-Identifier: GPL-2.0-only */
/* The supply and the power-down pin of a transmitter that needs no programming. */
#ifndef VBYONE_FRONT_TRANSMITTER_H
#define VBYONE_FRONT_TRANSMITTER_H

#include <linux/types.h>

struct device;
struct vbyone_gate;
struct vbyone_transmitter;

struct vbyone_transmitter *vbyone_transmitter_get(struct device *dev);
struct vbyone_gate *vbyone_transmitter_gate(struct vbyone_transmitter *transmitter);
bool vbyone_transmitter_can_stop(struct vbyone_transmitter *transmitter);
bool vbyone_transmitter_has_supply(struct vbyone_transmitter *transmitter);
bool vbyone_transmitter_has_power(struct vbyone_transmitter *transmitter);
bool vbyone_transmitter_adopt(struct vbyone_transmitter *transmitter);
int vbyone_transmitter_power(struct vbyone_transmitter *transmitter, bool on);
int vbyone_transmitter_drive(struct vbyone_transmitter *transmitter, bool on);

#endif
