/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's exported calls, for a front that is in another module and must load without it. */
#ifndef VBYONE_FRONT_LATE_CORE_H
#define VBYONE_FRONT_LATE_CORE_H

#include "../compat/late-symbol.h"
#include "../core/core.h"
#include "../desc/desc.h"

struct vbyone_late_core {
	struct vbyone_core *handle;
	typeof(vbyone_unclaim) *unclaim;
	typeof(vbyone_gate_attach) *gate_attach;
	typeof(vbyone_gate_detach) *gate_detach;
	typeof(vbyone_get_signal) *get_signal;
	typeof(vbyone_follow) *follow;
	typeof(vbyone_unfollow) *unfollow;
	typeof(vbyone_power_on) *power_on;
	typeof(vbyone_video_off) *video_off;
	typeof(vbyone_power_off) *power_off;
	typeof(vbyone_expect_early_video) *expect_early_video;
	typeof(vbyone_wait_rested) *wait_rested;
	typeof(vbyone_get_status) *get_status;
	typeof(vbyone_get_desc) *get_desc;
	typeof(vbyone_mode_valid) *mode_valid;
	typeof(vbyone_extend_mode) *extend_mode;
};

/* As vbyone_claim(), which leaves @core->handle NULL if @panel has another driver. */
static inline int vbyone_late_claim(struct vbyone_late_core *core, struct device *panel,
				    struct device *source, bool fills_black)
{
	typeof(vbyone_claim) *claim;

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
