# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(trace vbyone_trace_read vbyone_trace_sense vbyone_trace_report)
