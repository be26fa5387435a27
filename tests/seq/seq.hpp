// SPDX-License-Identifier: GPL-2.0-only
// The driver's sequencer, for C++.
#pragma once

using u32 = unsigned int;
using s64 = long long;

extern "C" {
#include "../../drivers/seq/seq.h"
}
