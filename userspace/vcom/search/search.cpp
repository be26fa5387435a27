// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/search/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>

#include "vcom/search/belief.hpp"

namespace vbyone::search {
namespace {

// Shares of the range, read in turn until two readings differ: the first two nearly always do.
constexpr std::array kSurvey{0.28, 0.72, 0.08, 0.92, 0.5, 0.2, 0.8, 0.0, 1.0};
constexpr double kLeastContrast = 0.15;  // in log level; noise of 2% stays well below it
// The chance of being within one code. A cell that needs many readings has a broad floor, where
// the last doubt costs most and matters least.
constexpr double kSure = 0.99;
constexpr double kSureEnough = 0.9;
constexpr size_t kPatientReadings = 9;
constexpr double kLikely = 0.8;
// Few readings fit some curve by chance, and very noisy ones fit any.
constexpr double kMaxNoise = 0.12;
constexpr size_t kMinReadings = 6;
constexpr double kMaxDropShare = 0.25;   // of the depth of the V
constexpr double kNoiseMargin = 4;       // in deviations
constexpr double kNearZeroShare = 0.25;  // of the highest reading

std::vector<Point> to_points(const std::vector<Reading>& readings) {
  bool are_decibels = false;
  double least_positive = std::numeric_limits<double>::max();
  for (const auto& [code, flicker] : readings) {
    are_decibels = are_decibels || flicker.is_decibels || flicker.value < 0;
    if (flicker.value > 0) least_positive = std::min(least_positive, flicker.value);
  }
  std::vector<Point> points;
  for (const auto& [code, flicker] : readings) {
    // Zero has no logarithm, and only says that the flicker is less than the meter can show.
    const double log_level = are_decibels        ? flicker.value * std::numbers::ln10 / 20
                             : flicker.value > 0 ? std::log(flicker.value)
                                                 : std::log(least_positive / 8);
    points.push_back({code, log_level});
  }
  // Only ratios matter, and this keeps the gain near 1 in any unit.
  const double first = points.front().log_level;
  for (Point& point : points) point.log_level -= first;
  return points;
}

class Search {
 public:
  Search(int max_code, const std::function<Flicker(int)>& measure)
      : max_code_(max_code), measure_(measure), belief_(max_code) {}

  Result run() {
    if (!survey()) return {Verdict::kFlat, lowest()};
    const Result result = narrow_down();
    // Either fault can pass for the floor of a V.
    if (has_frozen() || is_dropout(result.best)) return {Verdict::kFaultyInstrument, result.best};
    return result;
  }

 private:
  Result narrow_down() {
    for (;;) {
      belief_.update(points_);
      const int code = belief_.best_code();
      const std::optional<size_t> taken = index_of(code);
      if (taken && is_settled(points_[*taken])) {
        const std::optional<int> neighbour = neighbour_to_check(readings_[*taken]);
        if (!neighbour || readings_left() == 0) return conclude(*taken);
        read(*neighbour);
        continue;
      }
      if (readings_left() == 0) return {Verdict::kUnclear, lowest()};
      // The answer must be read in the end, and that reading may settle the last doubt.
      const bool is_due = belief_.chance_within(code, 1) >= kLikely || readings_left() == 1;
      read(!taken && is_due ? code : belief_.most_telling_code());
    }
  }

  // If the last readings are zero or all alike, a code that read otherwise must still do so.
  bool has_frozen() {
    const int last_code = readings_.back().code;
    const double last = readings_.back().flicker.value;
    const auto other = std::find_if(readings_.rbegin(), readings_.rend(),
                                    [&](const Reading& each) { return each.code != last_code; });
    if (last != 0 && other->flicker.value != last) return false;
    const auto gap = [&](const Reading& each) { return std::abs(each.flicker.value - last); };
    read(std::ranges::max(readings_, {}, gap).code);
    return readings_.back().flicker.value == last;
  }

  // A script often prints 0 when it gets no answer from its instrument.
  bool is_dropout(const Reading& best) {
    if (best.flicker.value != 0) return false;
    const auto value = [](const Reading& each) { return each.flicker.value; };
    const double highest = value(std::ranges::max(readings_, {}, value));
    read(best.code);
    return value(readings_.back()) > kNearZeroShare * highest;
  }

  void read(int code) {
    readings_.push_back({code, measure_(code)});
    points_ = to_points(readings_);
  }

  // Returns false if the curve is flat.
  bool survey() {
    for (const double share : kSurvey) {
      read(static_cast<int>(std::lround(share * max_code_)));
      const auto [low, high] = std::ranges::minmax(points_, {}, &Point::log_level);
      if (high.log_level - low.log_level >= kLeastContrast) return true;
    }
    return false;
  }

  std::optional<size_t> index_of(int code) const {
    for (size_t i = readings_.size(); i-- > 0;) {
      if (readings_[i].code == code) return i;
    }
    return std::nullopt;
  }

  Reading lowest() const {
    return readings_[std::ranges::min_element(points_, {}, &Point::log_level) - points_.begin()];
  }

  int readings_left() const { return kMaxReadings - static_cast<int>(readings_.size()); }
  bool is_edge(int code) const { return code == 0 || code == max_code_; }

  bool is_settled(const Point& chosen) const {
    if (readings_.size() < kMinReadings || belief_.noise() > kMaxNoise) return false;
    // On a very broad floor two codes make no visible difference, and no more readings would tell.
    const double tolerance = readings_left() == 0 ? 2 : 1;
    const double needed =
        readings_.size() < kPatientReadings || readings_left() == 0 ? kSure : kSureEnough;
    return belief_.chance_within(chosen.code, tolerance) >= needed && is_lowest(chosen);
  }

  // The end of the range fails a cell, and a zero may be 0 dB, so the fit alone is not trusted.
  std::optional<int> neighbour_to_check(const Reading& chosen) const {
    if (!is_edge(chosen.code) && chosen.flicker.value != 0) return std::nullopt;
    for (const int code : {chosen.code - 1, chosen.code + 1}) {
      if (code >= 0 && code <= max_code_ && !index_of(code)) return code;
    }
    return std::nullopt;
  }

  // Scatter now and then passes for a shallow V. A real one climbs all the way out on both sides.
  bool climbs_away_from(const Point& chosen) const {
    const double highest = std::ranges::max(points_, {}, &Point::log_level).log_level;
    const double allowed_drop = kMaxDropShare * (highest - chosen.log_level);
    for (const Point& near : points_) {
      for (const Point& far : points_) {
        const bool is_between = (near.code - chosen.code) * (far.code - near.code) >= 0;
        if (is_between && near.log_level - far.log_level > allowed_drop) return false;
      }
    }
    return true;
  }

  Result conclude(size_t chosen) const {
    if (!climbs_away_from(points_[chosen])) return {Verdict::kUnclear, lowest()};
    const int code = readings_[chosen].code;
    if (!is_edge(code)) return {Verdict::kFound, readings_[chosen]};
    const std::optional<size_t> inner = index_of(code == 0 ? 1 : code - 1);
    if (inner && points_[*inner].log_level < points_[chosen].log_level) {
      return {Verdict::kFound, readings_[*inner]};
    }
    return {Verdict::kAtEdge, readings_[chosen]};
  }

  // Whatever the fit says, no code beyond its neighbours may have read clearly lower.
  bool is_lowest(const Point& chosen) const {
    const double limit = chosen.log_level - kNoiseMargin * belief_.noise();
    return std::ranges::none_of(points_, [&](const Point& point) {
      return std::abs(point.code - chosen.code) > 1 && point.log_level < limit;
    });
  }

  int max_code_;
  const std::function<Flicker(int)>& measure_;
  Belief belief_;
  std::vector<Reading> readings_;
  std::vector<Point> points_;
};

}  // namespace

Result find_minimum(int max_code, const std::function<Flicker(int code)>& measure) {
  return Search(max_code, measure).run();
}

}  // namespace vbyone::search
