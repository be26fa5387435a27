# SPDX-License-Identifier: GPL-2.0-only
# The fuzzer and the bench simulator of `panelctl check-trace`.

RUNS ?= 10000

.PHONY: simulate-trace
simulate-trace: configure-tests ## score check-trace on RUNS simulated benches
	@$(call ninja,host,trace-verdicts)
	@build/host/trace-verdicts $(RUNS)

FUZZ_SECONDS ?= 300
FUZZ_SOURCES := $(filter-out %/json.cpp,$(wildcard $(addprefix userspace/,datasheet/*.cpp \
	trace/*.cpp trace/*/*.cpp))) \
	userspace/support/error.cpp userspace/support/text.cpp tests/unit/trace/fuzz_target.cpp

.PHONY: fuzz-trace
# A finding lands in build/fuzz. Once it is fixed, move it into the corpus, which the tests replay.
fuzz-trace: packages-tools packages-fuzz ## fuzz the capture readers for FUZZ_SECONDS
	@mkdir -p build/fuzz/corpus
	printf '#include "%s"\n' $(FUZZ_SOURCES) | clang++ -std=c++20 -g -O1 -I. -Iuserspace \
		-D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		-x c++ - -lfmt -lminizip -lz -o build/fuzz/trace
	build/fuzz/trace -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=5 \
		-artifact_prefix=build/fuzz/ build/fuzz/corpus tests/unit/trace/corpus
