# SPDX-License-Identifier: GPL-2.0-only
# This folder has what the three below share. They do not see each other: check/ joins them.
vbyone_library(trace_common vbyone_datasheet vbyone_support)
foreach(part read judge report check)
  add_subdirectory(${part})
endforeach()
