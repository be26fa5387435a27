# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(support vbyone_support)
