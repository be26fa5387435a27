// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/judge/converter_judge.hpp"
#include "trace/judge/logic_judge.hpp"
#include "trace/judge/timeline.hpp"

namespace vbyone::trace {

// Judges a capture by one panel's rules as it goes by, in constant memory.
class Judge final : public SampleSink {
 public:
  explicit Judge(const Datasheet& sheet);
  // Its parts refer to each other.
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;

  void begin(SignalSet captured) override { report_.captured = captured; }
  void step(const Sample& sample) override;
  Report finish();

 private:
  Report report_;
  bool started_ = false;
  bool logic_is_behind_ = false;
  Level discharged_ = kUnknown;
  Wires wires_;
  Scoreboard board_;
  LogicJudge logic_{board_, wires_};
  ConverterJudge converter_;
  TimelineRecorder timeline_;
};

}  // namespace vbyone::trace
