/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_QUIRKS_LATE_MODESET_H
#define VBYONE_QUIRKS_LATE_MODESET_H

#include <linux/delay.h>

/* Longer than the panel's rest and the shutdown of the other devices usually take. */
#define VBYONE_SHUTDOWN_MS 15000

/*
 * DRM starts the video even if a panel's prepare has failed. With no gate, a mode
 * that is set during shutdown would send it into a panel that has no power, so let
 * the reset come first. Not for ever, in case the shutdown needs one of DRM's locks.
 */
static inline void vbyone_hold_modeset_until_reset(void)
{
	msleep(VBYONE_SHUTDOWN_MS);
}

#endif
