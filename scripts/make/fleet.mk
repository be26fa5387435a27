# SPDX-License-Identifier: GPL-2.0-only
# What the tests of the fleet's commands, units and alerts need.

.PHONY: promtool
promtool:
	@scripts/fetch-promtool

test-unit-fleet: promtool
test-system-fleet: layer-clients layer-fleet
