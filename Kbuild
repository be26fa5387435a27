# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree there is no Kconfig to choose the modules.
export CONFIG_DRM_PANEL_VBYONE := m
export CONFIG_DRM_VBYONE_ENCODER := m

obj-m += drivers/
