# SPDX-License-Identifier: GPL-2.0-only
# For drmModeCreateDumbBuffer().
vbyone_find_library(libdrm 2.4.114)
vbyone_library(display vbyone_panel vbyone_pattern vbyone_support PkgConfig::libdrm)
