/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARD_RK628_H
#define BOARD_RK628_H

#include "board.h"

/* Whether the SoC sends HDMI that a receiver can decode. */
void board_rk628_set_signal(struct board_slot *slot, bool present);
/* The boot loader sent it if it left the CRTC on. Under board_lock. */
void board_rk628_fit(struct board_slot *slot);

#endif
