# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(proof vbyone_explorer vbyone_seq)
