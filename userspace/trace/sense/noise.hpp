// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <cstddef>

namespace vbyone::trace {

// Tells how far one reading of a channel may be from the true voltage.
//
// Noise goes up, down and up again, by little. A signal does not, so only such turns count.
class NoiseMeter {
 public:
  // `nominal` is the voltage of the signal when it is on.
  explicit NoiseMeter(double nominal) : nominal_(nominal) {}

  void add(double volts);
  // About five standard deviations.
  double peak() const { return peak_; }
  // One step of the instrument's converter, or 0 if none shows.
  double step() const { return steps_seen_ >= kStepsNeeded ? smallest_step_ : 0; }
  double of_sample() const { return peak_ + step() / 2; }
  // Of the median of so many samples.
  double of_median(std::size_t samples) const;

 private:
  static constexpr int kStepsNeeded = 4;

  void add_turn(double size);

  double nominal_;
  bool started_ = false;
  bool dwelt_ = false;
  double last_ = 0;
  double last_move_ = 0;
  int turns_in_a_row_ = 0;
  std::array<double, 64> turns_{};
  std::size_t turn_count_ = 0;
  double peak_ = 0;
  double smallest_step_ = 0;
  int steps_seen_ = 0;
};

}  // namespace vbyone::trace
