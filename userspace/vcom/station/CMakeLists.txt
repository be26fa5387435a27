# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(IIO REQUIRED IMPORTED_TARGET libiio)
vbyone_library(station vbyone_search vbyone_support PkgConfig::IIO)
