# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(search vbyone_search)
