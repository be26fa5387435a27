# SPDX-License-Identifier: GPL-2.0-only
# Building and installing the product, natively or with ARCH, CROSS_COMPILE and KDIR.

KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local

KERNEL_RELEASE = $(shell sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' $(KDIR)/include/generated/utsrelease.h)
MODULE_DIR = $(DESTDIR)/lib/modules/$(KERNEL_RELEASE)/updates
MODULES := panel-vbyone.ko vbyone-encoder.ko vbyone-amlogic-encoder.ko vbyone-rk628-monitor.ko
# A DESTDIR without the kernel's own modules is a package's, which is indexed once installed.
DEPMOD = $(if $(if $(DESTDIR),$(wildcard $(dir $(MODULE_DIR))modules.order),always), \
	PATH="$$PATH:/usr/sbin:/sbin" depmod -b $(abspath $(DESTDIR)/) $(KERNEL_RELEASE))

# Debian's libraries are fetched for Debian's cross compilers, unless SYSROOT names others.
TRIPLE_arm64 := aarch64-linux-gnu
TRIPLE_armhf := arm-linux-gnueabihf
DEBIAN_CROSS := $(if $(SYSROOT),,$(strip \
	$(foreach arch,arm64 armhf,$(if $(filter $(TRIPLE_$(arch))-,$(CROSS_COMPILE)),$(arch)))))
TOOLS := $(or $(DEBIAN_CROSS),$(if $(CROSS_COMPILE),cross,host))

# $(call configure,FOLDER,OPTIONS)
configure = mkdir -p build/$1 && flock build/$1 \
	cmake -S userspace -B build/$1 -G Ninja --log-level=WARNING \
	-DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE=-O2 --no-warn-unused-cli \
	$(if $(shell command -v ccache),-DCMAKE_CXX_COMPILER_LAUNCHER=ccache) $2 >/dev/null
# $(call cross,PREFIX,SYSROOT)
cross = --toolchain $(CURDIR)/scripts/cross.cmake -DCROSS_COMPILE=$1 -DSYSROOT=$(abspath $2)
# $(call step,NAME) before a command puts one line in place of its output, where STEPS is set.
step = $(if $(STEPS),scripts/step $1)
# $(call ninja,FOLDER,TARGETS). Two at once in a folder would corrupt it.
ninja = flock build/$1 ninja -C build/$1 -j$(JOBS) $(if $(QUIET),--quiet) $2

.PHONY: all modules tools install install-modules install-tools uninstall have-kdir
all: modules tools ## build the modules and panelctl

have-kdir:
	@test -e $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR): install them, or set KDIR." \
		"To try the product without a board, run 'make demo'." >&2; exit 1; }

modules: have-kdir ## build the modules in build/modules/KERNEL-RELEASE
	+@scripts/build-modules build/modules/$(KERNEL_RELEASE) . -C $(KDIR) modules

tools: configure-$(TOOLS) ## build build/host/panelctl
	@$(call ninja,$(TOOLS),panelctl)

.PHONY: configure-host configure-cross configure-arm64 configure-armhf
configure-host: packages-build packages-tools
	@$(call configure,host)

configure-cross: packages-build
	@$(call configure,cross,$(call cross,$(CROSS_COMPILE),$(SYSROOT)))

configure-arm64 configure-armhf: configure-%: packages-build packages-% sysroot-%
	@$(call configure,$*,$(call cross,$(TRIPLE_$*)-,build/sysroot/$*))

sysroot-%:
	@scripts/fetch-sysroot $*

install: install-modules install-tools ## install both, under DESTDIR and PREFIX

# Not every kernel gets each of them.
install-modules: modules
	install -D -m 644 -t $(MODULE_DIR) build/modules/$(KERNEL_RELEASE)/drivers/*.ko
	$(DEPMOD)

install-tools: tools
	DESTDIR=$(DESTDIR) cmake --install build/$(TOOLS) --prefix $(PREFIX)

# A trial installation names the files for this PREFIX.
uninstall: have-kdir tools ## remove what `make install` installed
	rm -f $(MODULES:%=$(MODULE_DIR)/%)
	$(DEPMOD)
	DESTDIR=build/$(TOOLS)/trial cmake --install build/$(TOOLS) --prefix $(PREFIX) >/dev/null
	sed 's|^|$(DESTDIR)|' build/$(TOOLS)/install_manifest.txt | xargs -d '\n' rm -f
	rmdir --ignore-fail-on-non-empty $(addprefix $(DESTDIR)$(PREFIX)/,libexec/panelctl share/panelctl) \
		2>/dev/null || true
