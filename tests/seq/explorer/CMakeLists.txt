# SPDX-License-Identifier: GPL-2.0-only
# Whoever links this adds a sequencer: the module's own, or the one with the mutants.
vbyone_library(explorer vbyone_models vbyone_trace_common)
target_include_directories(vbyone_explorer PUBLIC ${VBYONE_ROOT}/tests)
target_compile_options(vbyone_explorer PRIVATE -O2)
