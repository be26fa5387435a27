/* SPDX-License-Identifier: GPL-2.0-only */
/* For a file that speaks for DRM: its calls to the core go through the panel's monitor, if any. */
#ifndef VBYONE_QUIRKS_MONITORED_H
#define VBYONE_QUIRKS_MONITORED_H

#include "../core/core.h"
#include "monitor.h"

#ifdef CONFIG_DRM_VBYONE_QUIRKS
#define vbyone_power_on vbyone_monitor_power_on
#define vbyone_video_on vbyone_monitor_video_on
#define vbyone_video_off vbyone_monitor_video_off
#define vbyone_power_off vbyone_monitor_power_off
#endif

#endif
