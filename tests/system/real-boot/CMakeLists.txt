# SPDX-License-Identifier: GPL-2.0-only
if(CMAKE_CROSSCOMPILING)
  # The tests run on the host, and need nothing of their own in the guest.
  add_custom_target(real-boot-tests)
else()
  vbyone_tests(real-boot vbyone_harness)
  target_sources(real-boot-tests PRIVATE ../boot/guest.cpp ../real/rig.cpp)
endif()
