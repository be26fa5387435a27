# SPDX-License-Identifier: GPL-2.0-only

.PHONY: bench-search
bench-search: configure-tests ## compare the VCOM search with a sweep and golden-section search
	@$(call ninja,host,search-bench)
	@build/host/search-bench
