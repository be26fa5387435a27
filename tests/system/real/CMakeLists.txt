# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(real vbyone_harness)
