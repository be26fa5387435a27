# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DRM_VBYONE_ENCODER) += vbyone-encoder.o

obj-$(CONFIG_DRM_PANEL_VBYONE) += panel-vbyone.o
panel-vbyone-y := \
	panel-backlight.o \
	panel-curve.o \
	panel-delays.o \
	panel-drv.o \
	panel-duty.o \
	panel-generic.o \
	panel-handover.o \
	panel-i2c.o \
	panel-light.o \
	panel-logic.o \
	panel-models.o \
	panel-modes.o \
	panel-monitor.o \
	panel-pins.o \
	panel-pwm.o \
	panel-rail.o \
	panel-recovery.o \
	panel-sequencer.o \
	panel-source.o \
	panel-sysfs.o

include $(dir $(lastword $(MAKEFILE_LIST)))Makefile.features
$(addprefix $(obj)/,vbyone-encoder.o $(panel-vbyone-y)): $(obj)/vbyone-features.h
clean-files := vbyone-features.h
