// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "vcom/instrument/limit.hpp"
#include "vcom/station/cell_log.hpp"
#include "vcom/station/flicker_source.hpp"

namespace vbyone::station {

// What an automatic run does with the code that it finds.
struct Plan {
  std::optional<instrument::Limit> limit;
  bool is_saving = false;
  std::function<void()> after_search = [] {};
  std::function<void(int code)> before_store = [](int) {};  // throws to call the store off

  // Throws UsageError if the limit is not in the unit that the source is known to read in.
  void check(const FlickerSource& source) const;
};

// Lights one cell, searches, judges and stores, and fills in the record as it goes. Call it inside
// CellLog::keep. A cell that fails throws Error, and has its stored code live again.
void tune_automatically(vcom::Connection& chip, FlickerScreen& screen, FlickerSource& source,
                        const Plan& plan, CellLog& log);

// The verdict on a cell that passed.
std::string describe_pass(const records::Record& record);

}  // namespace vbyone::station
