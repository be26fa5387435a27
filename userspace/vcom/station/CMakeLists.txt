# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(station vbyone_display vbyone_instrument vbyone_records vbyone_vcom)
