// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trace/read/csv_preamble.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {

// The habits of particular instruments' tables.

struct Heading {
  std::string name = {};
  std::string unit = {};
  std::string label = {};            // the name that the user gave to it
  std::optional<double> volts = {};  // what 1 is worth, where the unit does not say
  bool is_data = true;
  // The column holds a number whose bits are the channels from this one on: 8 for D8, D9...
  std::optional<int> first_bit = {};
  int bit_count = 0;
};

// What a table's header says, in terms that all makers share.
struct TableHeader {
  std::vector<Heading> headings;
  std::optional<double> start_seconds = {};
  std::optional<double> sample_period = {};
  bool times_may_count_down = false;
  int rows_above_data = 0;  // where the settings are beside the data
};

// Older Tektronix and Siglent models put their settings in three columns beside the first rows.
// Gives the header and the delimiter if `text`, the start of a file, is such a table.
std::optional<std::pair<TableHeader, char>> find_settings_beside_data(std::string_view text);

// Completes a header from the settings above the data. Throws Error.
void apply_makers_habits(TableHeader& header, const Preamble& preamble, std::size_t cell_count,
                         const LineReader& lines);

}  // namespace vbyone::trace
