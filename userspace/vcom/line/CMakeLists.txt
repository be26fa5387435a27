# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(line vbyone_station)
