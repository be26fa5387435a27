# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(MINIZIP REQUIRED IMPORTED_TARGET minizip)
find_package(ZLIB REQUIRED)
vbyone_library(trace_read vbyone_trace_common PkgConfig::MINIZIP ZLIB::ZLIB)
