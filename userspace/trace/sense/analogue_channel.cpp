// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/analogue_channel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/error.hpp"

namespace vbyone::trace {
namespace {

// Innolux's input levels. AUO's highs are higher, so they read as high too.
constexpr Threshold kLogic = {0.8, 2.0};
// Instruments write a number such as 9.9E+37 for a sample that is over range.
constexpr double kLargestReading = 1e9;

// A supply is on from 90% of its nominal voltage, where the datasheets' rise times end.
constexpr Threshold default_threshold(Signal signal) {
  if (signal == kVdd) return {9.6, 10.8};
  if (signal == kVbl) return {19.2, 21.6};
  return kLogic;
}

template <typename Value>
Value setting_for(Signal signal, const std::map<Signal, Value>& own, const Value& otherwise) {
  const auto found = own.find(signal);
  return found == own.end() ? otherwise : found->second;
}

}  // namespace

AnalogueChannel::AnalogueChannel(Scoreboard& board, Signal signal, const Options& options)
    : board_(board),
      signal_(signal),
      has_own_threshold_(options.thresholds.contains(signal)),
      has_default_threshold_(!has_own_threshold_ && !options.common_threshold),
      threshold_(setting_for(signal, options.thresholds,
                             options.common_threshold.value_or(default_threshold(signal)))),
      scale_(setting_for(signal, options.scales, options.common_scale.value_or(1))),
      comparator_(threshold_, has(kSupplies, signal) && has_default_threshold_ &&
                                  !has(options.inverted, signal)) {
  // An inverted signal, or one with a threshold that its pin could not have, is probed elsewhere.
  if (has(options.inverted, signal) || threshold_.high < default_threshold(signal).high) return;
  if (has(kSupplies, signal)) {
    at_connector_ = threshold_.high <= 1.1 * nominal_volts(signal);
    rail_.emplace(board, signal, at_connector_);
  } else if (signal != kVideo && signal != kLockn && threshold_.high <= 5) {
    at_connector_ = true;
    input_.emplace(board, signal);
  }
}

void AnalogueChannel::preview(double reading) {
  if (std::abs(reading) > kLargestReading) return;
  noise_.add(reading * scale_);
  ++previewed_;
}

// One such sample may be a spike, and says nothing. More of them, or a pulse, are a level.
std::optional<double> AnalogueChannel::stand_in_for_over_range(Time time, double reading) {
  board_.warn(
      {"over-range", std::string(signal_name(signal_)),
       fmt::format("{} is over the instrument's range; choose a wider one", signal_name(signal_)),
       time, time});
  was_over_range_ = was_over_range_ || reading > 0;
  if (!std::exchange(is_over_range_, true) && !has(kPulsed, signal_)) return std::nullopt;
  if (reading < 0) return 0;
  stayed_over_range_ = true;
  return std::max(nominal_volts(signal_), threshold_.high);
}

std::optional<Edge> AnalogueChannel::add(Time time, const Clock& clock, double reading,
                                         bool in_use) {
  const bool is_reading = std::abs(reading) <= kLargestReading;
  const std::optional<double> volts =
      is_reading ? reading * scale_ : stand_in_for_over_range(time, reading);
  if (!volts) return std::nullopt;
  const bool follows_a_gap = is_over_range_;
  if (is_reading) {
    is_over_range_ = false;
    if (previewed_ > 0) {
      --previewed_;
    } else {
      noise_.add(*volts);
    }
  }

  Point point{time, time, *volts, noise_.of_sample()};
  if (!last_) {
    start_ = time;
  } else {
    point.since = clock.lists_samples || follows_a_gap
                      ? last_->time
                      : std::max(last_->time, time - clock.resolution);
  }
  last_ = point;
  const std::optional<Edge> edge = comparator_.add(point);
  was_high_ = was_high_ || comparator_.level() == kHigh;
  was_in_use_ = was_in_use_ || in_use;
  if (rail_) rail_->add(point, noise_, comparator_.level(), edge, in_use);
  if (is_reading) {
    swing_.add(point, noise_);
    if (input_) input_->add(point, noise_);
  }
  return edge;
}

bool AnalogueChannel::is_clearly(Level level) const {
  return last_ &&
         (level == kHigh ? last_->volts >= threshold_.high : last_->volts <= threshold_.low);
}

void AnalogueChannel::finish(const std::string& file) {
  swing_.finish(noise_);
  if (rail_) rail_->finish(noise_);
  if (input_) input_->finish(noise_);
  check_range();
  if (stayed_over_range_ || !last_) return;
  check_probe(file);
  if (!was_high_) check_swing(file);
}

void AnalogueChannel::check_range() {
  const bool is_clipped =
      swing_.is_clipped(noise_) && swing_.highest_sample() > threshold_.high / 2;
  if (!is_clipped && !was_over_range_) return;
  if (is_clipped) {
    warn("over-range", fmt::format("{} is flat at {:.3g} V and noisy elsewhere, so it seems to be "
                                   "clipped; choose a wider range",
                                   signal_name(signal_), swing_.highest_sample()));
  }
  const bool lost_level = is_clipped || stayed_over_range_;
  for (const RuleInfo& info : all_rules()) {
    if (info.phase != Phase::kVoltages || !has(info.needs_one, signal_)) continue;
    const bool is_floor = info.bound == Bound::kAtLeast && info.unit == Unit::kVolts;
    const bool is_ceiling = info.rule == kVddMaxVoltage || info.rule == kVblMaxVoltage ||
                            info.rule == level_rules(signal_).max_high;
    if (is_ceiling) board_.doubt(info.rule, Gap::kUnreadable);
    if (is_floor && lost_level) board_.withdraw(info.rule, Gap::kUnreadable);
    if (info.unit == Unit::kMs && lost_level && swing_.highest_sample() < threshold_.high) {
      board_.withdraw(info.rule, Gap::kUnreadable);
    }
  }
  // A rail left the range before it reached its threshold, so when it did is unknown.
  if (lost_level && swing_.highest_sample() < threshold_.high && (rail_ || is_clipped)) {
    stayed_over_range_ = true;
    board_.distrust(signal_);
  }
}

void AnalogueChannel::check_probe(const std::string& file) {
  const std::optional<double> factor = swing_.missing_factor();
  if (!factor || (*factor > 1 ? was_high_ : !has_default_threshold_)) return;
  // Some factor makes a level of any noise.
  if (*factor > 10 && swing_.top() <= noise_.of_sample()) return;
  const std::string_view name = signal_name(signal_);
  const std::string cause = fmt::format(
      "{0} reaches {1:.3g} V, as it would if the probe's factor were wrong by {2:g}x; check the "
      "probe's switch and the instrument's setting, or give --scale {0}={3:g}",
      name, swing_.top(), std::max(*factor, 1 / *factor), *factor * scale_);
  // A rail that only runs down, or a line that never moves, may really be off.
  const bool is_active =
      has(kSupplies, signal_) ? swing_.rose() || (was_in_use_ && *factor == 10) : swing_.moved();
  // A swing of a few millivolts on a channel that is off is more likely crosstalk.
  const bool is_plausible = *factor <= 100 || swing_.base() < swing_.top() / 10;
  if (*factor < 1 || (is_active && is_plausible && !has_own_threshold_)) {
    throw Error(fmt::format("{}: {}{}", file, cause,
                            *factor < 1
                                ? ""
                                : fmt::format("; if it really stayed off, give --threshold {}={:g}",
                                              name, threshold_.high)));
  }
  if (is_active || (*factor == 10 && swing_.top() > 0.25)) warn("probe-factor", cause);
  if (!is_active && *factor == 10 && swing_.top() > 0.25 && !has_own_threshold_ && !rail_)
    board_.distrust(signal_);
}

// The channel never read as on.
void AnalogueChannel::check_swing(const std::string& file) {
  const std::string_view name = signal_name(signal_);
  const double top = swing_.top();
  const double nominal = nominal_volts(signal_);
  // One threshold for all may be meant to hide noise, but not a whole logic swing.
  double least = has_default_threshold_ ? kLogic.low : kLogic.high;
  if (rail_) least = nominal / 10;
  if (top <= least || has_own_threshold_) {
    if (!rail_ && noise_.of_sample() > kLogic.high / 4 && !has_own_threshold_) {
      warn("noise",
           fmt::format("{} stays low, under noise that could hide a signal through a 10x probe",
                       name));
    }
    return;
  }
  const std::string cause = fmt::format(
      "{0} peaks at {1:.3g} V, below the {2} V at which it counts as on; if the probe is not on "
      "the panel's own pin, give --threshold {0}=VOLTS or --scale {0}=FACTOR",
      name, top, threshold_.high);
  if (rail_) {
    // Residue is the rail meter's to report, and so is a rail that is nearly high enough.
    if (top < nominal / 2 && (swing_.rose() || was_in_use_))
      throw Error(fmt::format("{}: {}", file, cause));
    if (top >= nominal / 2 && swing_.rose()) warn("low-swing", cause);
    return;
  }
  const LevelRules rules = level_rules(signal_);
  if (!input_ || (!board_.broken(rules.min_high) && !board_.broken(rules.max_low))) {
    throw Error(fmt::format("{}: {}", file, cause));
  }
  warn("low-swing", cause);
  board_.distrust(signal_);
}

void AnalogueChannel::warn(const char* id, const std::string& message) {
  board_.warn(
      {id, std::string(signal_name(signal_)), message, start_, last_ ? last_->time : start_});
}

}  // namespace vbyone::trace
