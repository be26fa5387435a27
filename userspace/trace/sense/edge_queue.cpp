// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/edge_queue.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace vbyone::trace {
namespace {

constexpr std::size_t kMostWaiting = 32'768;
// Twice the spikes that I2C inputs must ignore.
constexpr Time kShortestClockPulse = 100;
// Of the shortest legal period.
constexpr double kShortestPwmPulse = 0.001;

}  // namespace

EdgeQueue::EdgeQueue(Judge& judge, const PerSignal<Clock>& clocks)
    : judge_(judge), clocks_(clocks) {
  Scoreboard& board = judge.board();
  for (const Signal signal : kSignals) debouncers_.emplace_back(board, signal);
  filters_[kScl] = PulseFilter(kShortestClockPulse);
  if (board.applies(kPwmMaxFrequency)) {
    filters_[kPwm] =
        PulseFilter(static_cast<Time>(kShortestPwmPulse * kSecond / board.limit(kPwmMaxFrequency)));
  }
}

void EdgeQueue::add(Signal signal, const Edge& edge) {
  const Level before = levels_[signal];
  if (edge.level == before) return;
  levels_[signal] = edge.level;
  const bool is_edge = before != kUnknown && edge.level != kUnknown;
  if (is_edge) ++edges_;
  if (clocks_[signal].exact || !is_edge) {
    settle(signal);
    push(signal, edge);
  } else if (!has(kPulsed, signal)) {
    debouncers_[signal].add(edge, clocks_[signal]);
    holding_ |= bit(signal);
  } else {
    if (const std::optional<Edge> held = filters_[signal].release(edge.at.time))
      push(signal, *held);
    if (filters_[signal].add(edge)) {
      push(signal, edge);
    } else {
      holding_ |= bit(signal);
    }
  }
}

void EdgeQueue::settle(Signal signal) {
  if (!has(holding_, signal)) return;
  holding_ &= ~bit(signal);
  for (const Edge& edge : debouncers_[signal].settle()) push(signal, edge);
  if (const std::optional<Edge> held = filters_[signal].release(2 * kLatestTime))
    push(signal, *held);
}

void EdgeQueue::push(Signal signal, Edge edge) {
  if (started_ && edge.at.time < sample_.at.time) {
    edge.at.early += sample_.at.time - edge.at.time;
    edge.at.time = sample_.at.time;
  }
  if (waiting_.empty() || waiting_.back().edge.at.time <= edge.at.time) {
    waiting_.push_back({signal, edge});
    return;
  }
  const auto is_before = [](Time time, const Entry& entry) { return time < entry.edge.at.time; };
  waiting_.insert(std::upper_bound(waiting_.begin(), waiting_.end(), edge.at.time, is_before),
                  {signal, edge});
}

bool EdgeQueue::is_full() const { return waiting_.size() > kMostWaiting; }

void EdgeQueue::advance(Time now, const PerSignal<std::optional<Time>>* unsure) {
  if (!started_ && waiting_.empty()) waiting_.push_back({kVdd, {{now}, kUnknown}});
  Time up_to = now;
  if (holding_ != 0 || unsure != nullptr) {
    for (const Signal signal : kSignals) {
      const std::optional<Time> crossing = unsure != nullptr ? (*unsure)[signal] : std::nullopt;
      if (crossing) up_to = std::min(up_to, *crossing - 1);
      if (!has(holding_, signal)) continue;
      if (const std::optional<Edge> held = filters_[signal].release(now)) push(signal, *held);
      const std::optional<Time> held =
          has(kPulsed, signal) ? filters_[signal].pending() : debouncers_[signal].pending();
      if (!held || is_full() ||
          (!has(kPulsed, signal) && debouncers_[signal].is_quiet(crossing.value_or(now)))) {
        settle(signal);
      } else {
        up_to = std::min(up_to, *held - 1);
      }
    }
  }
  release(up_to);
}

void EdgeQueue::release(Time up_to) {
  while (!waiting_.empty() && waiting_.front().edge.at.time <= up_to) {
    Instant at{waiting_.front().edge.at.time};
    sample_.set = 0;
    for (; !waiting_.empty() && waiting_.front().edge.at.time == at.time; waiting_.pop_front()) {
      const auto& [signal, edge] = waiting_.front();
      sample_.levels[signal] = edge.level;
      sample_.set |= bit(signal);
      at.early = std::max(at.early, edge.at.early);
      at.late = std::max(at.late, edge.at.late);
    }
    sample_.at = at;
    started_ = true;
    judge_.step(sample_);
  }
}

void EdgeQueue::finish(Time end) {
  for (const Signal signal : kSignals) settle(signal);
  release(end);
  if (sample_.at.time < end) judge_.step({{end}, sample_.levels});
  for (const Signal signal : {kPwm, kScl}) {
    const std::optional<Time> first = filters_[signal].chattered();
    if (!first) continue;
    judge_.board().warn({"chatter", std::string(signal_name(signal)),
                         fmt::format("the edges of {} chatter or ring; each is taken as one edge",
                                     signal_name(signal)),
                         *first, *first});
  }
}

}  // namespace vbyone::trace
