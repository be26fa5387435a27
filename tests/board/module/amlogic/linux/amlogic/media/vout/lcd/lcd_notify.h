/* SPDX-License-Identifier: GPL-2.0-only */
/* The model's side of Amlogic's notifier chain: only the names that it and the encoder use. */
#ifndef BOARD_AMLOGIC_NOTIFY_H
#define BOARD_AMLOGIC_NOTIFY_H

#include <linux/bits.h>
#include <linux/notifier.h>

/* Amlogic's own handlers run between these two, highest first. */
#define LCD_PRIORITY_SCREEN_BLACK 7
#define LCD_PRIORITY_SCREEN_RESTORE 0

/* An event is a set of these. The values are the model's own. */
#define LCD_EVENT_ENCL_ON BIT(0)
#define LCD_EVENT_ENCL_OFF BIT(1)
#define LCD_EVENT_IF_ON BIT(2)
#define LCD_EVENT_IF_OFF BIT(3)
#define LCD_EVENT_DLG_POWER_ON BIT(4)
#define LCD_EVENT_DLG_POWER_OFF BIT(5)
#define LCD_EVENT_VLOCK_PARAM BIT(6)	/* its data is not an LCD */
#define LCD_EVENT_BACKLIGHT_UPDATE BIT(7)

int aml_lcd_notifier_call_chain(unsigned long event, void *data);
int aml_lcd_notifier_register(struct notifier_block *block);
int aml_lcd_notifier_unregister(struct notifier_block *block);

#endif
