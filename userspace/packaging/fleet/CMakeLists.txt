# SPDX-License-Identifier: GPL-2.0-only
install(PROGRAMS give-to-group keep-wanted-level DESTINATION libexec/panelctl)
install(FILES panelctl-hours.service panelctl-hours.timer panelctl-hours-at-shutdown.service
  panelctl-metrics.service panelctl-metrics.timer DESTINATION lib/systemd/system)
install(FILES alerts.yml examples/opening-hours.service examples/opening-hours.timer
  DESTINATION ${CMAKE_INSTALL_DATADIR}/panelctl)

# Installs a file that names the prefix, which `cmake --install` may choose only then.
function(install_with_prefix file folder)
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/${file})
  install(CODE "configure_file(\"${CMAKE_CURRENT_SOURCE_DIR}/${file}.in\" \"${copy}\" @ONLY)")
  install(FILES ${copy} DESTINATION ${folder})
endfunction()

install_with_prefix(70-panelctl-fleet.rules lib/udev/rules.d)
install_with_prefix(panelctl.conf lib/systemd/system/systemd-backlight@.service.d)
