# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree there is no Kconfig to choose the modules.
export CONFIG_DRM_PANEL_VBYONE := m
export CONFIG_DRM_VBYONE_ENCODER := m
export CONFIG_DRM_VBYONE_QUIRKS ?= y
subdir-ccflags-$(CONFIG_DRM_VBYONE_QUIRKS) += -DCONFIG_DRM_VBYONE_QUIRKS=1
ifeq ($(CONFIG_DRM_VBYONE_QUIRKS),y)
export CONFIG_DRM_VBYONE_RK628_MONITOR := m
endif

# Only Amlogic's kernels have its LCD driver. debian/vbyone-dkms.dkms makes the same test.
ifdef CONFIG_AMLOGIC_LCD
export AMLOGIC_INCLUDE ?= $(abspath $(srctree))/common_drivers/include
endif
ifneq ($(wildcard $(AMLOGIC_INCLUDE)/linux/amlogic/media/vout/lcd/lcd_notify.h),)
export CONFIG_DRM_VBYONE_AMLOGIC_ENCODER := m
endif

obj-m += drivers/
