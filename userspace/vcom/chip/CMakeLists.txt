# SPDX-License-Identifier: GPL-2.0-only
find_library(I2C_LIBRARY i2c REQUIRED)
vbyone_library(vcom vbyone_panel vbyone_support ${I2C_LIBRARY})
