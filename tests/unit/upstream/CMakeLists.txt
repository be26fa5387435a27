# SPDX-License-Identifier: GPL-2.0-only
vbyone_tests(upstream)
add_dependencies(upstream-tests trim)
