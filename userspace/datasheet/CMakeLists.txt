# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(datasheet vbyone_support)
