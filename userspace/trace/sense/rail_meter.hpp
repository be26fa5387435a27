// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/sense/levels.hpp"
#include "trace/sense/off_spell.hpp"

namespace vbyone::trace {

// The rules on one supply's voltage: its range, its rise, its decay and, for 12 V, its off time.
class RailMeter {
 public:
  // Only the off time is judged unless the readings are the volts `at_connector`.
  RailMeter(Scoreboard& board, Signal supply, bool at_connector);

  // `level` is the comparator's after this reading, and `edge` what it found in it.
  void add(const Point& point, const NoiseMeter& noise, Level level,
           const std::optional<Edge>& edge, bool in_use);
  void finish(const NoiseMeter& noise);

 private:
  void judge_range(const Point& point, const NoiseMeter& noise, Level level, bool in_use);
  void look_for_a_shortfall(const Point& point);
  void judge_off_time(const OffSpell& spell, const Instant& rise);
  void judge_residue(const OffSpell& spell, const Instant& rise);
  void judge_rebound(const OffSpell& spell);
  void judge_rise();
  void warn(const char* id, const std::string& message, Time from, Time to);

  Scoreboard& board_;
  Signal supply_;
  bool at_connector_;
  double nominal_ = nominal_volts(supply_);
  Rule min_rule_ = supply_ == kVdd ? kVddMinVoltage : kVblMinVoltage;
  VoltageLimit min_{board_, min_rule_};
  VoltageLimit max_{board_, supply_ == kVdd ? kVddMaxVoltage : kVblMaxVoltage};
  Excursion dip_{board_, min_rule_, kLongestSpike};
  bool was_in_range_ = false;  // since it came on

  std::optional<Point> last_;
  bool was_on_ = false;
  std::optional<OffSpell> off_;
  // A rise is judged once the voltage at which it ends is known.
  std::optional<std::pair<Instant, Instant>> rise_;
  Smoother smoother_;
  std::optional<double> plateau_;
  std::optional<Point> top_;  // of a rail that is on its way up
  bool was_down_ = false;
};

}  // namespace vbyone::trace
