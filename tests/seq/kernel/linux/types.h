/* SPDX-License-Identifier: GPL-2.0-only */
/* All that drivers/seq needs of the kernel. */
#ifndef VBYONE_TESTS_TYPES_H
#define VBYONE_TESTS_TYPES_H

#include <stdbool.h>

#define u32 unsigned int
#define s64 long long

#endif
