# SPDX-License-Identifier: GPL-2.0-only
add_executable(search-bench main.cpp)
target_include_directories(search-bench PRIVATE ${VBYONE_ROOT}/tests)
target_link_libraries(search-bench PRIVATE vbyone_search)
