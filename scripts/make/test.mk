# SPDX-License-Identifier: GPL-2.0-only
# Linters and tests. Each check is a target that runs scripts/check under its own name.

suites = $(sort $(notdir $(patsubst %/,%,$(dir $(wildcard tests/$1/*/*_test.cpp)))))
UNIT := $(addprefix test-unit-,$(call suites,unit))
SYSTEM := $(addprefix test-system-,$(call suites,system))
LINT := $(addprefix lint-,format layers shell spdx checkpatch sparse tidy-host tidy-guest)
# The host's suites that read Linux's source. No other is told where it is.
UNIT_WITH_SOURCE := test-unit-dts

GTEST_FLAGS = $(if $(FILTER),'--gtest_filter=$(FILTER)',$(if $(LEAVE_OUT),'--gtest_filter=-$(LEAVE_OUT)'))
KERNEL_SOURCE ?= $(CURDIR)/build/kernel-source

.PHONY: check test lint test-unit test-system configure-tests $(LINT) $(UNIT) $(SYSTEM)
# Another file adds a check with `CHECKS += TARGET`.
test: packages-build packages-tools packages-arm64 packages-guest packages-test ## run the linters and the tests, but for the long sweeps
	@LEAVE_OUT="$$(grep -v '^#' tests/system/sweeps | paste -sd :)" \
		scripts/run-checks $(SYSTEM) $(CHECKS) $(UNIT) $(LINT) test-build

# The longest suite goes first, so that the others run beside it.
check: packages-build packages-tools packages-test ## lint the changed files and run the host's tests, with no QEMU or kernel source [BASE=COMMIT]
	@scripts/quick-checks '$(UNIT_WITH_SOURCE)' test-unit-vcom \
		$(filter-out $(UNIT_WITH_SOURCE) test-unit-vcom,$(UNIT))

lint: ## run the linters
	@scripts/run-checks $(LINT)

test-unit: ## run the host's tests; test-unit-SUITE [FILTER=...] runs one suite
	@scripts/run-checks $(UNIT)

test-system: ## run the guest's tests; test-system-SUITE [FILTER=...] runs one suite
	@scripts/run-checks $(SYSTEM)

configure-tests: packages-build packages-tools packages-test
	@$(call configure,host,-DVBYONE_TESTS=ON)

# What no suite needs, such as the benchmarks, must still build.
.PHONY: test-build
test-build: configure-tests guest
	@scripts/check status $@ $(call ninja,host,all)

$(UNIT_WITH_SOURCE): kernel-source
$(UNIT_WITH_SOURCE) lint-checkpatch: export KERNEL_SOURCE := $(KERNEL_SOURCE)
$(UNIT): test-unit-%: configure-tests
	@$(call ninja,host,panelctl $*-tests)
	@scripts/check gtest $@ timeout 1200 build/host/$*-tests $(GTEST_FLAGS)

# Asked for one suite, the guest is built with that suite alone.
ifeq ($(filter-out $(SYSTEM),$(MAKECMDGOALS)),)
$(SYSTEM): PROGRAMS = panelctl $(MAKECMDGOALS:test-system-%=%-tests) \
	$(if $(filter test-system-doctor,$(MAKECMDGOALS)),boardctl)
endif
$(SYSTEM): test-system-%: guest
	@scripts/check gtest $@ $(or $(wildcard tests/system/$*/run),tests/board/run $*-tests) $(GTEST_FLAGS)

lint-format lint-layers lint-shell lint-spdx lint-checkpatch: lint-%: packages-test
	@scripts/check status $@ scripts/lint $*
lint-checkpatch: $(if $(wildcard $(KERNEL_SOURCE)/scripts/checkpatch.pl),,kernel-source)

lint-sparse: guest-modules packages-test
	@scripts/check status $@ sh -ec '$(foreach folder,. tests/board/module, \
		$(call kbuild,$(KERNEL),$(folder)) C=2 CF=-Wsparse-error;)'

lint-tidy-host: configure-tests
	@scripts/check status $@ scripts/lint tidy build/host .

lint-tidy-guest: configure-guest packages-test
	@scripts/check status $@ scripts/lint tidy build/arm64 /tests/
