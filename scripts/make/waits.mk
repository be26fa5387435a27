# SPDX-License-Identifier: GPL-2.0-only
.PHONY: test-waits
test-waits: PROGRAMS = panelctl driver-tests
test-waits: guest ## remove each wait from the drivers in turn, and see a test fail [WAITS=NAMES]
	@tests/waits/run $(WAITS)
