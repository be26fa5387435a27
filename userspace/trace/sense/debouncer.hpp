// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <vector>

#include "trace/judge/scoreboard.hpp"
#include "trace/sense/comparator.hpp"

namespace vbyone::trace {

// An instrument's input chatters as a slow edge crosses its threshold. This makes one edge of
// such a burst, with the burst as its doubt, and lets through what is too slow or too long for it.
class Debouncer {
 public:
  Debouncer(Scoreboard& board, Signal signal) : board_(board), signal_(signal) {}

  // `edge` changes one known level to the other.
  void add(const Edge& edge, const Clock& clock);
  // The time of the first edge that it holds back.
  std::optional<Time> pending() const;
  // No further edge can belong to those.
  bool is_quiet(Time now) const;
  // Hands over the edges that it holds back.
  std::vector<Edge> settle();

 private:
  // Edges with no lasting level between them.
  struct Burst {
    std::vector<Edge> edges;  // the first ones
    Edge last;
    std::uint64_t count = 1;
    Time shortest = kLatestTime;
    Time away = 0;  // from the level before the burst

    Time start() const { return edges.front().at.time; }
    Time length() const { return last.at.time - start(); }
    bool switches() const { return count % 2 == 1; }
  };

  bool is_chatter(const Burst& burst) const;
  bool is_blip(const Burst& burst) const;
  bool is_glitch(const Burst& burst) const;
  void report_chatter(const Edge& edge, std::uint64_t count);
  void report_glitch(const Burst& burst);
  void doubt_own_times();

  Scoreboard& board_;
  Signal signal_;
  Time resolution_ = 1;
  std::vector<Burst> bursts_;
};

// A debouncer for a pulse train, whose edges cannot wait. Each is passed on at once, and any that
// follow too closely for a real pulse are held until it shows whether they cancel.
class PulseFilter {
 public:
  explicit PulseFilter(Time window = 0) : window_(window) {}

  // Returns whether to pass the edge on. Call release() first.
  bool add(const Edge& edge);
  std::optional<Time> pending() const {
    return held_ ? std::optional(held_->at.time) : std::nullopt;
  }
  // The edge that ended a pulse which was real after all.
  std::optional<Edge> release(Time now);
  // When two edges first cancelled each other.
  std::optional<Time> chattered() const { return chattered_; }

 private:
  Time window_;
  std::optional<Time> latest_;
  std::optional<Edge> held_;
  std::optional<Time> chattered_;
};

}  // namespace vbyone::trace
