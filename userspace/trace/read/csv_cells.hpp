// SPDX-License-Identifier: GPL-2.0-only
// One line of a CSV file.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace vbyone::trace {

// The cells are trimmed and lose their quotes.
void split_cells(std::string_view line, char delimiter, std::vector<std::string_view>& cells);

bool is_csv_comment(std::string_view line);

using Row = std::vector<std::string_view>;

// Without the empty cells at its end.
Row cells_of(std::string_view line, char delimiter);
std::string_view cell_at(const Row& row, std::size_t index);
bool is_one_of(std::string_view name, std::initializer_list<std::string_view> folded_names);

// A cell that is no plain number. "100.000 000 ms" gives seconds, and "800mV" volts.
std::optional<double> cell_in_seconds(std::string_view cell);
std::optional<double> cell_in_volts(std::string_view cell);
// Infinity, with its sign, if the cell is an instrument's mark for a sample that is over range.
std::optional<double> over_range_in(std::string_view cell);
// What the last digit of a number is worth: 0.001 for "1.250", and 0.0001 for "1.2500E+00".
double last_digit_of(std::string_view number);

}  // namespace vbyone::trace
