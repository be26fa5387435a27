// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "trace/signal.hpp"

namespace vbyone::trace {

// A level that lasts longer is steady (0% or 100%), and no part of a period.
inline constexpr Time kLongestPwmPhase = 100 * kMillisecond;
// Jitter is taken to move an edge by no more than this part of the period.
inline constexpr Time kJitterDivisor = 32;

// From one rising edge to the next.
struct PwmCycle {
  Time start = 0;
  Time high = 0;
  Time length = 0;

  Time low() const { return length - high; }
  Time end() const { return start + length; }
};

// Tells a small change of setting from jitter. Jitter goes to and fro, and a new setting stays.
class PwmDrift {
 public:
  // Returns the first cycle of a new setting, some cycles after it.
  std::optional<PwmCycle> add(const PwmCycle& cycle, Time resolution);
  // The next cycle is the first of a setting.
  void restart() { cycles_ = strays_ = high_sum_ = length_sum_ = 0; }
  // How much earlier than that cycle the new setting may have begun.
  Time lag() const { return lag_; }
  // How far a pulse or a period may be off, beyond the resolution.
  Time jitter() const { return jitter_; }

 private:
  void measure_jitter(const PwmCycle& cycle, Time resolution);

  Time jitter_ = 0;
  Time lag_ = 0;
  PwmCycle last_;
  Time high_step_ = 0;  // from the cycle before the last
  Time length_step_ = 0;

  // The first cycles of this setting.
  std::int64_t cycles_ = 0;
  Time high_sum_ = 0;
  Time length_sum_ = 0;
  // Cycles in a row that differ from those in the same way.
  std::int64_t strays_ = 0;
  int direction_ = 0;
  PwmCycle first_stray_;
};

}  // namespace vbyone::trace
