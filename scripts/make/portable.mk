# SPDX-License-Identifier: GPL-2.0-only
# panelctl for a root that has none of Debian's libraries.

.PHONY: portable
portable: portable-arm64 portable-armhf ## build panelctl with its own libraries, in build/portable

portable-%: configure-%
	@$(call ninja,$*,panelctl)
	@scripts/pack-portable $* $(TRIPLE_$*)

CHECKS += test-portable-arm64
ifeq ($(filter-out test-portable-%,$(MAKECMDGOALS)),)
test-portable-%: PROGRAMS = panelctl
endif
test-portable-%: guest
	@$(MAKE) portable-$*
	@scripts/check status $@ tests/packages/portable $*
