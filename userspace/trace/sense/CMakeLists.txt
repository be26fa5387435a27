# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(trace_sense vbyone_trace_judge)
