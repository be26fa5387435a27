# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(seq vbyone_explorer vbyone_seq)
