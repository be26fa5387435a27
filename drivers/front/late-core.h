/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's exported calls, for a front that is in another module and must load without it. */
#ifndef VBYONE_FRONT_LATE_CORE_H
#define VBYONE_FRONT_LATE_CORE_H

#include "../compat/late-symbol.h"
#include "../core/core.h"
#include "../desc/desc.h"

struct vbyone_late_core {
	struct vbyone_core *handle;
	void (*unclaim)(struct vbyone_core *core);
	void (*gate_attach)(struct vbyone_core *core, struct vbyone_gate *gate, bool open);
	void (*gate_detach)(struct vbyone_core *core);
	struct vbyone_signal *(*get_signal)(struct vbyone_core *core, struct device *transmitter);
	void (*follow)(struct vbyone_core *core, struct vbyone_signal *signal);
	void (*unfollow)(struct vbyone_core *core);
	int (*power_on)(struct vbyone_core *core);
	void (*video_off)(struct vbyone_core *core);
	void (*power_off)(struct vbyone_core *core);
	void (*expect_early_video)(struct vbyone_core *core);
	int (*wait_rested)(struct vbyone_core *core);
	void (*get_status)(struct vbyone_core *core, struct vbyone_status *status);
	const struct vbyone_desc *(*get_desc)(struct vbyone_core *core);
	enum drm_mode_status (*mode_valid)(const struct vbyone_desc *desc, bool may_crop,
					   const struct drm_display_mode *mode);
	void (*extend_mode)(const struct vbyone_desc *desc, struct drm_display_mode *mode);
};

/* As vbyone_claim(), which leaves @core->handle NULL if @panel has another driver. */
static inline int vbyone_late_claim(struct vbyone_late_core *core, struct device *panel,
				    struct device *source, bool fills_black)
{
	struct vbyone_core *(*claim)(struct device_node *panel, struct device *source,
				     bool fills_black);

	if (!vbyone_wait_for_module_of(panel))
		return -EPROBE_DEFER;

	claim = symbol_get(vbyone_claim);
	if (!claim)
		return 0;

	*core = (struct vbyone_late_core){
		.handle = claim(panel->of_node, source, fills_black),
		.unclaim = vbyone_late_symbol(vbyone_unclaim),
		.gate_attach = vbyone_late_symbol(vbyone_gate_attach),
		.gate_detach = vbyone_late_symbol(vbyone_gate_detach),
		.get_signal = vbyone_late_symbol(vbyone_get_signal),
		.follow = vbyone_late_symbol(vbyone_follow),
		.unfollow = vbyone_late_symbol(vbyone_unfollow),
		.power_on = vbyone_late_symbol(vbyone_power_on),
		.video_off = vbyone_late_symbol(vbyone_video_off),
		.power_off = vbyone_late_symbol(vbyone_power_off),
		.expect_early_video = vbyone_late_symbol(vbyone_expect_early_video),
		.wait_rested = vbyone_late_symbol(vbyone_wait_rested),
		.get_status = vbyone_late_symbol(vbyone_get_status),
		.get_desc = vbyone_late_symbol(vbyone_get_desc),
		.mode_valid = vbyone_late_symbol(vbyone_mode_valid),
		.extend_mode = vbyone_late_symbol(vbyone_extend_mode),
	};
	symbol_put(vbyone_claim);

	return 0;
}

#endif
