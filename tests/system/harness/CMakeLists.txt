# SPDX-License-Identifier: GPL-2.0-only
pkg_check_modules(drm REQUIRED IMPORTED_TARGET libdrm)

# What the demo needs too: it does without GoogleTest.
set(wiring amlogic.cpp files.cpp hdmi.cpp model.cpp node.cpp recording.cpp rockchip.cpp
    soc.cpp tree.cpp)
add_library(vbyone_wiring STATIC ${wiring})
target_include_directories(vbyone_wiring PUBLIC ${VBYONE_ROOT}/tests/system)
target_link_libraries(vbyone_wiring PUBLIC vbyone_support)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources ${wiring})
add_library(vbyone_harness STATIC ${sources})
target_link_libraries(vbyone_harness PUBLIC vbyone_wiring vbyone_trace PkgConfig::drm GTest::gtest)
