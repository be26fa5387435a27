# SPDX-License-Identifier: GPL-2.0-only
# The Debian packages, and the test of both ways to install the product.

.PHONY: deb test-packages test-packages-deb test-packages-source
deb: packages-build packages-tools packages-deb ## build the Debian packages in build/deb [DEB_ARCH=arm64]
	@scripts/build-debs $(DEB_ARCH)

test-packages: ## as root: install by each route in a clean arm64 root, and boot it
	@scripts/run-checks test-packages-deb test-packages-source

# The root installs its kernel from the archive, which may have dropped the one in the cache.
test-packages-deb: override DEB_ARCH = arm64
test-packages-deb: deb
test-packages-deb test-packages-source: test-packages-%: packages-deb packages-chroot
	@$(MAKE) guest-modules KERNEL=$(KERNEL)-newest
	@scripts/check status $@ env KERNEL=$(KERNEL)-newest tests/packages/run $*
