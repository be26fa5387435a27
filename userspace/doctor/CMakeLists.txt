# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(LIBKMOD REQUIRED IMPORTED_TARGET libkmod)
vbyone_library(doctor vbyone_panel vbyone_support PkgConfig::LIBKMOD)
target_compile_definitions(vbyone_doctor PRIVATE PANELCTL_VERSION="${PROJECT_VERSION}")
