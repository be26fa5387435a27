// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "vcom/records/reader.hpp"

namespace vbyone::records {

// One quoted cell that a spreadsheet shows as text. An apostrophe goes before whatever it would
// take for a formula, a number, a date or a truth value.
std::string csv_text(std::string_view text);

// A header and a row for each run, with CRLF and the byte-order mark that Excel needs for UTF-8.
std::string to_csv(const std::vector<Entry>& entries);

}  // namespace vbyone::records
