// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "board.hpp"
#include "trace/options.hpp"

namespace vbyone::trace::simulator {

// What an engineer would hand to check-trace.
struct Recording {
  std::string file;
  Options options;
  std::string setup;  // in words
  double from = 0;    // in milliseconds
  double to = 0;
  bool has_wrong_probe = false;  // that --scale does not correct
};

// Two or four channels, 8 to 12 bits, and 600 to 200,000 points.
Recording record_with_oscilloscope(const SimulatedBoard& board, Dice& dice);
// Up to all signals, at 1 kS/s to 24 MS/s.
Recording record_with_analyser(const SimulatedBoard& board, Dice& dice);

}  // namespace vbyone::trace::simulator
