# SPDX-License-Identifier: GPL-2.0-only
enable_language(C)
find_package(GTest REQUIRED)
get_filename_component(VBYONE_ROOT ${PROJECT_SOURCE_DIR}/.. ABSOLUTE)

# Makes the current folder the GoogleTest program <name>-tests, linked to the remaining arguments.
function(vbyone_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}-tests ${sources})
  target_include_directories(${name}-tests PRIVATE ${VBYONE_ROOT}/tests)
  target_link_libraries(${name}-tests PRIVATE GTest::gmock GTest::gtest_main fmt::fmt ${ARGN})
  # Optimising the assertions doubles the build time and gains nothing.
  target_compile_options(${name}-tests PRIVATE -O0)
  target_compile_definitions(${name}-tests PRIVATE VBYONE_ROOT="${VBYONE_ROOT}"
                                                   VBYONE_BUILD="${CMAKE_BINARY_DIR}")
endfunction()

add_subdirectory(seq)
if(NOT CMAKE_CROSSCOMPILING)
  vbyone_add_folders(${CMAKE_CURRENT_SOURCE_DIR}/unit)
  vbyone_add_folders(${CMAKE_CURRENT_SOURCE_DIR}/bench)
  add_subdirectory(../upstream/trim trim-tool)
endif()
add_subdirectory(system)
