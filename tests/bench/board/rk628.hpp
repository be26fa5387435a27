// SPDX-License-Identifier: GPL-2.0-only
#pragma once

namespace vbyone::test {

// Prints an RK628's monitor beside the two latencies. Returns whether every target is met.
bool compare_rk628();

}  // namespace vbyone::test
