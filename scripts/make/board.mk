# SPDX-License-Identifier: GPL-2.0-only
# What runs on the virtual board, other than the plain suites.

PANEL ?= P650QVF03.0
BOARD ?= virtual
SEED ?= 1

.PHONY: demo shell boot-tests present-tests replay-tests test-present test-drills test-soak
demo: ## light a panel on the virtual board, and show its timing [PANEL=MODEL] [BOARD=NAME]
shell: ## open a prompt on the virtual board [PANEL=MODEL] [BOARD=NAME]
demo shell: PROGRAMS = panelctl boardctl
demo shell: STEPS = 1
demo shell: guest
	@tests/board/present $@ '$(PANEL)' '$(BOARD)'

test-system-boot: boot-tests
test-system-soak test-soak: replay-tests
boot-tests present-tests replay-tests: configure-tests
	@$(call ninja,host,$@)

CHECKS += test-present
ifeq ($(MAKECMDGOALS),test-present)
test-present: PROGRAMS = panelctl boardctl
endif
test-present: guest present-tests ## run the demo and the shell on each board
	@scripts/check gtest $@ build/host/present-tests $(GTEST_FLAGS)

DEBUG_CHECKS += test-drills
test-drills: guest
	@scripts/check status $@ tests/board/drill

DEBUG_CHECKS += test-soak
ifeq ($(MAKECMDGOALS),test-soak)
test-soak: PROGRAMS = soak-tests
endif
test-soak: guest ## run the long soak [KERNEL=debug] [SEED=N]
	@scripts/check gtest $@ tests/system/soak/run \
		SOAK_SEED=$(SEED) SOAK_OPERATIONS=10000 SOAK_POWER_CYCLES=1000 '--gtest_filter=Soak.*'
