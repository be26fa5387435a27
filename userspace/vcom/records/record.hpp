// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>

#include "support/json.hpp"
#include "vcom/search/search.hpp"

namespace vbyone::records {

// Raise it only when a field changes its meaning. New fields and results need no new version.
inline constexpr int kRecordVersion = 1;

inline constexpr size_t kMaxSerialLength = 256;

enum class Outcome {
  kStored,
  kAlreadyStored,
  kNotStored,  // all went well, and no store was asked for
  kOverLimit,
  kFlat,
  kAtEdge,
  kUnclear,
  kError,
  kInterrupted,
  kKilled,
};

// What became of one cell. Whatever the run did not get as far as is empty.
struct Record {
  std::chrono::system_clock::time_point time = std::chrono::system_clock::now();
  std::optional<std::string> serial;
  std::optional<std::string> panel;
  int bus = 0;
  std::string method;  // meter, ca410, ca310, sensor, eye or given
  std::optional<std::string> pattern;
  std::optional<int> code_before;  // both are stored codes
  std::optional<int> code_after;
  std::optional<int> best_code;
  std::optional<double> flicker;  // at best_code
  std::optional<double> max_flicker;
  std::optional<std::string> unit;
  std::vector<search::Reading> readings;
  Outcome outcome = Outcome::kKilled;  // true of any draft that ends up in the log
  std::optional<std::string> error;
};

// As the log spells it.
const char* name_of(Outcome outcome);

// Without white space or NULs at either end, or a byte-order mark at the start.
std::string_view trim_line(std::string_view line);

// Without the CR or LF of a barcode reader. None if it is empty or too long.
std::optional<std::string> tidy_serial(std::string_view text);

Json to_json(const Record& record);

}  // namespace vbyone::records
