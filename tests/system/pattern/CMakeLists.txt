# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(pattern vbyone_harness vbyone_display)
