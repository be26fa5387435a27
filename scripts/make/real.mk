# SPDX-License-Identifier: GPL-2.0-only
# The tests behind mainline's own display drivers.

.PHONY: real-boot-tests
test-system-real-boot: real-boot-tests
real-boot-tests: configure-tests
	@$(call ninja,host,$@)

.PHONY: test-igt
test-igt: PROGRAMS = igt-tests
test-igt: guest layer-igt ## run IGT's KMS tests, beside mainline's panel driver: IGT=FOLDER
	@scripts/check gtest $@ tests/system/igt/run '$(IGT)' $(GTEST_FLAGS)
