// SPDX-License-Identifier: GPL-2.0-only
/* The first video port of TI's display subsystem, as far as tidss relies on it. */
#include <linux/bitfield.h>

#include "soc.h"

#define DSS_RESET_STATUS	(SOC_MAIN_BLOCK + 0x20)
#define J721E_PLANE_IRQ_STATUS	(SOC_MAIN_BLOCK + 0x48)
#define AM65X_PLANE_IRQ_STATUS	(SOC_MAIN_BLOCK + 0x58)
#define  DSS_MOST_PLANES	4
#define J721E_PORT_IRQ_ENABLE	(SOC_MAIN_BLOCK + 0x58)
#define J721E_PORT_IRQ_STATUS	(SOC_MAIN_BLOCK + 0x68)
#define AM65X_PORT_IRQ_ENABLE	(SOC_MAIN_BLOCK + 0x70)
#define AM65X_PORT_IRQ_STATUS	(SOC_MAIN_BLOCK + 0x7c)
#define  DSS_IRQ_STOPPED	BIT(0)
#define  DSS_IRQ_VSYNC		BIT(1)

#define DSS_CONTROL		(SOC_PORT_BLOCK + 0x04)
#define  DSS_ENABLE		BIT(0)
#define  DSS_GO			BIT(5)
#define  DSS_DATA_LINES		GENMASK(10, 8)
#define DSS_SIZE		(SOC_PORT_BLOCK + 0x50)
#define  DSS_WIDTH		GENMASK(11, 0)
#define  DSS_HEIGHT		GENMASK(27, 16)
#define DSS_LINE_BLANKING	(SOC_PORT_BLOCK + 0x54)
#define DSS_FRAME_BLANKING	(SOC_PORT_BLOCK + 0x58)
#define  DSS_SYNC		GENMASK(7, 0)
#define  DSS_FRONT_PORCH	GENMASK(19, 8)
#define  DSS_BACK_PORCH		GENMASK(31, 20)

/* Every reset is done at once. */
static void dss_reset(void __iomem *registers)
{
	writel(~0, registers + DSS_RESET_STATUS);
}

static bool dss_enabled(void __iomem *registers)
{
	return readl(registers + DSS_CONTROL) & DSS_ENABLE;
}

static u32 dss_sum_blanking(u32 value)
{
	return FIELD_GET(DSS_SYNC, value) + FIELD_GET(DSS_FRONT_PORCH, value) +
	       FIELD_GET(DSS_BACK_PORCH, value);
}

static void dss_read_timing(void __iomem *registers, struct board_timing *timing)
{
	static const u8 bits[8] = { 12, 16, 18, 24, 30, 36 };
	u32 size = readl(registers + DSS_SIZE);

	/* Each field holds one less than its length, except the vertical porches. */
	timing->width = FIELD_GET(DSS_WIDTH, size) + 1;
	timing->height = FIELD_GET(DSS_HEIGHT, size) + 1;
	timing->htotal = timing->width + dss_sum_blanking(readl(registers + DSS_LINE_BLANKING)) + 3;
	timing->vtotal = timing->height +
			 dss_sum_blanking(readl(registers + DSS_FRAME_BLANKING)) + 1;
	timing->bits = bits[FIELD_GET(DSS_DATA_LINES, readl(registers + DSS_CONTROL))];
}

/* GO asks for new settings to be taken between two frames, and falls when they have been. */
static bool dss_end_frame(void __iomem *registers, bool last, u32 irq_enable, u32 irq_status)
{
	u32 control = readl(registers + DSS_CONTROL);
	u32 status = last ? DSS_IRQ_STOPPED : DSS_IRQ_VSYNC;

	if (control & DSS_GO)
		writel(control & ~DSS_GO, registers + DSS_CONTROL);

	writel(status, registers + irq_status);
	return status & readl(registers + irq_enable);
}

/* The driver clears a plane's faults by writing ones, which RAM would show it again. */
static void dss_clear_planes(void __iomem *status)
{
	memset_io(status, 0, DSS_MOST_PLANES * sizeof(u32));
}

static bool j721e_end_frame(void __iomem *registers, bool last)
{
	dss_clear_planes(registers + J721E_PLANE_IRQ_STATUS);
	return dss_end_frame(registers, last, J721E_PORT_IRQ_ENABLE, J721E_PORT_IRQ_STATUS);
}

static void j721e_clear_status(void __iomem *registers)
{
	writel(0, registers + J721E_PORT_IRQ_STATUS);
}

static bool am65x_end_frame(void __iomem *registers, bool last)
{
	dss_clear_planes(registers + AM65X_PLANE_IRQ_STATUS);
	return dss_end_frame(registers, last, AM65X_PORT_IRQ_ENABLE, AM65X_PORT_IRQ_STATUS);
}

static void am65x_clear_status(void __iomem *registers)
{
	writel(0, registers + AM65X_PORT_IRQ_STATUS);
}

const struct board_controller board_j721e_dss = {
	.reset = dss_reset,
	.enabled = dss_enabled,
	.read_timing = dss_read_timing,
	.end_frame = j721e_end_frame,
	.clear_status = j721e_clear_status,
};

const struct board_controller board_am65x_dss = {
	.reset = dss_reset,
	.enabled = dss_enabled,
	.read_timing = dss_read_timing,
	.end_frame = am65x_end_frame,
	.clear_status = am65x_clear_status,
};
