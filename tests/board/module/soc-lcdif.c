// SPDX-License-Identifier: GPL-2.0-only
/*
 * The i.MX28's LCD interface, as far as mxsfb relies on it. That driver writes
 * its run bit and its interrupt mask through set and clear aliases, which do
 * nothing in RAM. So the sync bit stands for the first, and every frame interrupts.
 */
#include <linux/bitfield.h>

#include "soc.h"

#define LCDIF_CONTROL		(SOC_MAIN_BLOCK + 0x00)
#define  LCDIF_BUS_WIDTH	GENMASK(11, 10)
#define LCDIF_STATUS		(SOC_MAIN_BLOCK + 0x10)
#define  LCDIF_FRAME_DONE	BIT(9)
#define LCDIF_SIZE		(SOC_MAIN_BLOCK + 0x30)
#define  LCDIF_WIDTH		GENMASK(15, 0)
#define  LCDIF_HEIGHT		GENMASK(31, 16)
#define LCDIF_FRAME		(SOC_MAIN_BLOCK + 0x80)
#define LCDIF_LINE		(SOC_MAIN_BLOCK + 0x90)
#define  LCDIF_LINE_LENGTH	GENMASK(17, 0)
#define LCDIF_SYNC		(SOC_MAIN_BLOCK + 0xb0)
#define  LCDIF_SYNC_ON		BIT(18)

static bool lcdif_enabled(void __iomem *registers)
{
	return readl(registers + LCDIF_SYNC) & LCDIF_SYNC_ON;
}

static void lcdif_read_timing(void __iomem *registers, struct board_timing *timing)
{
	static const u8 bits[] = { 16, 8, 18, 24 };
	u32 size = readl(registers + LCDIF_SIZE);

	timing->width = FIELD_GET(LCDIF_WIDTH, size);
	timing->height = FIELD_GET(LCDIF_HEIGHT, size);
	timing->htotal = FIELD_GET(LCDIF_LINE_LENGTH, readl(registers + LCDIF_LINE));
	timing->vtotal = readl(registers + LCDIF_FRAME);
	timing->bits = bits[FIELD_GET(LCDIF_BUS_WIDTH, readl(registers + LCDIF_CONTROL))];
}

static bool lcdif_end_frame(void __iomem *registers, bool last)
{
	writel(readl(registers + LCDIF_STATUS) | LCDIF_FRAME_DONE, registers + LCDIF_STATUS);
	return true;
}

static void lcdif_clear_status(void __iomem *registers)
{
	writel(readl(registers + LCDIF_STATUS) & ~LCDIF_FRAME_DONE, registers + LCDIF_STATUS);
}

const struct board_controller board_imx28_lcdif = {
	.enabled = lcdif_enabled,
	.read_timing = lcdif_read_timing,
	.end_frame = lcdif_end_frame,
	.clear_status = lcdif_clear_status,
};
