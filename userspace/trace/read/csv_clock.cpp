// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_clock.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "trace/quantity.hpp"

namespace vbyone::trace {
namespace {

// In a list of changes, all times lie on the sample grid. But rounding hides a fast grid, and a
// few round numbers suggest a slow one by chance.
constexpr Time kFinestGrid = 100;
constexpr Time kCoarsestGrid = 100'000;
// An export of a time range starts and ends off the grid, so a longer one is judged by the rest.
constexpr std::int64_t kStepsForInnerGrid = 10;
// A row that was spread is off by up to a sample, as is the other end of an interval.
constexpr Time kSamplesOfSpreadDoubt = 3;
// Steps up to this many times the mean are still those of one clock, that of a slow logger.
constexpr Time kLongestJitteredStep = 4;

// Times with three digits or more differ by no more than this from the next that can be printed.
Time widest_rounding(Time time) { return std::max(kMillisecond, std::abs(time) / 99); }

}  // namespace

CsvClock::CsvClock(std::optional<double> stated_period) {
  if (stated_period) stated_period_ = to_resolution(*stated_period);
}

void CsvClock::add(std::span<CsvRow> rows, std::optional<Time> next) {
  for (const CsvRow& row : rows) {
    has_samples_ |= row.is_sample;
    has_volts_ |= row.in_volts != 0;
  }
  for (std::size_t at = 0, end = 0; at < rows.size(); at = end) {
    const Time time = rows[at].time;
    while (end < rows.size() && rows[end].time == time) ++end;
    if (end - at > 1) {
      // The first time may have lost some of its rows, so the second shows the step.
      std::size_t after = end;
      while (!printed_ && after < rows.size() && rows[after].time == rows[end].time) ++after;
      if (after > end)
        spread_step_ = (rows[end].time - time) / static_cast<Time>(std::max(after - end, end - at));
      spread(rows.subspan(at, end - at), end < rows.size() ? rows[end].time : next);
    }
    printed_ = time;
  }
  for (const CsvRow& row : rows) add_step(row);
}

void CsvClock::spread(std::span<CsvRow> rows, std::optional<Time> next) {
  const Time time = rows[0].time;
  const Time gap = std::max(printed_ ? time - *printed_ : 0, next ? *next - time : 0);
  // Otherwise they are changes at one instant, or the two ends of a step.
  const Time digit = rows[1].last_digit;
  if (!has_samples_ || gap < 2 || gap > digit + digit / 100 || gap > widest_rounding(time)) return;
  rounding_ = std::max(rounding_.value_or(0), gap);

  const auto count = static_cast<Time>(rows.size());
  const Time from = printed_ ? *printed_ + (time - *printed_) / 2 : 0;
  const Time to = next ? time + (*next - time) / 2 : 0;
  double step = static_cast<double>(spread_step_ > 0 ? spread_step_ : gap / count);
  if (printed_ && next) step = static_cast<double>(to - from) / static_cast<double>(count);
  if (!next && steps_ > 0)
    step = std::min(step, static_cast<double>(digit) / static_cast<double>(count));
  spread_step_ = static_cast<Time>(step);
  for (Time n = 0; n < count; ++n) {
    const double place = static_cast<double>(printed_ ? n : n - count) + 0.5;
    rows[static_cast<std::size_t>(n)].time =
        (printed_ ? from : to) + static_cast<Time>(place * step);
  }
}

void CsvClock::add_step(const CsvRow& row) {
  if (row.last_digit > 0 && row.time != 0) {
    const bool differs = last_digit_ > 0 && last_digit_ != row.last_digit && !row.has_exponent;
    has_steady_digits_ = has_steady_digits_ && !row.has_few_digits && !differs;
    last_digit_ = std::max(last_digit_, std::min(row.last_digit, kSecond));
  }
  const Time step = row.time - std::exchange(latest_, row.time);
  if (!first_) {
    first_ = row.time;
    return;
  }
  if (step <= 0) return;
  if (++steps_ == 1) shortest_step_ = step;
  // Times are rounded when printed, so the steps of a steady clock differ a little.
  const Time slack =
      std::max(shortest_step_ / 10, has_samples_ ? std::min(last_digit_, shortest_step_) : 0);
  even_ = even_ && std::abs(step - shortest_step_) <= slack;
  shortest_step_ = std::min(shortest_step_, step);
  longest_step_ = std::max(longest_step_, step);
  if (grid_ > kFinestGrid) grid_ = std::gcd(grid_, step);
  if (steps_ > 2 && inner_grid_ > kFinestGrid) inner_grid_ = std::gcd(inner_grid_, last_step_);
  last_step_ = step;
}

Clock CsvClock::clock() const {
  const Time mean =
      steps_ > 0 ? std::clamp<Time>((latest_ - first_.value_or(0)) / steps_, 1, kSecond) : 0;
  if (rounding_ && mean > 0) return {kSamplesOfSpreadDoubt * mean, mean, true};

  // An export may hold fewer samples than the instrument took, at the rate that it states.
  const bool is_even = even_ && steps_ > 0 && (has_volts_ || (has_samples_ && !stated_period_));
  if (is_even) {
    const Time longest = std::min(longest_step_, kSecond);
    const Time wobble = longest - std::min(shortest_step_, longest);
    return {std::max(longest + (wobble > mean / 100 ? wobble : 0), stated_period_.value_or(0)),
            mean, true};
  }
  const Time digit = has_steady_digits_ ? last_digit_ : 0;
  const bool lists_samples = has_volts_ && has_samples_;
  if (stated_period_)
    return {std::max(*stated_period_, std::min(digit, grid_)), *stated_period_, lists_samples};
  if (lists_samples) {
    const bool is_jittered = longest_step_ <= kLongestJitteredStep * mean;
    return {std::clamp(std::max(shortest_step_, digit), Time{1}, kSecond), is_jittered ? mean : 0,
            true};
  }
  const Time grid = steps_ >= kStepsForInnerGrid ? inner_grid_ : grid_;
  return {std::max(std::clamp(grid, kFinestGrid, kCoarsestGrid), digit)};
}

}  // namespace vbyone::trace
