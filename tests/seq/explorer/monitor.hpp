// SPDX-License-Identifier: GPL-2.0-only
// What the sequencer may do, must do and must say, judged from the requests and the wires.
#pragma once

#include <stdexcept>

#include "seq/explorer/state.hpp"

namespace vbyone::explorer {

using Status = struct vbyone_seq_status;

struct Violation : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Violation(otherwise);
}

class Monitor {
 public:
  // `open` has the intervals to take as open.
  Monitor(const Panel& panel, u32 open);

  // safety.cpp
  bool is_asked_for(seq_action action) const;
  Rules rules_against(seq_action action) const;
  Rules rules_against_video() const;
  Rules rules_against_end_of_video() const;
  bool blon_is_stuck() const;
  bool video_is_wanted_or_due() const;

  // progress.cpp, for a sequencer that has said to wait
  void check_nothing_is_due() const;
  void check_goals(u32 goals) const;
  void check_rest() const;

  // truth.cpp
  void check_status(const Status& status) const;
  void check_link() const;
  void check_step(const vbyone_seq& before, u32 events, u32 reports) const;

 private:
  bool is_open(Interval interval) const { return open_ & bits(interval); }
  Rules wait(Interval interval, unsigned rule) const { return rule_if(is_open(interval), rule); }
  bool fails(seq_action action) const { return seq_.failing & bits(action); }
  bool keeps_failing(u32 actions) const { return seq_.keeps_failing & actions; }
  bool backlight_is_off() const;
  bool must_relatch() const;
  bool video_is_expected() const;
  bool link_is_supervised() const;
  bool link_is_down() const;
  u32 wanted_duty() const;
  Rules rules_against_light() const;
  Rules rules_against_power_off() const;
  bool must_start_afresh() const;
  bool cycle_is_hopeless() const;
  void check_link_step(const vbyone_seq& before, u32 reports) const;
  void check_recovery_step(const vbyone_seq& before, u32 events, u32 reports) const;
  void check_power_step(const vbyone_seq& before, u32 events) const;
  bool is_due(seq_action action) const;
  vbyone_dark_reason dark_reason() const;
  vbyone_dark_reason trouble() const;
  vbyone_standby_state standby_state() const;

  const Panel& panel_;
  const vbyone_seq& seq_;
  const vbyone_seq_config& config_;
  const vbyone_seq_inputs& in_;
  const Wires& wires_;
  u32 open_;
  bool gated_, awake_, source_sends_, falling_, power_asked_, power_wanted_, video_wanted_,
      bus_wanted_, light_allowed_, light_wanted_, dimming_wanted_;
};

constexpr u32 kBacklightActions = bits(SEQ_BLON_ON, SEQ_BLON_OFF, SEQ_PWM_SET, SEQ_PWM_OFF,
                                       SEQ_BACKLIGHT_SUPPLY_ON, SEQ_BACKLIGHT_SUPPLY_OFF);

}  // namespace vbyone::explorer
