// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>

#include "support/json.hpp"
#include "vcom/search/search.hpp"

namespace vbyone::station {

// Raise it only when a field changes its meaning. New fields and results need no new version.
inline constexpr int kRecordVersion = 1;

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
  std::string method;  // meter, sensor or eye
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

Json to_json(const Record& record);

}  // namespace vbyone::station
