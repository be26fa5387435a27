# SPDX-License-Identifier: GPL-2.0-only
find_package(Threads REQUIRED)
vbyone_tests(soak vbyone_harness Threads::Threads)
