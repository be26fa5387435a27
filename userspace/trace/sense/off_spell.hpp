// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "trace/sense/comparator.hpp"

namespace vbyone::trace {

// What a rail did from its fall, or from the capture's start, until it came on.
class OffSpell {
 public:
  // The rail counts as discharged at `floor` volts and below.
  OffSpell(double floor, const Point& first, bool follows_a_fall);

  // `previous` is the time of the reading before, whether or not it held since.
  void add(const Point& point, Time previous);

  Time start() const { return first_.time; }
  const Point& lowest() const { return lowest_; }
  bool follows_a_fall() const { return follows_a_fall_; }
  // The capture began while the rail was still running down.
  bool starts_on_decay() const;
  bool starts_charged() const { return first_.volts - doubt(first_) > floor_; }
  // The rail was at rest or falling, and not already on its way up.
  bool shows_rest() const;
  // The time between the readings on both sides of the lowest.
  Time unseen_around_lowest() const { return unseen_; }

  // When it first came down to the floor, and when it last left it.
  std::optional<Instant> discharged() const;
  std::optional<Instant> recharged() const;
  // For how long it may have been at the floor, for all that the readings can tell.
  Time perhaps_discharged_for() const;
  // The most that it rose, before it fell again.
  double rebound() const { return rebound_; }
  Time rebound_time() const { return rebound_time_; }

 private:
  // The readings at or below one voltage.
  struct Stay {
    bool seen = false;
    bool lasts = false;
    Time before = 0, first = 0, last = 0, after = 0;

    void add(bool below, const Point& point, Time previous);
  };

  double doubt(const Point& point) const;

  double floor_;
  bool follows_a_fall_;
  Point first_, lowest_;
  Time unseen_ = 0;
  bool at_lowest_ = true;
  Time level_until_;  // last as low as at first
  Stay perhaps_, below_, certainly_;
  double crest_;  // since the lowest
  double rebound_ = 0;
  Time rebound_time_ = 0;
};

}  // namespace vbyone::trace
