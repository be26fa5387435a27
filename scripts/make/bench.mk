# SPDX-License-Identifier: GPL-2.0-only
# Each folder in tests/bench is a benchmark. `board` runs in the guest, and the others here.

HOST_BENCHMARKS := $(filter-out bench-board,$(addprefix bench-,$(notdir $(wildcard tests/bench/*))))

.PHONY: bench bench-board bench-host $(HOST_BENCHMARKS)
bench: ## run every benchmark; bench-board, bench-pattern, bench-search or bench-trace runs one
	@$(MAKE) bench-board
	@$(MAKE) bench-host

bench-board: PROGRAMS = panelctl board-bench
bench-board: guest
	@tests/board/run board-bench
	@printf '\nSize of the modules, in bytes\n'
	@cd build/modules/$(KERNEL)/drivers && aarch64-linux-gnu-size *.ko

# One at a time, as they are timed.
bench-host:
	@set -e; for name in $(HOST_BENCHMARKS); do echo; $(MAKE) $$name; done

$(HOST_BENCHMARKS): bench-%: configure-tests
	@$(call ninja,host,$*-bench)
	@build/host/$*-bench
