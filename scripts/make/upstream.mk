# SPDX-License-Identifier: GPL-2.0-only
# The patch series for mainline, and its checks. They use the newest kernel, whatever KERNEL is.

UPSTREAM_CHECKS := $(addprefix test-upstream-,checkpatch build config sparse bindings boot)

.PHONY: upstream upstream-source upstream-dt-schema test-upstream $(UPSTREAM_CHECKS)
upstream: configure-tests upstream-source ## write the patch series for the newest kernel to build/upstream
	@$(call ninja,host,trim)
	@upstream/write build/upstream

upstream-source upstream-dt-schema: upstream-%: kernel-7
	@upstream/fetch $*

test-upstream: ## apply that series to the kernel's source, check it and boot it
	@KERNEL=7 scripts/run-checks $(UPSTREAM_CHECKS)

CHECKS += test-upstream-checkpatch test-upstream-build
$(UPSTREAM_CHECKS): test-upstream-%: upstream
	@scripts/check $(if $(filter boot,$*),gtest,status) $@ tests/upstream/$* $(GTEST_FLAGS)

test-upstream-build: packages-arm64
test-upstream-config: packages-arm64 packages-kernel
test-upstream-bindings: packages-kernel upstream-dt-schema
test-upstream-sparse test-upstream-boot: test-upstream-build
test-upstream-boot: upstream-guest

.PHONY: upstream-guest
upstream-guest:
	@$(MAKE) guest KERNEL=7 PROGRAMS='panelctl driver-tests'
