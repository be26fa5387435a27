# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(packaging)
add_dependencies(packaging-tests panelctl)
