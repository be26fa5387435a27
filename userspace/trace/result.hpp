// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "trace/capture.hpp"
#include "trace/rules.hpp"
#include "trace/signal.hpp"

namespace vbyone::trace {

enum class Verdict { kHeld, kBroken, kNotChecked };

// Values are in the rule's unit. An interval whose edges came in the wrong order is negative.
struct Measurement {
  double value = 0;
  double margin = 0;       // below zero: on the wrong side of the limit
  double uncertainty = 0;  // how much nearer to the limit the true value may be
  Time from = 0;
  Time to = 0;

  // The true value may be on either side of the limit.
  bool close() const { return margin < uncertainty && -margin < uncertainty; }
};

// Why a rule was not checked.
enum class Gap {
  kNone,
  kSignals,
  kVoltages,
  kDidNotOccur,
  kSampleRate,
  kTooClose,    // for the noise, or for slow edges
  kUnreadable,  // a warning says why
  kCondition,   // see Limit::unless
};

struct RuleResult {
  std::string id;
  Verdict verdict = Verdict::kNotChecked;
  RuleInfo info = {};
  Limit limit;
  std::optional<Measurement> worst;
  std::vector<Measurement> first_breaches;  // the first few
  std::uint64_t times_measured = 0;
  std::uint64_t times_broken = 0;
  bool timed = false;  // an interval between two edges was measured
  Gap gap = Gap::kNone;
  std::string reason;         // the gap, in words
  SignalSet missing = 0;      // for kSignals and kVoltages: what to add
  double rate_needed_hz = 0;  // for kSampleRate
};

// A pulse train (pwm, scl) is one event at its first edge and one at its last: high while active.
struct Event {
  Time time = 0;
  Signal signal = kVdd;
  Level level = kUnknown;
};

// A few dozen events: around the first breach, or else from the start.
struct Timeline {
  Levels initial{};
  std::vector<Event> events;
  std::uint64_t events_before = 0;
  std::uint64_t events_after = 0;
};

struct Report {
  std::string model;
  SignalSet captured = 0;
  Time start = 0;
  Time end = 0;
  Time resolution = 1;
  bool exact = false;  // see Clock
  std::uint64_t edges = 0;
  std::vector<RuleResult> rules;  // those that apply to the model
  std::vector<Warning> warnings;
  Timeline timeline;

  bool broken() const { return count(Verdict::kBroken) > 0; }
  // Nothing is broken, and at least one interval was measured and held.
  bool passed() const;
  int count(Verdict verdict) const;
  std::vector<std::string> ids(Verdict verdict) const;
  // Throws std::out_of_range if the rule does not apply to the model.
  const RuleResult& rule(std::string_view id) const;
};

}  // namespace vbyone::trace
