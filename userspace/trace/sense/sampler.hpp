// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <memory>
#include <vector>

#include "trace/capture.hpp"
#include "trace/sense/analogue_channel.hpp"
#include "trace/sense/edge_queue.hpp"

namespace vbyone::trace {

// Turns the values that the readers find into edges for the judge, and has their voltages judged.
class Sampler final : public ValueSink {
 public:
  Sampler(Judge& judge, const Options& options) : judge_(judge), options_(options) {}

  void begin(const PerSignal<std::string>& files) override;
  void set_clock(SignalSet signals, const Clock& clock) override;
  void move_to(Time time) override;
  void set_level(Signal signal, Level level) override;
  void set_volts(Signal signal, double volts) override;
  void warn(const Warning& warning) override { judge_.board().warn(warning); }

  // Throws Error if a probe or a threshold must be wrong.
  Report finish();

 private:
  // The values that one instant brought.
  struct Row {
    Time time = 0;
    SignalSet levels_set = 0;
    SignalSet volts_set = 0;
    Levels levels{};
    PerSignal<double> volts{};
  };

  void end_row();
  void end_preview();
  void take(const Row& row);
  void take_volts(Signal signal, Time time, double volts);
  void pass_on(Signal signal, Edge edge);
  AnalogueChannel& channel(Signal signal);
  bool is_on(Signal signal) const;

  Judge& judge_;
  const Options& options_;
  PerSignal<std::string> files_;
  bool from_one_file_ = true;
  PerSignal<Clock> clocks_;
  EdgeQueue queue_{judge_, clocks_};

  Row row_;
  bool has_row_ = false;
  // The first rows wait here until the noise in them is known.
  std::vector<Row> preview_;
  bool previewing_ = true;

  PerSignal<std::unique_ptr<AnalogueChannel>> channels_;
  SignalSet analogue_ = 0;  // so far
  Levels levels_{};         // of the others, as in the file
  PerSignal<Time> level_since_{};
  Time last_time_ = 0;
};

}  // namespace vbyone::trace
