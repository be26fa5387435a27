# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(trace_judge vbyone_trace_common)
