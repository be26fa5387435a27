// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "trace/quantity.hpp"
#include "trace/read/csv_cells.hpp"
#include "trace/read/csv_layout.hpp"
#include "trace/read/sampler.hpp"
#include "trace/read/sigrok.hpp"

namespace vbyone::trace {
namespace {

// Works out the resolution of a file that does not state its sample rate.
class ResolutionEstimate {
 public:
  // `is_sample`: a list of changes would not have this row.
  Time add_row(Time time, bool is_sample) {
    const std::optional<Time> previous = std::exchange(previous_, time);
    if (previous && time > *previous) {
      const Time step = time - *previous;
      if (shortest_step_ == 0) shortest_step_ = step;
      // Times are rounded when printed, so the steps of a steady clock differ a little.
      even_ = even_ && std::abs(step - shortest_step_) <= shortest_step_ / 10;
      shortest_step_ = std::min(shortest_step_, step);
      longest_step_ = std::max(longest_step_, step);
      lists_samples_ |= is_sample;
      if (grid_ > kFinestGrid) grid_ = std::gcd(grid_, step);
    }
    if (lists_samples_ && even_) return std::clamp<Time>(longest_step_, 1, kSecond);
    return std::clamp(grid_, kFinestGrid, kCoarsestGrid);
  }

  // Once this is false, `is_sample` no longer matters.
  bool undecided() const { return even_ && !lists_samples_; }

 private:
  // In a list of changes, all times lie on the sample grid. But rounding hides a fast grid, and a
  // few round numbers suggest a slow one by chance.
  static constexpr Time kFinestGrid = 100;
  static constexpr Time kCoarsestGrid = 100'000;

  std::optional<Time> previous_;
  Time shortest_step_ = 0;
  Time longest_step_ = 0;
  Time grid_ = kSecond;
  bool even_ = true;
  bool lists_samples_ = false;
};

class CsvReader {
 public:
  CsvReader(LineReader& lines, const Options& options, SampleSink& sink)
      : lines_(lines),
        layout_(read_csv_layout(lines, options)),
        assignment_(assign_channels(layout_.channels, options, lines)),
        sampler_(assignment_, options, lines, sink) {
    for (const Signal signal : kSignals) {
      const std::optional<std::size_t> channel = assignment_[signal];
      if (!channel) continue;
      const CsvLayout::Column& column = layout_.columns[*channel];
      const bool in_volts = column.volts || options.thresholds.contains(signal);
      probes_.push_back({signal, column.index, column.volts.value_or(1), in_volts});
    }
    if (layout_.sample_period) sampler_.set_resolution(to_resolution(*layout_.sample_period));
  }

  void read() {
    while (const std::optional<std::string_view> line = lines_.next()) {
      if (is_csv_comment(*line) || is_sigrok_remark(*line)) continue;
      split_cells(*line, layout_.delimiter, cells_);
      const std::size_t cell_count = cells_.size();
      while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
      if (cells_.empty()) continue;
      if (cell_count < layout_.cell_count || cells_.size() > layout_.most_cells) {
        lines_.fail(fmt::format("expected {} values, but the row has {}: {}", layout_.cell_count,
                                cells_.size(), excerpt(*line)));
      }
      if (lines_.unterminated() && cells_.size() < layout_.cell_count) {
        lines_.fail("the last row is incomplete; remove it");
      }
      cells_.resize(layout_.most_cells);
      read_row(*line);
    }
    for (const Probe& probe : probes_) {
      if (!probe.has_values) {
        lines_.fail_file(fmt::format("the column of {0} is empty; leave it out with --map {0}=",
                                     signal_name(probe.signal)));
      }
    }
    sampler_.finish();
  }

 private:
  struct Probe {
    Signal signal;
    std::size_t column;
    double volts_per_unit;
    bool in_volts;  // or else in logic levels, as far as the file has shown
    bool has_values = false;
    std::uint64_t first_logic_high = 0;  // the row, counted from 1
  };

  Time time_of_row() {
    if (layout_.time_column) {
      const std::string_view cell = cells_[*layout_.time_column];
      for (const std::size_t column : layout_.repeated_time_columns) {
        if (cells_[column] == cell || cells_[column].empty()) continue;
        lines_.fail("the channels have different times; export them with one time column");
      }
      if (rows_ == 0) first_timestamp_ = parse_timestamp(cell);
      if (first_timestamp_) return since_first_row(cell, *first_timestamp_);
    }
    const double steps =
        layout_.time_column ? number_in(*layout_.time_column) : static_cast<double>(rows_);
    const std::optional<Time> time =
        to_time(layout_.start_seconds + steps * layout_.seconds_per_step);
    if (!time) lines_.fail("the time is out of range; check the unit of the time column");
    return *time;
  }

  Time since_first_row(std::string_view cell, Time first) const {
    const std::optional<Time> time = parse_timestamp(cell);
    if (!time)
      lines_.fail("expected a time like that of the first row, but found " + excerpt(cell));
    return *time - first;
  }

  void read_row(std::string_view line) {
    const Time time = time_of_row();
    ++rows_;
    for (Probe& probe : probes_) reconsider_one_volt(probe);
    sampler_.move_to(time);

    bool any_volts = false;
    for (Probe& probe : probes_) {
      // An oscilloscope leaves a cell empty where one channel's record is shorter than another's.
      if (!cells_[probe.column].empty()) read_value(probe);
      any_volts |= probe.in_volts;
    }
    if (!layout_.sample_period) {
      const bool is_sample = any_volts || (estimate_.undecided() && repeats_previous_row(line));
      sampler_.set_resolution(estimate_.add_row(time, is_sample));
    }
  }

  // A ramp may pass through exactly 1 V. That shows in the next row, before the 1 is passed on.
  void reconsider_one_volt(Probe& probe) {
    if (probe.in_volts || probe.first_logic_high == 0 || probe.first_logic_high + 1 != rows_)
      return;
    const double value = parse_decimal(cells_[probe.column]).value_or(0);
    if (value == 0 || value == 1) return;
    probe.in_volts = true;
    sampler_.set_volts(probe.signal, 0);
    sampler_.set_volts(probe.signal, 1);
  }

  void read_value(Probe& probe) {
    const double value = number_in(probe.column);
    probe.has_values = true;
    if (!probe.in_volts && (value == 0 || value == 1)) {
      if (value == 1 && probe.first_logic_high == 0) probe.first_logic_high = rows_;
      sampler_.set_level(probe.signal, to_level(value == 1));
      return;
    }
    if (!probe.in_volts && probe.first_logic_high != 0) {
      lines_.fail(fmt::format(
          "{0} has been 0 or 1 so far, and is now {1}; if it is in volts, give --threshold "
          "{0}=VOLTS",
          signal_name(probe.signal), excerpt(cells_[probe.column])));
    }
    probe.in_volts = true;
    const Level before = sampler_.level(probe.signal);
    sampler_.set_volts(probe.signal, value * probe.volts_per_unit);
    // 12.0 that is cut to 1 is still a number.
    if (lines_.unterminated() && probe.column + 1 == layout_.cell_count &&
        sampler_.level(probe.signal) != before) {
      lines_.fail("the last value makes an edge but may be incomplete; end the line or remove it");
    }
  }

  double number_in(std::size_t column) const {
    // Most cells of a logic capture are one digit.
    const std::string_view cell = cells_[column];
    if (cell.size() == 1 && cell[0] >= '0' && cell[0] <= '9') return cell[0] - '0';
    const std::optional<double> number = parse_decimal(cell);
    if (!number) refuse_cell(column);
    return *number;
  }

  [[noreturn]] void refuse_cell(std::size_t column) const {
    lines_.fail(fmt::format("expected a number in column {}, but found {}", column + 1,
                            excerpt(cells_[column])));
  }

  // In all but its time. A list of changes never does.
  bool repeats_previous_row(std::string_view line) {
    if (!layout_.time_column) return true;
    const std::string_view time = cells_[*layout_.time_column];
    const auto time_at = static_cast<std::size_t>(time.data() - line.data());
    values_.assign(line.substr(0, time_at)).append(line.substr(time_at + time.size()));
    values_.swap(previous_values_);
    return values_ == previous_values_;
  }

  LineReader& lines_;
  const CsvLayout layout_;
  const Assignment assignment_;
  Sampler sampler_;
  std::vector<Probe> probes_;
  std::vector<std::string_view> cells_;
  std::uint64_t rows_ = 0;
  std::optional<Time> first_timestamp_;
  ResolutionEstimate estimate_;
  std::string values_;
  std::string previous_values_;
};

}  // namespace

void read_csv(LineReader& lines, const Options& options, SampleSink& sink) {
  CsvReader(lines, options, sink).read();
}

}  // namespace vbyone::trace
