# SPDX-License-Identifier: GPL-2.0-only
install(FILES panelctl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES panelctl.bash RENAME panelctl
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# udev looks in lib whatever the architecture's own folder is.
install(FILES 70-panelctl.rules DESTINATION lib/udev/rules.d)
add_subdirectory(fleet)
