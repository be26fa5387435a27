# SPDX-License-Identifier: GPL-2.0-only
# The host's suite, on a copy of the sequencer that has every mutant behind a switch.
add_executable(mutate-seq mutate.cpp)
target_link_libraries(mutate-seq PRIVATE fmt::fmt)
target_compile_options(mutate-seq PRIVATE -O0)

file(GLOB originals CONFIGURE_DEPENDS ${VBYONE_ROOT}/drivers/seq/*.[ch])
list(TRANSFORM originals REPLACE ".*/" "${CMAKE_CURRENT_BINARY_DIR}/" OUTPUT_VARIABLE copies)
add_custom_command(OUTPUT ${copies} mutants.txt COMMAND mutate-seq ${originals} >mutants.txt
                   DEPENDS mutate-seq ${originals})

add_library(vbyone_seq_mutants STATIC ${copies} switch.c)
target_compile_options(vbyone_seq_mutants PRIVATE -O2 -w)
target_include_directories(vbyone_seq_mutants PRIVATE ../kernel)

file(GLOB tests CONFIGURE_DEPENDS ${VBYONE_ROOT}/tests/unit/seq/*.cpp)
vbyone_tests(mutants vbyone_explorer vbyone_seq_mutants)
set_property(TARGET mutants-tests PROPERTY SOURCES ${tests})

# The linters see the originals.
set_target_properties(vbyone_seq_mutants mutants-tests PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
