# SPDX-License-Identifier: GPL-2.0-only
# The driver's sequencer, built from the module's own files.
file(GLOB sources CONFIGURE_DEPENDS ${VBYONE_ROOT}/drivers/seq/*.c)
add_library(vbyone_seq STATIC ${sources})
target_compile_options(vbyone_seq PRIVATE -O2)
target_include_directories(vbyone_seq PRIVATE kernel INTERFACE ${VBYONE_ROOT}/tests)

if(NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(models)
  add_subdirectory(explorer)
  add_subdirectory(proof)
  add_subdirectory(mutants)
endif()
