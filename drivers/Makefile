# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DRM_PANEL_VBYONE) += panel-vbyone.o
panel-vbyone-y := \
	probe.o \
	$(addprefix front/,backlight.o panel.o sysfs.o) \
	$(addprefix core/,actions.o inputs.o life.o panic.o restart.o signal.o) \
	$(addprefix core/,source.o status.o update.o) \
	$(addprefix seq/,backlight.o lanes.o link.o names.o power.o recovery.o seq.o status.o) \
	$(addprefix hw/,bus.o dimmer.o external.o fault.o i2c-init.o pin.o) \
	$(addprefix hw/,pin-nodes.o pwm.o rail.o signal.o wiring.o) \
	$(addprefix desc/,curve.o delays.o generic.o models.o modes.o)
panel-vbyone-$(CONFIG_DRM_VBYONE_QUIRKS) += \
	$(addprefix quirks/,kept-supply.o monitor.o no-gate.o panel-hooks.o restart.o)

obj-$(CONFIG_DRM_VBYONE_ENCODER) += vbyone-encoder.o
vbyone-encoder-y := \
	$(addprefix front/,bridge.o chain.o encoders.o standalone.o transmitter.o)
vbyone-encoder-$(CONFIG_DRM_VBYONE_QUIRKS) += $(addprefix quirks/,as-panel.o encoder-hooks.o late-core.o)

obj-$(CONFIG_DRM_VBYONE_AMLOGIC_ENCODER) += vbyone-amlogic-encoder.o
vbyone-amlogic-encoder-y := front/amlogic.o front/amlogic-config.o front/amlogic-lanes.o
CFLAGS_front/amlogic.o := $(foreach folder,$(AMLOGIC_INCLUDE),-isystem $(folder) -isystem $(folder)/uapi)
CFLAGS_front/amlogic-config.o := $(CFLAGS_front/amlogic.o)
CFLAGS_front/amlogic-lanes.o := $(CFLAGS_front/amlogic.o)

obj-$(CONFIG_DRM_VBYONE_RK628_MONITOR) += vbyone-rk628-monitor.o
vbyone-rk628-monitor-y := $(addprefix front/,rk628.o rk628-lanes.o rk628-node.o)

features-name := compat/kernel
include $(dir $(lastword $(MAKEFILE_LIST)))compat/Makefile.features
ccflags-y += -I$(obj)/compat -idirafter $(src)/compat/missing
CFLAGS_core/update.o := -I$(src)
$(addprefix $(obj)/,$(panel-vbyone-y) $(vbyone-encoder-y)): $(obj)/compat/kernel-features.h
$(obj)/front/amlogic.o: $(obj)/compat/kernel-features.h
$(addprefix $(obj)/,$(vbyone-rk628-monitor-y)): $(obj)/compat/kernel-features.h
clean-files := compat/kernel-features.h
