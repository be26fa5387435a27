# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(present vbyone_harness)
