# SPDX-License-Identifier: GPL-2.0-only
add_executable(boardctl main.cpp)
target_link_libraries(boardctl PRIVATE vbyone_wiring)
