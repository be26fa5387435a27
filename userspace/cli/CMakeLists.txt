# SPDX-License-Identifier: GPL-2.0-only
find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(panelctl ${sources})
target_link_libraries(panelctl PRIVATE
  CLI11::CLI11
  vbyone_display
  vbyone_edid
  vbyone_fleet
  vbyone_line
  vbyone_panel
  vbyone_station
  vbyone_support
  vbyone_tune
  vbyone_vcom
  vbyone_trace
  vbyone_doctor
)
# Parsing runs once, and optimising CLI11 doubles the time that it takes to build.
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_DEFINITIONS PANELCTL_VERSION="${PROJECT_VERSION}"
  COMPILE_OPTIONS -O1)

install(TARGETS panelctl RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
