# SPDX-License-Identifier: GPL-2.0-only
find_package(Threads REQUIRED)
vbyone_tests(real vbyone_harness Threads::Threads)
