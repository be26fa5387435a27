# SPDX-License-Identifier: GPL-2.0-only
add_executable(boardctl boards.cpp main.cpp)
target_link_libraries(boardctl PRIVATE vbyone_wiring)
