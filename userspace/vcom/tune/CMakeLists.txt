# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(tune vbyone_station)
