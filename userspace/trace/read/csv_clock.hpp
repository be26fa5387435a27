// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <span>

#include "trace/capture.hpp"

namespace vbyone::trace {

// The values of the panel's signals in one row of a table.
struct CsvRow {
  Time time = 0;
  // What the last digit of its time is worth. Only set where that matters: in the first rows, for
  // a number with an exponent, and when the row before has the same time.
  Time last_digit = 0;
  bool has_few_digits = false;  // as when typed, so the last one says nothing of rounding
  bool has_exponent = false;
  bool is_sample = false;  // a list of changes would not have this row
  SignalSet present = 0;
  SignalSet in_volts = 0;
  PerSignal<double> values{};
};

// Works out how well a table tells time, and gives back the times that rounding took.
class CsvClock {
 public:
  explicit CsvClock(std::optional<double> stated_period);

  // Takes the next rows, in which each time is there with all of its rows. `next` is the time that
  // follows them. Rows that share a rounded time are spread over what it stands for.
  void add(std::span<CsvRow> rows, std::optional<Time> next);

  Clock clock() const;
  // Once this is false, `is_sample` no longer matters.
  bool wants_samples(bool has_volts) const { return !has_samples_ && (even_ || has_volts); }
  // The step of the times as they were printed, if rows had to be spread.
  std::optional<Time> rounding() const { return rounding_; }

 private:
  void spread(std::span<CsvRow> rows, std::optional<Time> next);
  void add_step(const CsvRow& row);

  std::optional<Time> stated_period_;
  bool has_samples_ = false;
  bool has_volts_ = false;

  std::optional<Time> printed_;  // the latest time, as it was in the file
  std::optional<Time> rounding_;
  Time spread_step_ = 0;

  std::optional<Time> first_;
  Time latest_ = 0;
  std::int64_t steps_ = 0;
  Time shortest_step_ = 0;
  Time longest_step_ = 0;
  Time grid_ = kSecond;
  Time inner_grid_ = kSecond;  // without the first step and the last
  Time last_step_ = 0;
  bool even_ = true;
  Time last_digit_ = 0;
  bool has_steady_digits_ = true;
};

}  // namespace vbyone::trace
