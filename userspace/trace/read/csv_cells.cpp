// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_cells.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/text.hpp"
#include "trace/quantity.hpp"

namespace vbyone::trace {
namespace {

// Digits may stand in groups, with spaces between.
std::optional<double> parse_with_unit(std::string_view cell,
                                      std::optional<double> (*parse)(std::string_view)) {
  constexpr std::size_t kLongestCell = 64;
  if (cell.size() > kLongestCell || cell.empty() || is_digit(cell.back())) return std::nullopt;
  std::string packed(cell);
  std::erase(packed, ' ');
  return parse(packed);
}

}  // namespace

void split_cells(std::string_view line, char delimiter, std::vector<std::string_view>& cells) {
  const auto is_padding = [](char c) { return c == ' ' || c == '\t'; };
  cells.clear();
  std::size_t at = 0;
  do {
    if (at + 1 < line.size() && line[at + 1] == delimiter && is_digit(line[at])) {
      cells.emplace_back(&line[at], 1);  // a logic level: nothing to trim
      at += 2;
      continue;
    }
    while (at < line.size() && line[at] == ' ') ++at;
    std::size_t end = at;
    if (at < line.size() && line[at] == '"') {
      // A doubled quote closes the quotes and opens them again.
      for (bool quoted = false; end < line.size() && (quoted || line[end] != delimiter); ++end) {
        quoted ^= line[end] == '"';
      }
    } else {
      while (end < line.size() && line[end] != delimiter) ++end;
    }
    std::string_view cell = line.substr(at, end - at);
    while (!cell.empty() && is_padding(cell.back())) cell.remove_suffix(1);
    while (!cell.empty() && is_padding(cell.front())) cell.remove_prefix(1);
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
      cell = trim(cell.substr(1, cell.size() - 2));
    }
    cells.push_back(cell);
    at = end + 1;
  } while (at <= line.size());
}

bool is_csv_comment(std::string_view line) {
  const std::size_t first = line.find_first_not_of(' ');
  if (first == line.npos || (line[first] != ';' && line[first] != '#' && line[first] != '%')) {
    return false;
  }
  // A row whose first cell is empty or a spreadsheet's error must not vanish as a comment.
  for (const std::string_view error : {"#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?", "#NUM!"}) {
    if (line.starts_with(error)) return false;
  }
  return line[first] != ';' || line.find_first_not_of("; 0123456789+-.,eE") != line.npos;
}

Row cells_of(std::string_view line, char delimiter) {
  Row cells;
  split_cells(line, delimiter, cells);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::string_view cell_at(const Row& row, std::size_t index) {
  return index < row.size() ? row[index] : std::string_view();
}

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> folded_names) {
  return std::find(folded_names.begin(), folded_names.end(), fold_name(name)) != folded_names.end();
}

std::optional<double> cell_in_seconds(std::string_view cell) {
  return parse_with_unit(cell, parse_seconds);
}
std::optional<double> cell_in_volts(std::string_view cell) {
  return parse_with_unit(cell, parse_volts);
}

std::optional<double> over_range_in(std::string_view cell) {
  // The sign for infinity, in UTF-8.
  if (!is_one_of(cell, {"\xe2\x88\x9e", "inf", "infinity", "1inf", "1inf00", "over", "overrange",
                        "overload", "ol"})) {
    return std::nullopt;
  }
  return std::copysign(std::numeric_limits<double>::infinity(), cell.starts_with('-') ? -1 : 1);
}

double last_digit_of(std::string_view number) {
  const std::size_t end = std::min(number.find_first_of("eE"), number.size());
  const std::size_t point = number.find_first_of(".,");
  const double decimals = point < end ? static_cast<double>(end - point - 1) : 0;
  const double exponent =
      end < number.size() ? parse_number(number.substr(end + 1)).value_or(0) : 0;
  return std::pow(10, exponent - decimals);
}

}  // namespace vbyone::trace
