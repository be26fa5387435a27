// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/records/csv.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace vbyone::records {
namespace {

constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
constexpr std::string_view kFormulaSigns = "=+-@";
constexpr size_t kShortestMonth = 3;
constexpr size_t kLongestDatePart = 4;

// As in SEP1 or Okt-26. The names of the months depend on the reader's language, so any word
// counts.
bool may_be_date(std::string_view text) {
  const size_t word = text.find_first_not_of(kLetters);
  if (word == std::string_view::npos || word < kShortestMonth) return false;
  size_t digits = 0;
  for (const char character : text.substr(word)) {
    const bool is_digit = character >= '0' && character <= '9';
    digits = is_digit ? digits + 1 : 0;
    const bool is_separator = std::string_view(" -/.,:").find(character) != std::string_view::npos;
    if (digits > kLongestDatePart || (!is_digit && !is_separator)) return false;
  }
  return true;
}

bool stays_text(std::string_view text) {
  if (text == "%") return true;
  return kLetters.find(text.front()) != std::string_view::npos && !may_be_date(text) &&
         !equals_ignoring_case(text, "true") && !equals_ignoring_case(text, "false");
}

template <typename Number>
std::string csv_number(const std::optional<Number>& number) {
  return number ? fmt::format("{}", *number) : "";
}

std::string csv_time(const std::string& time) {
  const bool is_ours = time.ends_with('Z') && !time.starts_with('-') &&
                       time.find_first_not_of("0123456789-:.TZ") == std::string::npos;
  return is_ours ? time : csv_text(time);
}

std::string csv_readings(const Entry& entry) {
  std::string list;
  for (const auto& [code, flicker] : entry.readings) {
    add_to_list(list, fmt::format("code {}: {}", code, flicker));
  }
  return csv_text(list);
}

}  // namespace

std::string csv_text(std::string_view text) {
  if (text.empty()) return "";
  std::string cell = stays_text(text) ? "\"" : "\"'";
  // Where the list separator is a semicolon, a spreadsheet starts a cell there in spite of quotes.
  bool may_start_cell = false;
  for (const char character : printable(text)) {
    if (may_start_cell && kFormulaSigns.find(character) != std::string_view::npos) cell += '\'';
    may_start_cell = character == ';' || (may_start_cell && (character == ' ' || character == '"'));
    cell.append(character == '"' ? 2 : 1, character);
  }
  return cell + '"';
}

std::string to_csv(const std::vector<Entry>& entries) {
  std::string csv =
      "\ufefftime,serial,result,code_before,code_after,best_code,flicker,max_flicker,unit,method,"
      "pattern,panel,bus,error,readings\r\n";
  for (const Entry& entry : entries) {
    for (const std::string& cell :
         {csv_time(entry.time), csv_text(entry.serial), csv_text(entry.result),
          csv_number(entry.code_before), csv_number(entry.code_after), csv_number(entry.best_code),
          csv_number(entry.flicker), csv_number(entry.max_flicker), csv_text(entry.unit),
          csv_text(entry.method), csv_text(entry.pattern), csv_text(entry.panel),
          csv_number(entry.bus), csv_text(entry.error)}) {
      csv += cell + ',';
    }
    csv += csv_readings(entry) + "\r\n";
  }
  return csv;
}

}  // namespace vbyone::records
