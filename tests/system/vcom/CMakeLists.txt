# SPDX-License-Identifier: GPL-2.0-only
find_package(Threads REQUIRED)
vbyone_tests(vcom vbyone_harness vbyone_pattern Threads::Threads)
