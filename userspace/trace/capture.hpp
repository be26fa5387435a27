// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <iosfwd>
#include <string>

#include "trace/signal.hpp"

namespace vbyone::trace {

// What the readers hand on: a capture's values, in time order, and how well it tells time.
struct Clock {
  Time resolution = 1;  // an edge may have come up to this much earlier than recorded
  Time period = 0;      // between samples; 0 if the file does not show it
  // Nothing is known between two rows. In a list of changes, a value holds until the next.
  bool lists_samples = false;
  // A simulation's own times, with no instrument between: each edge is real.
  bool exact = false;

  bool operator==(const Clock&) const = default;
};

// One file of a capture.
struct Input {
  std::istream& stream;
  std::string name;  // as errors call it
};

// A doubt that is no breach.
struct Warning {
  std::string id;
  std::string subject;  // the name of a signal or of a rule, or empty
  std::string message;
  Time from = 0;  // of the first time
  Time to = 0;
  std::uint64_t times = 1;
};

// Takes a capture as it is read.
class ValueSink {
 public:
  virtual ~ValueSink() = default;
  // For each signal that was captured, the name of its file.
  virtual void begin(const PerSignal<std::string>& files) = 0;
  virtual void set_clock(SignalSet signals, const Clock& clock) = 0;
  // The values that follow belong to this instant. Time never goes back.
  virtual void move_to(Time time) = 0;
  virtual void set_level(Signal signal, Level level) = 0;
  // A sample that is over range is infinite.
  virtual void set_volts(Signal signal, double volts) = 0;
  virtual void warn(const Warning& warning) = 0;
};

}  // namespace vbyone::trace
