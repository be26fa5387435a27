// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <optional>

#include "trace/judge/sequence.hpp"

namespace vbyone::trace {

// The rules of the 12 V side: supply, video, I2C, and when there may be light.
class LogicJudge {
 public:
  LogicJudge(Scoreboard& board, const Wires& wires) : board_(board), wires_(wires) {}

  void step(SignalSet captured, Level discharged, Time now);
  void finish(Time end);

 private:
  void judge_off_time(Time now);
  void judge_power(Time now);
  void judge_light(SignalSet captured, Time now);
  void judge_i2c(Time now);
  void judge_i2c_clock(Time now);

  Scoreboard& board_;
  const Wires& wires_;

  Wire discharged_;
  std::optional<Time> discharged_since_;  // the first time since the supply went off
  OnDelay power_to_video_{board_, kPowerToVideo};
  OffDelay video_off_to_power_off_{board_, kVideoOffToPowerOff};
  Dwell power_without_video_{board_, kPowerWithoutVideo};
  Forbidden video_without_power_{board_, kVideoWithoutPower};
  Forbidden wp_without_power_{board_, kWpWithoutPower};
  Forbidden ld_without_power_{board_, kLdWithoutPower};

  Wire valid_video_;
  bool lit_too_early_ = false;
  OnDelay video_to_light_{board_, kVideoToLight};
  OffDelay dark_to_video_off_{board_, kDarkToVideoOff};
  Dwell lock_loss_to_dark_{board_, kLockLossToDark};
  Forbidden light_without_video_{board_, kLightWithoutVideo};

  bool bus_used_ = false;  // since the supply came on
  bool pulse_unpowered_ = false;
  std::optional<Time> last_transfer_;
  std::array<Time, 8> clock_edges_{};
  std::size_t clock_edge_count_ = 0;
  Forbidden i2c_without_power_{board_, kI2cWithoutPower, 10 * kMillisecond};
};

}  // namespace vbyone::trace
