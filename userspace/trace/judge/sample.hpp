// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/signal.hpp"

namespace vbyone::trace {

// When an edge was recorded, and by how much the true one may have been earlier or later. The
// capture's resolution is the least that `early` is taken for.
struct Instant {
  Time time = 0;
  Time early = 0;
  Time late = 0;
};

// The levels from one instant on.
struct Sample {
  Instant at;
  Levels levels{};
  SignalSet set = kAllSignals;  // the others are as they were
};

}  // namespace vbyone::trace
