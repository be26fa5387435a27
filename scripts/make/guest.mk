# SPDX-License-Identifier: GPL-2.0-only
# The guest of the virtual board: a kernel, and an initramfs with all that this tree builds.

KERNEL ?= 6.12
GUEST := $(CURDIR)/build/guest/$(KERNEL)
export KERNEL GUEST

# The CMake targets that go in the guest.
PROGRAMS ?= all

# $(call kbuild,KERNEL,FOLDER)
kbuild = scripts/build-modules build/modules/$1 $2 -s -C build/kernel/$1/build \
	$(if $(filter armhf,$1),ARCH=arm CROSS_COMPILE=$(TRIPLE_armhf)-,ARCH=arm64 CROSS_COMPILE=$(TRIPLE_arm64)-) \
	W=1 KCFLAGS=-Werror CONFIG_DEBUG_INFO_BTF_MODULES= modules

.PHONY: configure-guest guest guest-modules guest-programs guest-root kernel-source kernel-debug
guest: guest-programs guest-modules guest-root ## build what tests/board/run boots
	@scripts/pack-guest $(KERNEL) $$(find build/arm64 -maxdepth 1 -type f -executable)

guest-modules: kernel-$(KERNEL) packages-arm64
	+@$(call step,drivers) $(call kbuild,$(KERNEL),.)
	+@$(call step,virtual-board) $(call kbuild,$(KERNEL),tests/board/module)

configure-guest: configure-arm64
	@$(call configure,arm64,-DVBYONE_TESTS=ON)

guest-programs: configure-guest
	@$(call step,panelctl) $(call ninja,arm64,$(PROGRAMS))

guest-root: packages-guest packages-arm64
	@scripts/pack-root base $(wildcard scripts/packages/guest*)

# More packages, for the few boots that need them: append the file to the initramfs.
layer-%: packages-guest
	@scripts/pack-root $* scripts/packages/layer-$*
	@mkdir -p build/guest && ln -sfn ../root/$*/root.cpio build/guest/layer-$*.cpio

kernel-%: packages-guest
	@scripts/fetch-kernel $*

kernel-source: packages-guest
	@scripts/fetch-kernel-source

kernel-debug: packages-guest packages-arm64 packages-kernel kernel-source
	@scripts/build-debug-kernel

kernel-5.10 kernel-7: packages-backports
kernel-armhf: packages-armhf packages-kernel kernel-source
