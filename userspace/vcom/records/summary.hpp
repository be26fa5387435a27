// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <map>

#include "support/json.hpp"
#include "vcom/records/reader.hpp"

namespace vbyone::records {

// Of the codes in the cells that passed.
struct Spread {
  int min = 0;
  int max = 0;
  double median = 0;
  double mean = 0;
  double deviation = 0;  // the standard one, of these cells and not of a larger batch
};

// Runs with one serial are one cell, and a run without a serial is a cell of its own. A cell's last
// run that stored or failed decides it: one that only measured decides nothing.
struct Summary {
  int runs = 0;
  int damaged_lines = 0;
  int passed = 0;
  int passed_first_time = 0;
  int failed = 0;
  int only_measured = 0;
  std::map<std::string, int> failures;  // failed cells, by result
  std::map<int, int> codes;             // passed cells, by stored code

  int cells() const { return passed + failed + only_measured; }
  // Of the cells that passed or failed.
  std::optional<double> percent(int count) const;
  std::optional<Spread> spread() const;
};

Summary summarise(const Contents& contents);

std::string to_text(const Summary& summary);
Json to_json(const Summary& summary);

}  // namespace vbyone::records
