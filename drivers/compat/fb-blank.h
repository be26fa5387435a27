/* SPDX-License-Identifier: GPL-2.0-only */
/* The notice that a framebuffer has been blanked. Newer kernels have none, so nobody hears it. */
#ifndef VBYONE_COMPAT_FB_BLANK_H
#define VBYONE_COMPAT_FB_BLANK_H

#include <linux/backlight.h>
#include <linux/fb.h>

#include "kernel-features.h"

/* What a notifier is told: FB_BLANK_*, or -1 for an event of another kind. */
static inline int vbyone_fb_blank_of(unsigned long event, const struct fb_event *data)
{
#ifdef FB_EVENT_BLANK
	if (event == FB_EVENT_BLANK && data && data->data)
		return *(int *)data->data;
#endif
	return -1;
}

/* As from the first framebuffer, which stays as it is. The caller has the console's lock. */
static inline void vbyone_fb_notify_blank(int blank)
{
#ifdef FB_EVENT_BLANK
	static struct fb_info info;
	struct fb_event event = { .info = &info, .data = &blank };

	fb_notifier_call_chain(FB_EVENT_BLANK, &event);
#endif
}

/* The entry in struct backlight_ops for a backlight that no framebuffer blanks. */
#ifdef HAVE_BACKLIGHT_CONTROLS_DEVICE
static inline bool vbyone_ignore_fb(struct backlight_device *backlight, struct device *display)
{
	return false;
}

#define VBYONE_IGNORE_FB .controls_device = vbyone_ignore_fb
#else
static inline int vbyone_ignore_fb(struct backlight_device *backlight, struct fb_info *info)
{
	return 0;
}

#define VBYONE_IGNORE_FB .check_fb = vbyone_ignore_fb
#endif

#endif
