// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "vcom/station/auto_run.hpp"

namespace vbyone::line {

struct Settings {
  std::string log_path;
  station::Picture picture;
  station::Plan plan;
  // Assumed: the datasheet's least time off (t7) is enough for the supply to fall.
  std::chrono::milliseconds discharge{1000};
  bool prints_json = false;
};

// Tunes one cell for each serial on standard input, until that ends. It holds the display
// throughout, so that nothing else powers the connector between cells.
//
// A cell that fails does not end the loop. What would spoil every cell does, by throwing Error: a
// supply that stays on, a log that cannot be written, or a limit in the wrong unit.
void run_loop(vcom::Connection& chip, station::FlickerSource& source, const Settings& settings);

}  // namespace vbyone::line
