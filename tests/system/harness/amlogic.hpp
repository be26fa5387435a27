// SPDX-License-Identifier: GPL-2.0-only
// A panel on the model of Amlogic's LCD driver, tests/board/module/amlogic.c.
#pragma once

#include "harness/tree.hpp"

namespace vbyone::test {

// Puts the model, as output `index`, in `wiring.soc`, and vbyone-amlogic-encoder in
// `wiring.encoder`. There is no DRM device: write to the slot's file "amlogic".
void fit_amlogic(Wiring& wiring, int index = 0);

}  // namespace vbyone::test
