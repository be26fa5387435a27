# SPDX-License-Identifier: GPL-2.0-only
# The kernels other than the default one.

KERNELS := 5.10 6.1 6.12 7

.PHONY: test-kernels test-debug omitted-drivers
test-kernels: ## run the guest's tests on each arm64 kernel, and build for 32-bit ARM
	@scripts/run-checks $(foreach kernel,$(KERNELS),$(SYSTEM:%=$(kernel)/%)) armhf/test-modules-armhf

# Another file adds a check with `DEBUG_CHECKS += TARGET`.
test-debug: ## run the guest's tests on a kernel with KASAN, lockdep and kmemleak
	@scripts/run-checks $(addprefix debug/,$(SYSTEM) $(DEBUG_CHECKS))

ifneq ($(filter 5.10 6.1,$(KERNEL)),)
guest: omitted-drivers
endif
omitted-drivers: kernel-$(KERNEL) packages-arm64
	@scripts/build-omitted-drivers $(KERNEL)

CHECKS += test-modules-5.10
test-modules-%: kernel-% packages-arm64
	@scripts/check status $@ $(call kbuild,$*,.)

CHECKS += test-no-quirks
.PHONY: test-no-quirks
test-no-quirks: kernel-$(KERNEL) packages-arm64
	@scripts/check status $@ $(subst modules/$(KERNEL),modules/no-quirks/$(KERNEL),$(call kbuild,$(KERNEL),.)) \
		CONFIG_DRM_VBYONE_QUIRKS=n
