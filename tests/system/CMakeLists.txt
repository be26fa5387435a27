# SPDX-License-Identifier: GPL-2.0-only
if(CMAKE_CROSSCOMPILING)
  vbyone_add_folders(${CMAKE_CURRENT_SOURCE_DIR})
  add_subdirectory(../board/boardctl boardctl)
  add_subdirectory(../bench/board board-bench)
else()
  add_subdirectory(harness)
  add_subdirectory(boot)
endif()
