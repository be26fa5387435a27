// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "trace/judge/sample.hpp"
#include "trace/options.hpp"

namespace vbyone::trace {

// One reading of an analogue channel.
struct Point {
  Time time = 0;
  Time since = 0;  // when the reading before it was last known to hold
  double volts = 0;
  double noise = 0;  // how far it may be off
};

struct Edge {
  Instant at;
  Level level = kUnknown;
};

// Finds the edges of a voltage, and how sure their times are.
//
// A logic input switches somewhere between its two thresholds. A rail switches at its upper one,
// both ways; the lower one only confirms a fall, which is then dated back.
class Comparator {
 public:
  Comparator(const Threshold& threshold, bool is_rail) : threshold_(threshold), is_rail_(is_rail) {}

  std::optional<Edge> add(const Point& point);
  // Decides a crossing that is not yet confirmed, by the latest reading.
  std::optional<Edge> settle();
  // When that crossing came.
  std::optional<Time> pending() const { return crossed_; }
  Level level() const { return level_; }

 private:
  std::optional<Edge> add_to_input(const Point& point);
  std::optional<Edge> add_to_rail(const Point& point);
  Edge switch_at(Time time, Time late);

  Threshold threshold_;
  bool is_rail_;
  Level level_ = kUnknown;
  Point last_;
  bool last_was_clear_ = false;  // certainly on the side of `level_`
  Time clear_until_ = 0;
  std::optional<Time> crossed_;
  std::optional<Time> certainly_crossed_;
};

}  // namespace vbyone::trace
