// SPDX-License-Identifier: GPL-2.0-only
/* The calls of a source that can restart its video, for a panel with no gate. */

#include <linux/export.h>

#include "private.h"

void vbyone_set_restarter(struct vbyone_core *core, struct vbyone_restarter *restarter)
{
	mutex_lock(&core->lock);
	core->restarter = restarter;
	mutex_unlock(&core->lock);

	vbyone_wake(&core->hw.waker);
}
EXPORT_SYMBOL_GPL(vbyone_set_restarter);

/*
 * For a restarter that is ready to stop the video. Returns whether it should,
 * as the link may have healed meanwhile. It must then call vbyone_restart_end().
 */
bool vbyone_restart_begin(struct vbyone_core *core)
{
	bool begin;

	mutex_lock(&core->lock);
	/* Another panel on the supply may only just have begun. */
	vbyone_update(core);
	begin = core->seq.recovery == SEQ_RECOVERY_REQUESTED;
	if (begin) {
		core->in.restarting = true;
		vbyone_update(core);
	}
	mutex_unlock(&core->lock);

	return begin;
}
EXPORT_SYMBOL_GPL(vbyone_restart_begin);

/* Also for a restart that could not begin. -ENOLINK says that there was no video to stop. */
void vbyone_restart_end(struct vbyone_core *core, int error)
{
	mutex_lock(&core->lock);
	if (error && error != -ENOLINK && __ratelimit(&core->failure_log))
		dev_err(core->dev, "cannot restart the display: %pe\n", ERR_PTR(error));

	if (!core->in.restarting)
		vbyone_post(core, SEQ_EVENT_RESTART_REFUSED);
	core->in.restarting = false;
	vbyone_update(core);
	mutex_unlock(&core->lock);
}
EXPORT_SYMBOL_GPL(vbyone_restart_end);
