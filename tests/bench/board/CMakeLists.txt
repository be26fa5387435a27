# SPDX-License-Identifier: GPL-2.0-only
if(NOT CMAKE_CROSSCOMPILING)
  return()
endif()
add_executable(board-bench main.cpp rk628.cpp)
target_link_libraries(board-bench PRIVATE vbyone_harness)
