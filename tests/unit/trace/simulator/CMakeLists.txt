# SPDX-License-Identifier: GPL-2.0-only
# A library of its own, since the tests are built without optimisation.
vbyone_library(trace_simulator vbyone_trace)
target_include_directories(vbyone_trace_simulator PUBLIC ..)
