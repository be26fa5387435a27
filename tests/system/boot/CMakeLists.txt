# SPDX-License-Identifier: GPL-2.0-only
if(CMAKE_CROSSCOMPILING)
  # The tests run on the host, and need nothing of their own in the guest.
  add_custom_target(boot-tests)
else()
  vbyone_tests(boot vbyone_harness)
endif()
