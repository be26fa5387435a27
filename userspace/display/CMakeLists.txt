# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(LIBDRM REQUIRED IMPORTED_TARGET libdrm)
vbyone_library(display vbyone_panel vbyone_pattern vbyone_support PkgConfig::LIBDRM)
