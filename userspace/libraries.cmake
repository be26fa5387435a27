# SPDX-License-Identifier: GPL-2.0-only
find_package(PkgConfig REQUIRED)

# vbyone_find_library(NAME LEAST [BELOW]) makes the target PkgConfig::NAME. It stops the build at
# once if the library's version is one that panelctl would not compile with.
function(vbyone_find_library name least)
  set(below ${ARGN})
  # Asked each time, as CMake would remember the version from before an upgrade.
  execute_process(COMMAND ${PKG_CONFIG_EXECUTABLE} --modversion ${name}
    OUTPUT_VARIABLE found OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT found OR found VERSION_LESS least OR (below AND found VERSION_GREATER_EQUAL below))
    set(wanted "${least} or later")
    if(below)
      string(APPEND wanted ", but before ${below}")
    endif()
    if(NOT found)
      set(found none)
    endif()
    message(FATAL_ERROR " panelctl needs ${name} ${wanted}, and pkg-config found ${found}.\n"
      " Install its development files, or run 'make portable' on Debian 12 for a panelctl that"
      " brings its own libraries.")
  endif()
  pkg_check_modules(${name} REQUIRED IMPORTED_TARGET ${name})
endfunction()
