// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstddef>
#include <string>

#include "seq/explorer/world.hpp"

namespace vbyone::explorer {

struct Result {
  std::string failure;  // empty, or what went wrong and the events that led to it
  std::size_t states = 0;
  Breaches breaches;
};

// Visits every state that the scenario can reach, breadth first. Too many are a failure.
Result explore(const Scenario& scenario, std::size_t most_states = 30'000'000);

// Makes random moves in real time. `states` counts the moves.
Result walk(const Scenario& scenario, unsigned seed, std::size_t moves);

}  // namespace vbyone::explorer
