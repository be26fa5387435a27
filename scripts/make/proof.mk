# SPDX-License-Identifier: GPL-2.0-only
.PHONY: test-proof test-mutants
test-proof: configure-tests ## explore the sequencer's large scenarios [FILTER=...]
	@$(call ninja,host,proof-tests)
	@scripts/check gtest $@ build/host/proof-tests $(GTEST_FLAGS)

test-mutants: configure-tests ## break each guard and delay of the sequencer in turn [MUTANTS=PATTERN]
	@$(call ninja,host,mutants-tests)
	@scripts/check status $@ tests/seq/mutants/run '$(MUTANTS)'
