# SPDX-License-Identifier: GPL-2.0-only
add_executable(trim)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(trim PRIVATE ${sources})
target_link_libraries(trim PRIVATE vbyone_support)
# It runs for a second, so optimising further would only slow the build.
target_compile_options(trim PRIVATE -Og)
