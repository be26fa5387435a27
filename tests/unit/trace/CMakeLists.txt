# SPDX-License-Identifier: GPL-2.0-only
add_subdirectory(simulator)
vbyone_tests(trace vbyone_trace vbyone_trace_simulator)
