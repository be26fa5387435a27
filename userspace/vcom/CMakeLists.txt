# SPDX-License-Identifier: GPL-2.0-only
vbyone_add_folders(${CMAKE_CURRENT_SOURCE_DIR})
