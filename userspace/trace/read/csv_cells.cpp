// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_cells.hpp"

#include "support/text.hpp"

namespace vbyone::trace {

void split_cells(std::string_view line, char delimiter, std::vector<std::string_view>& cells) {
  const auto is_padding = [](char c) { return c == ' ' || c == '\t'; };
  cells.clear();
  std::size_t at = 0;
  do {
    if (at + 1 < line.size() && line[at + 1] == delimiter && line[at] >= '0' && line[at] <= '9') {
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

}  // namespace vbyone::trace
