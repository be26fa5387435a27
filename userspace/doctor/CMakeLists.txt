# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(LIBKMOD REQUIRED IMPORTED_TARGET libkmod)
vbyone_library(doctor vbyone_panel vbyone_support PkgConfig::LIBKMOD)
target_compile_definitions(vbyone_doctor PRIVATE PANELCTL_VERSION="${PROJECT_VERSION}")

include(bindings.cmake)
vbyone_list_bindings(${PROJECT_SOURCE_DIR}/../dts/bindings ${CMAKE_CURRENT_BINARY_DIR}/bindings.inc)
target_include_directories(vbyone_doctor PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
