# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(clients vbyone_harness vbyone_pattern)
