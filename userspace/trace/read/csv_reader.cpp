// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/text.hpp"
#include "trace/quantity.hpp"
#include "trace/read/csv_cells.hpp"
#include "trace/read/csv_clock.hpp"
#include "trace/read/csv_layout.hpp"
#include "trace/read/sigrok.hpp"

namespace vbyone::trace {
namespace {

// Rows are read ahead, so that their clock is known before they are judged.
constexpr std::size_t kRowsAhead = 256;
constexpr std::size_t kMostRowsOfOneTime = 16'384;
// A time with fewer decimals may have been typed.
constexpr std::size_t kFewestPrintedDecimals = 3;

class CsvReader final : public FileReader {
 public:
  CsvReader(std::unique_ptr<LineReader> lines, const Options& options,
            std::optional<Time>& first_date)
      : owned_lines_(std::move(lines)),
        options_(options),
        first_date_(first_date),
        layout_(read_csv_layout(lines_, options)) {}

  const std::vector<Channel>& channels() const override { return layout_.channels; }
  bool lists_samples() const override { return clock_.clock().lists_samples; }

  void select(const Taps& taps) override {
    signals_ = signals_in(taps);
    for (const Signal signal : kSignals) {
      const std::optional<Tap>& tap = taps[signal];
      if (!tap) continue;
      const CsvLayout::Column& column = layout_.columns[tap->channel];
      const bool in_volts =
          column.volts || options_.thresholds.contains(signal) || options_.scales.contains(signal);
      probes_.push_back({signal, column, in_volts && !column.bit});
    }
  }

  std::optional<Time> next() override {
    if (delivered_ == ready_) read_ahead();
    return delivered_ < ready_ ? std::optional(rows_[delivered_].time) : std::nullopt;
  }

  void deliver(ValueSink& sink) override {
    const CsvRow& row = rows_[delivered_];
    if (delivered_++ == 0) report_clock(sink, row.time);
    for (Probe& probe : probes_) {
      if (!has(row.present, probe.signal)) continue;
      const double value = row.values[probe.signal];
      if (has(row.in_volts, probe.signal)) {
        sink.set_volts(probe.signal, value);
      } else if (const Level level = to_level(value == 1);
                 level != std::exchange(probe.level, level)) {
        sink.set_level(probe.signal, level);
      }
    }
  }

 private:
  struct Probe {
    Signal signal;
    CsvLayout::Column column;
    bool in_volts;  // or else in logic levels, as far as the file has shown
    bool has_values = false;
    std::uint64_t first_logic_high = 0;  // the row, counted from 1
    double last_volts = 0;
    double last_move = 0;
    Level level = kUnknown;  // as delivered
  };

  void report_clock(ValueSink& sink, Time time) {
    if (const Clock clock = clock_.clock(); clock != std::exchange(reported_, clock))
      sink.set_clock(signals_, clock);
    const std::optional<Time> rounding = clock_.rounding();
    if (!rounding || std::exchange(warned_of_rounding_, true)) return;
    sink.warn(
        {"rounded-times", "",
         fmt::format(
             "the times are rounded to {:g} s, so that rows share them; the samples are taken "
             "to be evenly spaced",
             to_seconds(*rounding)),
         time, time});
  }

  // The rows of the last time stay back, since more of them may follow.
  void read_ahead() {
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(ready_));
    delivered_ = ready_ = 0;
    while (!at_end_ && ready_ < kRowsAhead) {
      at_end_ = !read_row();
      const std::size_t count = rows_.size();
      if (count > 1 &&
          (rows_[count - 1].time != rows_[count - 2].time || count - ready_ > kMostRowsOfOneTime))
        ready_ = count - 1;
    }
    if (at_end_) ready_ = rows_.size();
    clock_.add({rows_.data(), ready_},
               ready_ < rows_.size() ? std::optional(rows_[ready_].time) : std::nullopt);
    for (const Probe& probe : probes_) {
      if (at_end_ && !probe.has_values) {
        lines_.fail_file(fmt::format("the column of {0} is empty; leave it out with --map {0}=",
                                     signal_name(probe.signal)));
      }
    }
  }

  bool read_row() {
    while (const std::optional<std::string_view> line = lines_.next()) {
      if (line->starts_with("#CHANNEL") && row_count_ > 0) {
        lines_.fail("a second channel follows the first; cut the file here, and give both parts");
      }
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
      take_cells(*line);
      return true;
    }
    return false;
  }

  void take_cells(std::string_view line) {
    const Time time = time_of_row();
    ++row_count_;
    CsvRow& row = rows_.emplace_back();
    row.time = time;
    if (row_count_ > 1 && time < latest_) lines_.fail(time_goes_back(latest_, time));
    if (row_count_ <= kRowsAhead || has_exponents_ || time == latest_) note_digits(row);
    latest_ = time;
    for (Probe& probe : probes_) {
      // An oscilloscope leaves a cell empty where one channel's record is shorter than another's.
      if (!cells_[probe.column.index].empty()) read_value(probe, row);
    }
    if (clock_.wants_samples(row.in_volts != 0) && repeats_previous_row(line)) row.is_sample = true;
  }

  void note_digits(CsvRow& row) {
    if (!layout_.time_column || has_dates_ || counts_rows()) return;
    const std::string_view cell = cells_[*layout_.time_column];
    if (cell.empty() || !is_digit(cell.back())) return;
    const std::size_t exponent = std::min(cell.find_first_of("eE"), cell.size());
    const std::size_t point = std::min(cell.find_first_of(".,"), exponent);
    row.has_exponent = exponent < cell.size();
    has_exponents_ |= row.has_exponent;
    row.has_few_digits = exponent - point <= kFewestPrintedDecimals;
    row.last_digit = to_resolution(last_digit_of(cell) * layout_.seconds_per_step);
  }

  bool counts_rows() const { return layout_.sample_period == layout_.seconds_per_step; }

  Time time_of_row() {
    double seconds = static_cast<double>(row_count_) * layout_.seconds_per_step;
    if (layout_.time_column) {
      const std::string_view cell = cells_[*layout_.time_column];
      for (const std::size_t column : layout_.repeated_time_columns) {
        if (cells_[column] == cell || cells_[column].empty()) continue;
        lines_.fail(
            "the channels have different times; export them with one time column, or one file a "
            "channel");
      }
      if (row_count_ == 0) has_dates_ = parse_timestamp(cell).has_value();
      if (has_dates_) return since_first_date(cell);
      if (const std::optional<double> steps = parse_decimal(cell)) {
        seconds = *steps * layout_.seconds_per_step;
      } else if (const std::optional<double> stated = cell_in_seconds(cell)) {
        seconds = *stated;
      } else {
        refuse_cell(*layout_.time_column);
      }
    }
    const std::optional<Time> time = to_time(layout_.start_seconds + seconds);
    if (!time) lines_.fail("the time is out of range; check the unit of the time column");
    // Owon's VDS gives the time that is left until the trigger.
    if (row_count_ == 1 && layout_.times_may_count_down && *time < latest_) {
      counts_down_ = true;
      rows_.front().time = latest_ = -latest_;
    }
    return counts_down_ ? -*time : *time;
  }

  Time since_first_date(std::string_view cell) {
    const std::optional<Time> date = parse_timestamp(cell);
    if (!date)
      lines_.fail("expected a time like that of the first row, but found " + excerpt(cell));
    const Time first = first_date_.value_or(*date);
    first_date_ = first;
    if (std::abs(*date - first) > kLatestTime)
      lines_.fail("the time is out of range; check its year");
    return *date - first;
  }

  void read_value(Probe& probe, CsvRow& row) {
    probe.has_values = true;
    row.present |= bit(probe.signal);
    double& value = row.values[probe.signal];
    const std::string_view cell = cells_[probe.column.index];
    if (probe.column.bit) {
      const std::optional<long long> word = parse_integer(cell);
      if (!word) refuse_cell(probe.column.index);
      value = static_cast<double>(*word >> *probe.column.bit & 1);
      return;
    }
    // Most cells of a logic capture are one digit.
    const bool is_one_digit = cell.size() == 1 && is_digit(cell[0]);
    const std::optional<double> number = is_one_digit ? cell[0] - '0' : parse_decimal(cell);
    if (number && !probe.in_volts && (*number == 0 || *number == 1)) {
      value = *number;
      if (value == 1 && probe.first_logic_high == 0) probe.first_logic_high = row_count_;
      return;
    }
    std::optional<double> volts =
        number ? *number * probe.column.volts.value_or(1) : over_range_in(cell);
    if (!volts) volts = cell_in_volts(cell);
    if (!volts) refuse_cell(probe.column.index);
    value = *volts;
    take_as_volts(probe, row);
  }

  void take_as_volts(Probe& probe, CsvRow& row) {
    if (!probe.in_volts && probe.first_logic_high != 0) {
      // A ramp may pass through exactly 1 V, which shows in the next row.
      if (probe.first_logic_high + 1 != row_count_ || rows_.size() < 2) {
        lines_.fail(
            fmt::format("{0} has been 0 or 1 so far, and is now {1}; if it is in volts, give "
                        "--threshold {0}=VOLTS",
                        signal_name(probe.signal), excerpt(cells_[probe.column.index])));
      }
      rows_[rows_.size() - 2].in_volts |= bit(probe.signal);
      probe.last_volts = 1;
    }
    probe.in_volts = true;
    row.in_volts |= bit(probe.signal);
    const double volts = row.values[probe.signal];
    const double before = std::exchange(probe.last_volts, volts);
    const double move = row_count_ > 1 ? volts - before : 0;
    const bool is_small = std::abs(move) < std::max(std::abs(volts), std::abs(before)) / 4;
    // Noise and ramps are what a list of changes lacks.
    if (move != 0 && (is_small || move * probe.last_move > 0)) row.is_sample = true;
    probe.last_move = move;
    // 12.0 that is cut to 1 is still a number.
    if (lines_.unterminated() && probe.column.index + 1 == layout_.cell_count && !is_small &&
        move < -0.5) {
      lines_.fail("the last value makes an edge but may be incomplete; end the line or remove it");
    }
  }

  [[noreturn]] void refuse_cell(std::size_t column) const {
    lines_.fail(fmt::format("expected a number in column {}, but found {}", column + 1,
                            excerpt(cells_[column])));
  }

  // Whether the row equals the one before in all but its time, which no list of changes does.
  bool repeats_previous_row(std::string_view line) {
    if (!layout_.time_column) return true;
    const std::string_view time = cells_[*layout_.time_column];
    const auto time_at = static_cast<std::size_t>(time.data() - line.data());
    values_.assign(line.substr(0, time_at)).append(line.substr(time_at + time.size()));
    values_.swap(previous_values_);
    return values_ == previous_values_;
  }

  std::unique_ptr<LineReader> owned_lines_;
  LineReader& lines_ = *owned_lines_;
  const Options& options_;
  std::optional<Time>& first_date_;
  const CsvLayout layout_;
  SignalSet signals_ = 0;
  std::vector<Probe> probes_;

  std::vector<std::string_view> cells_;
  std::uint64_t row_count_ = 0;
  Time latest_ = 0;
  bool has_dates_ = false;
  bool has_exponents_ = false;
  bool counts_down_ = false;
  std::string values_;
  std::string previous_values_;

  std::vector<CsvRow> rows_;
  std::size_t ready_ = 0;  // of those, with their times settled
  std::size_t delivered_ = 0;
  bool at_end_ = false;
  CsvClock clock_{layout_.sample_period};
  std::optional<Clock> reported_;
  bool warned_of_rounding_ = false;
};

}  // namespace

std::unique_ptr<FileReader> open_csv(std::unique_ptr<LineReader> lines, const Options& options,
                                     std::optional<Time>& first_date) {
  return std::make_unique<CsvReader>(std::move(lines), options, first_date);
}

}  // namespace vbyone::trace
