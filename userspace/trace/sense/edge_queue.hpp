// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <deque>
#include <vector>

#include "trace/judge/judge.hpp"
#include "trace/sense/debouncer.hpp"

namespace vbyone::trace {

// Takes each signal's edges as they are found, clears them of chatter, and hands them to the judge
// in time order. Some are found late, so the others wait for them.
class EdgeQueue {
 public:
  EdgeQueue(Judge& judge, const PerSignal<Clock>& clocks);

  void add(Signal signal, const Edge& edge);
  // Says that all edges up to `now` have been added, but for those in `unsure`, which may be null:
  // the time at which a signal crossed its threshold, if that is yet to be confirmed as an edge.
  void advance(Time now, const PerSignal<std::optional<Time>>* unsure);
  // What waits has outgrown its memory, so the rest must be decided now.
  bool is_full() const;
  void finish(Time end);
  // As they were captured, chatter and all.
  std::uint64_t edges() const { return edges_; }

 private:
  struct Entry {
    Signal signal;
    Edge edge;
  };

  void push(Signal signal, Edge edge);
  void settle(Signal signal);
  void release(Time up_to);

  Judge& judge_;
  const PerSignal<Clock>& clocks_;
  Levels levels_{};  // as added
  std::vector<Debouncer> debouncers_;
  PerSignal<PulseFilter> filters_;
  SignalSet holding_ = 0;
  std::deque<Entry> waiting_;
  Sample sample_;
  std::uint64_t edges_ = 0;
  bool started_ = false;
};

}  // namespace vbyone::trace
