# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(trace_read vbyone_trace_common)
