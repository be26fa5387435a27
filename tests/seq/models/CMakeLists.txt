# SPDX-License-Identifier: GPL-2.0-only
# The driver's own table of panels. kernel.h stands in for each header that it includes.
foreach(header drm/drm_modes linux/device linux/kernel linux/limits linux/mod_devicetable
        linux/module linux/of)
  file(CONFIGURE OUTPUT include/${header}.h CONTENT "#include <kernel.h>\n")
endforeach()

add_library(vbyone_models STATIC models.c ${VBYONE_ROOT}/drivers/desc/delays.c
                                 ${VBYONE_ROOT}/drivers/desc/models.c)
target_compile_options(vbyone_models PRIVATE -Wno-unused -Wno-unused-parameter)
target_include_directories(vbyone_models PRIVATE . ../kernel ${CMAKE_CURRENT_BINARY_DIR}/include)
