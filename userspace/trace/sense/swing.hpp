// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <limits>
#include <optional>

#include "trace/sense/levels.hpp"

namespace vbyone::trace {

// How high and how low a channel stayed, apart from its noise and spikes.
class Swing {
 public:
  explicit Swing(Signal signal) : signal_(signal) {}

  void add(const Point& point, const NoiseMeter& noise);
  void finish(const NoiseMeter& noise);

  double top() const { return top_; }
  double base() const { return base_; }
  double highest_sample() const { return highest_; }
  bool moved() const { return moved_; }
  bool rose() const { return moved_ && rose_; }
  // The factor that would make the top the signal's usual level, if a probe or a unit has it.
  std::optional<double> missing_factor() const;
  // A noisy channel that is quite still at its highest has left the instrument's range.
  bool is_clipped(const NoiseMeter& noise) const;

 private:
  static constexpr double kHuge = std::numeric_limits<double>::max();

  void add_median(const Reading& median, double doubt);
  void add_level(double at_least, double at_most, double doubt);

  Signal signal_;
  Smoother smoother_;
  double top_ = -kHuge;
  double base_ = kHuge;
  double base_before_median_ = kHuge;
  bool moved_ = false;
  bool rose_ = false;

  // Readings that span at least a spike's length.
  std::optional<Time> block_start_;
  double block_low_ = kHuge;
  double block_high_ = -kHuge;

  // Pulses may be too short for a block, so they are counted: those at a tenth of a logic level,
  // and those between that and the low level.
  std::uint64_t at_a_tenth_ = 0;
  std::uint64_t below_a_tenth_ = 0;
  double tenths_sum_ = 0;

  double highest_ = -kHuge;
  Point latest_{0, 0, -kHuge};
  std::uint64_t run_at_highest_ = 0;
  std::uint64_t longest_run_at_highest_ = 0;
  std::uint64_t moves_ = 0;
  std::uint64_t rests_below_highest_ = 0;
};

}  // namespace vbyone::trace
