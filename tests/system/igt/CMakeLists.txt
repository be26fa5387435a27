# SPDX-License-Identifier: GPL-2.0-only
# No file here ends in _test.cpp, so `make test` leaves it to `make test-igt`.
vbyone_tests(igt vbyone_harness)
