# SPDX-License-Identifier: GPL-2.0-only
# The tests behind mainline's own display drivers.

.PHONY: real-boot-tests
test-system-real-boot: real-boot-tests
real-boot-tests: configure-tests
	@$(call ninja,host,$@)
