// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <vector>

#include "trace/options.hpp"
#include "trace/read/file_reader.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {

// What the rows above the data say about it.
struct CsvLayout {
  struct Column {
    std::size_t index = 0;
    std::optional<double> volts = {};  // what 1 is worth, if the file names the unit
    std::optional<int> bit = {};       // of the number in the column
  };

  char delimiter = ',';
  std::size_t cell_count = 0;  // up to the last column with a value in the first row
  std::size_t most_cells = 0;
  // A row's time is start_seconds + seconds_per_step * (its time cell, or else its row number).
  std::optional<std::size_t> time_column;
  std::vector<std::size_t> repeated_time_columns;  // some exports give each channel its own
  double start_seconds = 0;
  double seconds_per_step = 1;
  std::optional<double> sample_period;
  bool times_may_count_down = false;

  std::vector<Channel> channels;
  std::vector<Column> columns;  // one for each channel
};

// Reads up to the first row of numbers, and puts that back. Throws Error.
CsvLayout read_csv_layout(LineReader& lines, const Options& options);

}  // namespace vbyone::trace
