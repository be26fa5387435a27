# SPDX-License-Identifier: GPL-2.0-only
add_executable(trace-bench main.cpp)
target_link_libraries(trace-bench PRIVATE vbyone_support)
add_dependencies(trace-bench panelctl)
target_compile_definitions(trace-bench PRIVATE PANELCTL="$<TARGET_FILE:panelctl>")

add_executable(trace-verdicts verdicts.cpp)
target_link_libraries(trace-verdicts PRIVATE vbyone_trace_simulator)
