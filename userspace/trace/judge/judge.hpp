// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/judge/converter_judge.hpp"
#include "trace/judge/logic_judge.hpp"
#include "trace/judge/scoreboard.hpp"
#include "trace/judge/timeline.hpp"
#include "trace/result.hpp"

namespace vbyone::trace {

// Judges a capture's edges by one panel's rules as they go by, in constant memory.
class Judge {
 public:
  explicit Judge(const Datasheet& sheet);
  // Its parts refer to each other.
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;

  Scoreboard& board() { return board_; }

  void begin(SignalSet captured, bool from_one_file);
  void set_clock(SignalSet signals, const Clock& clock);
  // The supply reads high only once it has finished rising, rather than when it is switched on.
  void see_rail(Signal supply);
  // Call for the first instant, for each change, and for the last instant.
  void step(const Sample& sample);
  // Closes what is still open. Only then are all verdicts on the scoreboard.
  void finish();
  // `voltages`: the signals whose voltage at the connector was captured.
  Report report(SignalSet voltages);

 private:
  void warn_of_assumed_rise(Rule rule, Signal supply);

  Report report_;
  bool from_one_file_ = true;
  bool started_ = false;
  bool logic_is_behind_ = false;  // the last step was the PWM's alone, and skipped the other rules
  SignalSet rails_ = 0;
  PerSignal<Clock> clocks_;
  Wires wires_;
  Scoreboard board_;
  LogicJudge logic_{board_, wires_};
  ConverterJudge converter_;
  TimelineRecorder timeline_;
  PerRule<double> rise_ms_{};
};

}  // namespace vbyone::trace
