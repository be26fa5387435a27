// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trace/read/csv_cells.hpp"

namespace vbyone::trace {

// The lines above a table's data, sorted by what they are. It points into those lines.
class Preamble {
 public:
  Preamble(const std::vector<std::string>& lines, char delimiter, std::size_t cell_count);

  // The row that starts with one of these names, as "Source,CH1,CH2" does. Empty if none does.
  Row setting(std::initializer_list<std::string_view> folded_names) const;
  // The rest of the first cell that starts with `key`, in any line.
  std::optional<std::string_view> after(std::string_view key) const;

  Row titles;
  Row units;
  Row sigrok_channels;                     // from a comment
  std::optional<std::string_view> sigrok;  // the version that wrote the file
  std::optional<double> sample_rate;

 private:
  void read_comment(std::string_view line);
  void read_rate(std::string_view key, std::string_view value);

  const std::vector<std::string>& lines_;
  char delimiter_;
  std::vector<Row> rows_;
};

bool is_index_name(std::string_view name);
bool is_time_name(std::string_view name);
// "Time [s]", "CH1(V)", "t/ms" or "time_us".
std::pair<std::string_view, std::string_view> split_unit(std::string_view title);

}  // namespace vbyone::trace
