// SPDX-License-Identifier: GPL-2.0-only
// One line of a CSV file.
#pragma once

#include <string_view>
#include <vector>

namespace vbyone::trace {

// The cells are trimmed and lose their quotes.
void split_cells(std::string_view line, char delimiter, std::vector<std::string_view>& cells);

bool is_csv_comment(std::string_view line);

}  // namespace vbyone::trace
