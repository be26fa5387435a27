/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_QUIRKS_NO_GATE_H
#define VBYONE_QUIRKS_NO_GATE_H

#include <linux/ktime.h>

struct vbyone_core;

/* For a source whose video starts before it asks for power. */
void vbyone_expect_early_video(struct vbyone_core *core);
void vbyone_look_for_lock(struct vbyone_core *core, ktime_t asked_at);
void vbyone_wait_rested(struct vbyone_core *core);

/* For one that knows its video to be running, or that it may be. It does not wait. */
void vbyone_keep_power(struct vbyone_core *core);
void vbyone_leave_video_running(struct vbyone_core *core);

/* For a transmitter whose driver may be frozen, or reset it early. */
bool vbyone_transmitter_is_polled(struct vbyone_core *core);
void vbyone_freeze_transmitter(struct vbyone_core *core, bool frozen);
void vbyone_prepare_reboot(struct vbyone_core *core);

#ifdef CONFIG_DRM_VBYONE_QUIRKS
void vbyone_quirk_resumed(struct vbyone_core *core);
#else
#define vbyone_quirk_resumed(...)
#endif

#endif
