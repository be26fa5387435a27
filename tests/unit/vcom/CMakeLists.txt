# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(vcom vbyone_tune)
