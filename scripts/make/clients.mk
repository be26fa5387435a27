# SPDX-License-Identifier: GPL-2.0-only
test-system-clients: layer-clients

# Apart from the system tests, since the debug kernel has no kexec.
.PHONY: test-kexec
CHECKS += test-kexec
ifeq ($(MAKECMDGOALS),test-kexec)
test-kexec: PROGRAMS = panelctl
endif
test-kexec: guest layer-kexec boot-tests
	@scripts/check gtest $@ build/host/boot-tests '--gtest_filter=Kexec.*'
