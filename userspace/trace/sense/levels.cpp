// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/levels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace vbyone::trace {

Reading to_reading(const Point& point) {
  const double doubt = point.noise + kGainDoubt * std::abs(point.volts);
  return {point.volts, doubt, doubt, point.time, point.time};
}

std::optional<Reading> Smoother::add(const Point& point, const NoiseMeter& noise) {
  if (count_ == 0) from_ = point.time;
  to_ = point.time;
  block_[count_++] = point.volts;
  return count_ == block_.size() ? flush(noise, 1) : std::nullopt;
}

std::optional<Reading> Smoother::flush(const NoiseMeter& noise, std::size_t fewest) {
  const std::size_t count = std::exchange(count_, 0);
  if (count < fewest) return std::nullopt;
  const auto end = block_.begin() + static_cast<std::ptrdiff_t>(count);
  const auto middle = block_.begin() + static_cast<std::ptrdiff_t>(count / 2);
  std::nth_element(block_.begin(), middle, end);
  Reading reading = to_reading({from_, from_, *middle, noise.of_median(count)});
  reading.to = to_;
  return reading;
}

bool Excursion::is_past(const Reading& reading) const {
  const double limit = board_.limit(rule_);
  return is_floor_ ? reading.value + reading.above < limit : reading.value - reading.below > limit;
}

void Excursion::add(const Reading& reading) {
  if (!is_past(reading)) {
    end();
    return;
  }
  if (!worst_) first_end_ = reading.to;
  last_start_ = reading.from;
  Reading worst = worst_.value_or(reading);
  const Time from = worst.from;
  if (is_floor_ ? reading.value < worst.value : reading.value > worst.value) worst = reading;
  worst.from = from;
  worst.to = reading.to;
  worst_ = worst;
}

void Excursion::end() {
  if (!worst_) return;
  const Reading worst = *worst_;
  worst_.reset();
  if (last_start_ - first_end_ >= shortest_) {
    board_.measure(rule_, worst);
  } else if (shortest_ == kLongestSpike && board_.applies(rule_)) {
    const std::string id(all_rules()[rule_].id);
    board_.doubt(rule_, Gap::kUnreadable);
    board_.warn(
        {"spike", id,
         fmt::format("{} is passed by a spike to {:.3g} V, too brief to tell from ringing or "
                     "pick-up; look at it with a short ground lead",
                     id, worst.value),
         worst.from, worst.to});
  }
}

void VoltageLimit::add(const Point& point, const NoiseMeter& noise) {
  excursion_.add(to_reading(point));
  const std::optional<Reading> median = smoother_.add(point, noise);
  if (!median) return;
  measured_ = true;
  if (!excursion_.is_past(*median)) {
    past_since_.reset();
    board_.measure(rule_, *median);
    return;
  }
  // In a fast record, a whole block can lie within one spike.
  const Time since = past_since_.value_or(median->from);
  past_since_ = since;
  if (median->to - since >= kLongestSpike) {
    board_.measure(rule_, *median);
  } else {
    board_.doubt(rule_, Gap::kTooClose);
  }
}

void VoltageLimit::finish(const NoiseMeter& noise) {
  excursion_.end();
  // A last few readings would only add their noise to what is known.
  const std::optional<Reading> median = smoother_.flush(noise, measured_ ? 32 : 2);
  if (median && (!excursion_.is_past(*median) || median->to - median->from >= kLongestSpike)) {
    board_.measure(rule_, *median);
  }
}

}  // namespace vbyone::trace
