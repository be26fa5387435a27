# SPDX-License-Identifier: GPL-2.0-only
cmake_minimum_required(VERSION 3.18)
project(panelctl VERSION 1.0.0 LANGUAGES CXX)

option(VBYONE_TESTS "Build the tests, and treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# One translation unit a folder: headers are most of the time to build and to lint.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})
add_compile_options(-Wall -Wextra $<$<BOOL:${VBYONE_TESTS}>:-Werror>)
# On 32-bit ARM, GCC notes in page after page that its calls differ from those of GCC 6.
add_compile_options($<$<EQUAL:${CMAKE_SIZEOF_VOID_P},4>:-Wno-psabi>)
add_compile_definitions(_FILE_OFFSET_BITS=64)

include(GNUInstallDirs)
include(libraries.cmake)
find_package(fmt REQUIRED)

# Makes the current folder the library vbyone_<name>, linked to the remaining arguments.
function(vbyone_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(vbyone_${name} STATIC ${sources})
  target_include_directories(vbyone_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(vbyone_${name} PUBLIC fmt::fmt ${ARGN})
endfunction()

# Adds each folder below `parent` that has a CMakeLists.txt.
function(vbyone_add_folders parent)
  file(GLOB lists CONFIGURE_DEPENDS ${parent}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR}/.. ${folder})
    add_subdirectory(${folder} ${CMAKE_BINARY_DIR}/${name})
  endforeach()
endfunction()

vbyone_add_folders(${PROJECT_SOURCE_DIR})
if(VBYONE_TESTS)
  add_subdirectory(../tests tests)
endif()
