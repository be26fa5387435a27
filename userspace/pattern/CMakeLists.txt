# SPDX-License-Identifier: GPL-2.0-only
find_package(PNG REQUIRED)
vbyone_library(pattern vbyone_support PNG::PNG)
