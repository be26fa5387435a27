// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <optional>

#include "trace/judge/scoreboard.hpp"
#include "trace/sense/comparator.hpp"
#include "trace/sense/noise.hpp"

namespace vbyone::trace {

// The parts from which the rules on voltages are put together.

// Assumed: an instrument reads a voltage to within this part of it.
inline constexpr double kGainDoubt = 0.01;
// A voltage must be out of range for this long to be more than ringing or pick-up in the probe.
inline constexpr Time kLongestSpike = kMillisecond;

constexpr double nominal_volts(Signal signal) {
  return signal == kVdd ? 12 : signal == kVbl ? 24 : 3.3;
}

Reading to_reading(const Point& point);

// The median of each block of readings, which has less noise and no spikes.
class Smoother {
 public:
  std::optional<Reading> add(const Point& point, const NoiseMeter& noise);
  // Of the readings that are left, if there are enough.
  std::optional<Reading> flush(const NoiseMeter& noise, std::size_t fewest);

 private:
  std::array<double, 64> block_{};
  std::size_t count_ = 0;
  Time from_ = 0;
  Time to_ = 0;
};

// Times each spell for which a voltage is certainly past a rule's limit.
class Excursion {
 public:
  // A spell shorter than `shortest` is no breach. If that is a spike's length, it is a doubt.
  Excursion(Scoreboard& board, Rule rule, Time shortest)
      : board_(board), rule_(rule), shortest_(shortest) {}

  void add(const Reading& reading);
  void end();
  void forget() { worst_.reset(); }
  bool is_past(const Reading& reading) const;

 private:
  Scoreboard& board_;
  Rule rule_;
  Time shortest_;
  bool is_floor_ = all_rules()[rule_].bound == Bound::kAtLeast;
  std::optional<Reading> worst_;  // with the times of the whole spell
  Time first_end_ = 0;
  Time last_start_ = 0;
};

// Holds a voltage to one limit: closely by its medians, and quickly by its samples.
class VoltageLimit {
 public:
  VoltageLimit(Scoreboard& board, Rule rule)
      : board_(board), rule_(rule), excursion_(board, rule, kLongestSpike) {}

  void add(const Point& point, const NoiseMeter& noise);
  // The voltage no longer counts, for now.
  void pause() { excursion_.end(); }
  void finish(const NoiseMeter& noise);

 private:
  Scoreboard& board_;
  Rule rule_;
  Excursion excursion_;
  Smoother smoother_;
  std::optional<Time> past_since_;  // by the medians
  bool measured_ = false;
};

}  // namespace vbyone::trace
