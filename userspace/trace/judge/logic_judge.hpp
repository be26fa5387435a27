// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <optional>

#include "trace/judge/lock_judge.hpp"
#include "trace/judge/sequence.hpp"

namespace vbyone::trace {

// The rules of the 12 V side: supply, video, I2C, and when there may be light.
class LogicJudge {
 public:
  LogicJudge(Scoreboard& board, const Wires& wires) : board_(board), wires_(wires) {}

  void begin(SignalSet captured) { captured_ = captured; }
  // The off time is then judged from the rail's voltage, and not from its edges.
  void see_rail() { sees_rail_ = true; }
  void step(const Instant& now);
  // `scl` is the clock by which SCL was sampled.
  void finish(const Instant& end, const Clock& scl);

 private:
  void judge_power(const Instant& now);
  void judge_light(const Instant& now);
  void judge_i2c(const Instant& now);
  void judge_i2c_clock(Time now);

  Scoreboard& board_;
  const Wires& wires_;

  SignalSet captured_ = 0;
  bool sees_rail_ = false;
  LockJudge lock_{board_, wires_};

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
  OnDelay power_to_light_{board_, kPowerToLight};
  OffDelay dark_to_power_off_{board_, kDarkToPowerOff};
  Dwell lock_loss_to_dark_{board_, kLockLossToDark};
  Forbidden light_without_video_{board_, kLightWithoutVideo};

  bool bus_used_ = false;  // since the supply came on
  bool pulse_unpowered_ = false;
  std::optional<Instant> last_transfer_;
  std::array<Time, 8> clock_edges_{};
  std::size_t clock_edge_count_ = 0;
  Forbidden i2c_without_power_{board_, kI2cWithoutPower, 10 * kMillisecond};
};

}  // namespace vbyone::trace
