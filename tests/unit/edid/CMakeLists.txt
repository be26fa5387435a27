# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(edid vbyone_datasheet)
add_dependencies(edid-tests panelctl)
