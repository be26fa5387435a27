/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARD_SOC_H
#define BOARD_SOC_H

#include <linux/io.h>

#include "board.h"

/* Where tests/system/harness/soc.cpp puts a controller's blocks in the SoC's registers. */
#define SOC_MAIN_BLOCK	0x1000
#define SOC_PORT_BLOCK	0x2000

/* What a controller is programmed to send. */
struct board_timing {
	u32 clock_khz;
	u32 width;
	u32 htotal;
	u32 height;
	u32 vtotal;
	u32 bits;	/* a pixel, on the bus */
};

/* What one display controller does with its registers. All but @reset run in an interrupt. */
struct board_controller {
	/* Optional. The registers are zero before it. */
	void (*reset)(void __iomem *registers);
	bool (*enabled)(void __iomem *registers);
	/* All but the clock. */
	void (*read_timing)(void __iomem *registers, struct board_timing *timing);
	/* Returns whether to interrupt. */
	bool (*end_frame)(void __iomem *registers, bool last);
	/* RAM cannot clear a bit that the driver acknowledges, so this follows each interrupt. */
	void (*clear_status)(void __iomem *registers);
};

extern const struct board_controller board_am65x_dss;
extern const struct board_controller board_imx28_lcdif;
extern const struct board_controller board_j721e_dss;

#endif
