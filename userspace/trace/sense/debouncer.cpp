// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/debouncer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace vbyone::trace {
namespace {

// All assumed, from how a rail's ramp and its ripple cross a threshold.
constexpr Time kLastingLevel = 2 * kMillisecond;
constexpr Time kLongestLastingLevel = 5 * kMillisecond;  // however slow the samples
constexpr Time kQuiet = 20 * kMillisecond;
constexpr Time kBriefBurst = 2 * kMillisecond;
constexpr Time kLongestOnARise = 20 * kMillisecond;
constexpr Time kLongestOnADecay = 100 * kMillisecond;
// A longer burst is chatter only if it has a pulse too short for a rail to follow.
constexpr Time kNoisePulse = 100 * kMicrosecond;
constexpr Time kLongestGlitch = 10 * kMicrosecond;
constexpr Time kLongestGlitchSample = 100 * kMicrosecond;

constexpr std::size_t kEdgesKept = 4096;
constexpr std::size_t kMostBursts = 64;

}  // namespace

void Debouncer::add(const Edge& edge, const Clock& clock) {
  resolution_ = clock.resolution;
  const Time lasting = std::clamp(4 * resolution_, kLastingLevel, kLongestLastingLevel);
  if (bursts_.empty() || edge.at.time - bursts_.back().last.at.time >= lasting) {
    bursts_.push_back({{edge}, edge});
    return;
  }
  Burst& burst = bursts_.back();
  const Time pulse = edge.at.time - std::exchange(burst.last, edge).at.time;
  burst.shortest = std::min(burst.shortest, pulse);
  if (burst.switches()) burst.away += pulse;
  if (++burst.count <= kEdgesKept) burst.edges.push_back(edge);
}

std::optional<Time> Debouncer::pending() const {
  return bursts_.empty() ? std::nullopt : std::optional(bursts_.front().start());
}

bool Debouncer::is_quiet(Time now) const {
  return bursts_.empty() || now - bursts_.back().last.at.time > kQuiet ||
         bursts_.size() >= kMostBursts || bursts_.back().length() > kLongestOnADecay;
}

bool Debouncer::is_chatter(const Burst& burst) const {
  if (!burst.switches()) return false;
  const Time longest = burst.last.level == kLow ? kLongestOnADecay : kLongestOnARise;
  return burst.length() <= kBriefBurst ||
         (burst.length() <= longest &&
          burst.shortest <= std::max(kNoisePulse, resolution_ * 3 / 2));
}

// Beside an edge, it is the fringe of that edge's chatter.
bool Debouncer::is_blip(const Burst& burst) const {
  return !burst.switches() && burst.away <= std::max(kBriefBurst, 4 * resolution_) &&
         burst.shortest <= std::max(kNoisePulse, resolution_ * 5 / 2);
}

bool Debouncer::is_glitch(const Burst& burst) const {
  const bool is_one_sample = resolution_ <= kLongestGlitchSample && burst.away <= resolution_;
  return !burst.switches() && (burst.away <= kLongestGlitch || is_one_sample);
}

std::vector<Edge> Debouncer::settle() {
  const std::vector<Burst> bursts = std::exchange(bursts_, {});
  std::vector<Edge> edges;
  for (auto burst = bursts.begin(); burst != bursts.end();) {
    const auto not_a_blip = [&](const Burst& other) { return !is_blip(other); };
    const auto core = std::find_if(burst, bursts.end(), not_a_blip);
    if (core != bursts.end() && is_chatter(*core)) {
      const auto end = std::find_if(core + 1, bursts.end(), not_a_blip);
      const Instant& first = burst->edges.front().at;
      const Instant& last = (end - 1)->last.at;
      const Time time = core->start();
      edges.push_back({{time, time - first.time + std::max(first.early, resolution_),
                        last.time - time + last.late},
                       core->last.level});
      std::uint64_t count = 0;
      for (; burst != end; ++burst) count += burst->count;
      if (count > 1) report_chatter(edges.back(), count);
      continue;
    }
    if (is_glitch(*burst)) {
      report_glitch(*burst);
    } else {
      edges.insert(edges.end(), burst->edges.begin(), burst->edges.end());
      if (edges.back().level != burst->last.level) edges.push_back(burst->last);
    }
    ++burst;
  }
  return edges;
}

void Debouncer::report_chatter(const Edge& edge, std::uint64_t count) {
  const Instant& at = edge.at;
  board_.warn(
      {"chatter", std::string(signal_name(signal_)),
       fmt::format(
           "{} chatters, with {} edges in {:.4g} us, as an input does when a slow ramp crosses "
           "it; this is taken as one edge, so check that the signal itself does not",
           signal_name(signal_), count, to_us(at.early + at.late - resolution_)),
       at.time - at.early + resolution_, at.time + at.late});
  doubt_own_times();
}

void Debouncer::report_glitch(const Burst& burst) {
  board_.warn({"glitch", std::string(signal_name(signal_)),
               fmt::format("{} has a glitch of {:.4g} us, which is taken for pick-up and left out",
                           signal_name(signal_), to_us(burst.away)),
               burst.start(), burst.last.at.time});
  doubt_own_times();
  for (const RuleInfo& info : all_rules()) {
    if (info.bound == Bound::kNever && has(info.needs_all, signal_))
      board_.doubt(info.rule, Gap::kUnreadable);
  }
}

// If the edges were real, they broke the rules on how soon the signal may switch again.
void Debouncer::doubt_own_times() {
  for (const Rule rule : {kOffOn, kBacklightSupplyOffOn, kBacklightSupplyOn, kBacklightOff}) {
    if (all_rules()[rule].needs_all == bit(signal_) && board_.limit(rule) > 0)
      board_.doubt(rule, Gap::kUnreadable);
  }
}

bool PulseFilter::add(const Edge& edge) {
  const std::optional<Time> previous = std::exchange(latest_, edge.at.time);
  if (held_) {
    held_.reset();
    if (!chattered_) chattered_ = edge.at.time;
    return false;
  }
  if (!previous || edge.at.time - *previous >= window_) return true;
  held_ = edge;
  return false;
}

std::optional<Edge> PulseFilter::release(Time now) {
  if (!held_ || now < held_->at.time + window_) return std::nullopt;
  return std::exchange(held_, std::nullopt);
}

}  // namespace vbyone::trace
