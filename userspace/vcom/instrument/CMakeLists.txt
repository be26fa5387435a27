# SPDX-License-Identifier: GPL-2.0-only
# 0.22 brought iio_device_get_label(), and 1.0 has another API.
vbyone_find_library(libiio 0.22 1.0)
vbyone_library(instrument vbyone_support PkgConfig::libiio)
