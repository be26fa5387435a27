# SPDX-License-Identifier: GPL-2.0-only
# A capture goes through read/, sense/ (values to edges), judge/ and report/, which check/ joins.
# This folder has what they share.
vbyone_library(trace_common vbyone_datasheet vbyone_support)
foreach(part read sense judge report check)
  add_subdirectory(${part})
endforeach()
