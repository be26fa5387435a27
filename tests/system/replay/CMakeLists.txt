# SPDX-License-Identifier: GPL-2.0-only
# It runs on the host, after the soak.
if(NOT CMAKE_CROSSCOMPILING)
  vbyone_tests(replay vbyone_seq)
  target_compile_options(replay-tests PRIVATE -O1)
endif()
