// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/noise.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vbyone::trace {
namespace {

// As parts of the nominal voltage: a larger move is the signal's own.
constexpr double kLargestNoise = 0.25;
constexpr double kLargestStep = 0.04;
constexpr std::size_t kTurnsPerEstimate = 8;
// Nine in ten turns of Gaussian noise are within about two standard deviations.
constexpr double kPeakPerTurn = 2.5;
// An estimate falls slowly, since noise that came once can come again.
constexpr double kMemory = 0.9;

}  // namespace

void NoiseMeter::add(double volts) {
  const double move = volts - std::exchange(last_, volts);
  if (!std::exchange(started_, true)) return;
  const bool dwelt = std::exchange(dwelt_, move == 0);
  if (move == 0) return;
  const double size = std::abs(move);
  if (dwelt && size < kLargestStep * nominal_) {
    smallest_step_ = steps_seen_ == 0 ? size : std::min(smallest_step_, size);
    steps_seen_ = std::min(steps_seen_ + 1, kStepsNeeded);
  }
  const double before = std::exchange(last_move_, size < kLargestNoise * nominal_ ? move : 0);
  turns_in_a_row_ = before * last_move_ < 0 ? std::min(turns_in_a_row_ + 1, 2) : 0;
  if (turns_in_a_row_ == 2) add_turn(std::min(size, std::abs(before)));
}

void NoiseMeter::add_turn(double size) {
  turns_[turn_count_ % turns_.size()] = size;
  ++turn_count_;
  const bool is_first_block = turn_count_ <= turns_.size();
  if (turn_count_ % (is_first_block ? kTurnsPerEstimate : turns_.size()) != 0) return;
  const auto count = static_cast<std::ptrdiff_t>(std::min(turn_count_, turns_.size()));
  const auto large = turns_.begin() + count * 9 / 10;
  std::nth_element(turns_.begin(), large, turns_.begin() + count);
  peak_ = std::max(kPeakPerTurn * *large, is_first_block ? 0 : kMemory * peak_);
}

double NoiseMeter::of_median(std::size_t samples) const {
  return peak_ / std::sqrt(static_cast<double>(samples)) + step() / 2;
}

}  // namespace vbyone::trace
