# SPDX-License-Identifier: GPL-2.0-only
vbyone_library(search)
# The fit is all arithmetic, and far too slow unoptimised.
target_compile_options(vbyone_search PRIVATE -O2)
