# SPDX-License-Identifier: GPL-2.0-only
add_executable(pattern-bench main.cpp)
target_link_libraries(pattern-bench PRIVATE vbyone_pattern)
