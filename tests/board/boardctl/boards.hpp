// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "harness/tree.hpp"

namespace vbyone::test {

// Rewires the first slot as on the board that `make demo BOARD=name` means.
void fit_board(Tree& tree, const std::string& name);

}  // namespace vbyone::test
