# SPDX-License-Identifier: GPL-2.0-only
# `make help` lists the targets. Kbuild, not this file, describes the modules to the kernel.

.DEFAULT_GOAL := all
MAKEFLAGS += --no-builtin-rules --no-print-directory

# Downloads and all that is made from them alone. Checkouts may share one.
CACHE ?= build/cache
override CACHE := $(abspath $(CACHE))
JOBS ?= $(shell nproc)
export CACHE JOBS

# Downloads and builds overlap. Not for any goal, because `make clean all` needs its order.
ifeq ($(MAKELEVEL)$(filter-out all demo guest modules shell,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif

# The others use what these two define.
FIRST := scripts/make/build.mk scripts/make/guest.mk
include $(FIRST) $(filter-out $(FIRST),$(sort $(wildcard scripts/make/*.mk)))

# A name that no file has is always made, which .PHONY cannot say of a pattern.
packages-%:
	@scripts/install-packages $(wildcard scripts/packages/host-$* scripts/packages/host-$*-*)

.PHONY: help clean distclean
help: ## list the targets
	@sed -n 's/^\([a-z%-]*\):.* ## /\1\t/p' $(MAKEFILE_LIST) | expand -t 18

clean: ## remove what was built, but keep the downloads
	rm -rf $(filter-out build/cache,$(wildcard build/*))

distclean: ## remove build/ and the downloads in it
	rm -rf build
