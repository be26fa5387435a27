// SPDX-License-Identifier: GPL-2.0-only
// The parts from which the rules on order and intervals are put together.
#pragma once

#include <optional>

#include "trace/judge/scoreboard.hpp"

namespace vbyone::trace {

// A level, and the edge that led to it. The first level, or one after an unknown, has no edge.
class Wire {
 public:
  void update(Level level, const Instant& now) {
    moved_ = level != level_ && level != kUnknown && level_ != kUnknown;
    if (level == level_) return;
    previous_edge_ = edge_;
    edge_ = moved_ ? std::optional(now) : std::nullopt;
    level_ = level;
  }

  Level level() const { return level_; }
  bool high() const { return level_ == kHigh; }
  bool low() const { return level_ == kLow; }
  // In the latest update.
  bool rose() const { return moved_ && high(); }
  bool fell() const { return moved_ && low(); }
  const std::optional<Instant>& edge() const { return edge_; }
  const std::optional<Instant>& previous_edge() const { return previous_edge_; }

 private:
  Level level_ = kUnknown;
  bool moved_ = false;
  std::optional<Instant> edge_;
  std::optional<Instant> previous_edge_;
};

using Wires = PerSignal<Wire>;

// Times each spell of a state that must not occur.
class Forbidden {
 public:
  // Spells less than `bridge` apart count as one, so that a pulse train is one breach.
  Forbidden(Scoreboard& board, Rule rule, Time bridge = 0)
      : board_(board), rule_(rule), bridge_(bridge) {}

  void update(bool occurs, const Instant& now);
  // The common case: `inner` may be high only while `outer` is.
  void update(const Wire& outer, const Wire& inner, const Instant& now);
  void finish();

 private:
  Scoreboard& board_;
  Rule rule_;
  Time bridge_;
  bool occurs_ = false;
  std::optional<Instant> from_;
  Instant to_;
};

// Times the rise of `outer` to the first rise of `inner`.
class OnDelay {
 public:
  OnDelay(Scoreboard& board, Rule rule) : board_(board), rule_(rule) {}
  void update(const Wire& outer, const Wire& inner, const Instant& now);

 private:
  Scoreboard& board_;
  Rule rule_;
  std::optional<Instant> outer_rise_;
  std::optional<Instant> early_inner_rise_;
};

// Times the last fall of `inner` to the fall of `outer`.
class OffDelay {
 public:
  OffDelay(Scoreboard& board, Rule rule) : board_(board), rule_(rule) {}
  void update(const Wire& outer, const Wire& inner, const Instant& now);

 private:
  Scoreboard& board_;
  Rule rule_;
  std::optional<Instant> inner_fall_;
  std::optional<Instant> early_outer_fall_;
};

// Times each spell of a state that may last only so long.
class Dwell {
 public:
  Dwell(Scoreboard& board, Rule rule) : board_(board), rule_(rule) {}
  void update(bool occurs, const Instant& now);
  void finish(const Instant& end);

 private:
  Scoreboard& board_;
  Rule rule_;
  std::optional<Instant> from_;
};

}  // namespace vbyone::trace
