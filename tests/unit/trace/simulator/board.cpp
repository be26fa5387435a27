// SPDX-License-Identifier: GPL-2.0-only
#include "board.hpp"

#include <algorithm>
#include <cmath>

namespace vbyone::trace::simulator {
namespace {

constexpr double kSwitchingVolts = 1.4;

class Builder {
 public:
  Builder(Dice& dice, bool voltages)
      : dice_(dice),
        voltages_(voltages),
        sheet_(datasheet::find_datasheet(dice.one_of(
            {"P650QVF03.0", "T850QVN03.4", "S850DJJ-T03", "S500DJ2-KS5", "S485AJ1-A01"}))) {}

  SimulatedBoard build() {
    board_.model = sheet_.model;
    board_.wired = bit(kVdd) | bit(kVideo) | bit(kLockn) | bit(kBlon);
    if (has_converter()) board_.wired |= bit(kVbl) | bit(kPwm);
    if (applies(kI2cClock)) board_.wired |= bit(kScl) | bit(kWp);
    if (dice_.chance(0.5)) choose_fault();
    choose_waveforms();
    choose_pwm();
    double on = 0;
    double converter_on = 0;
    run_cycle(on, converter_on, false);
    run_cycle(on, converter_on, true);
    // What is wrong throughout shows while the light is on.
    if (fault_ && !board_.fault) board_.fault = {*fault_, 0, board_.dark};
    return board_;
  }

 private:
  bool applies(Rule rule) const { return sheet_.limits[rule].has_value(); }
  bool has_converter() const { return applies(kPwmToLight); }
  double limit(Rule rule) const {
    const Limit given = sheet_.limits[rule].value_or(Limit{});
    return given.value - (voltages_ ? given.rise_ms : 0);
  }
  Waveform& wave(Signal signal) { return board_.signals[signal]; }

  void choose_fault() {
    std::vector<Rule> rules = {kOffOn,
                               kBacklightSupplyOffOn,
                               kPowerToVideo,
                               kPowerToI2c,
                               kBacklightPowerToPwm,
                               kPwmToLight,
                               kVideoToLight,
                               kLightToDutyChange,
                               kPwmMinFrequency,
                               kPwmMaxFrequency,
                               kPwmMinDuty,
                               kPwmMaxPartialDuty,
                               kBacklightOff,
                               kDarkToVideoOff,
                               kVideoOffToPowerOff,
                               kI2cToPowerOff,
                               kI2cClock,
                               kVideoWithoutPower,
                               kLightWithoutVideo,
                               kPwmWithout24v,
                               kLightWithout24v,
                               kLightWithoutPwm};
    if (voltages_) {
      rules.insert(rules.end(),
                   {kVddMinVoltage, kVddMaxVoltage, kVddMinRise, kVddMaxRise, kVddResidue,
                    kVblMinVoltage, kVblMaxVoltage, kVblMinRise, kBlonMinHigh, kBlonMaxHigh,
                    kBlonMaxLow, kPwmMinHigh, kPwmMaxHigh});
    }
    std::erase_if(rules, [&](Rule rule) { return !applies(rule); });
    fault_ = rules[dice_.below(rules.size())];
  }

  // A value that keeps both rules, or breaks the one that is at fault by up to `most` of it.
  double within(Rule floor, Rule ceiling, double low, double high, double most) {
    if (fault_ == floor) return limit(floor) * (1 - dice_.decades(0.002, most));
    if (fault_ == ceiling) return limit(ceiling) * (1 + dice_.decades(0.002, most));
    return dice_.between(low, high);
  }

  // The end of a wait that starts at `from`. `order` is the rule that a negative one breaks.
  double wait(Rule rule, double from, Rule order = kRuleCount) {
    double length = limit(rule) + dice_.decades(0.1, 300);
    if (fault_ == rule)
      length = limit(rule) - dice_.decades(0.05, std::max(0.9 * limit(rule), 50.0));
    if (fault_ == rule && limit(rule) > 0) length = std::max(length, 0.1 * limit(rule));
    if (fault_ == order) length = -dice_.decades(0.05, 60);
    if (fault_ == rule || fault_ == order) note_fault(from, from + length);
    return from + length;
  }

  void note_fault(double from, double to) {
    if (fault_ && !board_.fault) board_.fault = {*fault_, std::min(from, to), std::max(from, to)};
  }

  void shape_rail(Waveform& rail, double nominal, double ten_to_ninety) {
    rail.is_curved = dice_.chance(0.4) && rail.high > 0.94 * nominal;
    rail.rise_ms = 1;
    const double top = std::min(0.9 * nominal, 0.95 * rail.high);
    rail.rise_ms =
        ten_to_ninety / (rail.rises_to(top) - rail.rises_to(std::max(0.1 * nominal, rail.low)));
    rail.decay_ms = dice_.decades(2, 120);
  }

  void choose_waveforms() {
    for (const Signal signal : {kVideo, kLockn, kBlon, kWp})
      wave(signal).edge_ms = dice_.decades(0.0001, dice_.chance(0.2) ? 20 : 0.1);
    wave(kLockn).rests_high = wave(kScl).rests_high = true;
    if (!voltages_) return;
    Waveform& vdd = wave(kVdd);
    vdd.high = within(kVddMinVoltage, kVddMaxVoltage, 11.1, 13.1, 0.3);
    vdd.low =
        fault_ == kVddResidue ? 1.2 + dice_.decades(0.05, 3) : dice_.one_of({0.0, 0.0, 0.3, 0.8});
    double rise = dice_.decades(0.45, 29);
    if (fault_ == kVddMinRise) rise = dice_.decades(0.02, 0.39);
    if (fault_ == kVddMaxRise) rise = 30 + dice_.decades(0.1, 100);
    shape_rail(vdd, 12, rise);
    Waveform& vbl = wave(kVbl);
    vbl.high = within(kVblMinVoltage, kVblMaxVoltage, 23, 25.1, 0.2);
    vbl.low = dice_.one_of({0.0, 0.0, 1.0});
    shape_rail(vbl, 24,
               fault_ == kVblMinRise ? 20 - dice_.decades(0.1, 19) : 20 + dice_.decades(0.1, 25));
    if (!has_converter()) return;
    const auto level = [&](Rule floor, Rule ceiling) {
      return within(floor, ceiling, std::max(limit(floor) + 0.1, 2.5), limit(ceiling) - 0.02,
                    fault_ == floor ? 0.25 : 0.5);
    };
    wave(kBlon).high = level(kBlonMinHigh, kBlonMaxHigh);
    wave(kBlon).low =
        fault_ == kBlonMaxLow ? 0.8 + dice_.decades(0.01, 0.5) : dice_.one_of({0.0, 0.1, 0.4});
    wave(kPwm).high = level(kPwmMinHigh, kPwmMaxHigh);
  }

  void choose_pwm() {
    const double least = limit(kPwmMinFrequency);
    const double most = limit(kPwmMaxFrequency);
    if (!has_converter()) return;
    // Round frequencies beat slowly against round sample rates, which is the worst for aliases.
    double hertz = dice_.decades(least * 1.002, most * 0.998);
    if (dice_.chance(0.5))
      hertz = most > 1000 ? dice_.one_of({250, 500, 1000, 2000, 5000, 10'000}) : 160;
    if (fault_ == kPwmMinFrequency) hertz = least * (1 - dice_.decades(0.002, 0.7));
    if (fault_ == kPwmMaxFrequency)
      hertz = dice_.chance(0.5) ? most * (1 + dice_.decades(0.002, 1))
                                : dice_.one_of({21'000, 25'000, most > 1000 ? 40'000 : 1000});
    period_ = 1000 / hertz * (1 + dice_.between(-50e-6, 50e-6));
    jitter_ = dice_.chance(0.3) ? period_ * dice_.decades(0.0001, 0.003) : 0;
    for (double& duty : duties_)
      duty = dice_.chance(0.15) ? dice_.one_of({0.055, 0.965}) : dice_.between(0.06, 0.96);
    if (std::abs(duties_[0] - duties_[1]) < 0.06)
      duties_[1] = duties_[0] + (duties_[0] < 0.5 ? 0.1 : -0.1);
    if (fault_ == kPwmMinDuty) duties_[0] = duties_[1] = dice_.between(0.01, 0.049);
    if (fault_ == kPwmMaxPartialDuty) duties_[0] = duties_[1] = dice_.between(0.971, 0.99);
    wave(kPwm).edge_ms = std::min(dice_.decades(0.0001, 0.02), period_ / 200);
  }

  // The duty changes with the first period that starts at `change` or later.
  void run_pwm(double from, double change, double to) {
    std::vector<double>& edges = wave(kPwm).edges;
    for (int n = 0; from + n * period_ < to - 2 * jitter_; ++n) {
      const double start = from + n * period_;
      edges.push_back(start + dice_.between(0, jitter_));
      edges.push_back(std::min(
          start + duties_[start >= change ? 1 : 0] * period_ + dice_.between(0, jitter_), to));
    }
  }

  void run_transfer(double from) {
    const double period =
        fault_ == kI2cClock ? 1 / dice_.between(352, 1000) : dice_.one_of({0.01, 0.004});
    for (int n = 0; n < 54; ++n) wave(kScl).edges.push_back(from + n * period / 2);
    if (fault_ == kI2cClock) note_fault(from, from + 27 * period);
  }

  // Returns when the converter's side is ready for BLON.
  double start_converter(double& on, double video_ready, double& pwm) {
    const Waveform& vbl = wave(kVbl);
    const double rise = vbl.rises_to(std::min(21.6, 0.95 * vbl.high));
    const double pwm_wait = wait(kBacklightPowerToPwm, 0, kPwmWithout24v);
    const double light_wait = wait(kPwmToLight, 0, kLightWithoutPwm);
    const bool decides = fault_ == kPwmToLight || fault_ == kLightWithoutPwm;
    // A wait that is too short must be the one that decides when BLON rises.
    if (decides) on = std::max(on, video_ready - light_wait - pwm_wait - rise);
    pwm = on + rise + pwm_wait;
    if (vbl.edges.empty() && board_.fault && decides)
      board_.fault = {board_.fault->rule, pwm - 70, pwm + std::abs(light_wait)};
    if (vbl.edges.empty() && board_.fault &&
        (fault_ == kBacklightPowerToPwm || fault_ == kPwmWithout24v)) {
      board_.fault = {board_.fault->rule, on - 70, on + rise + std::abs(pwm_wait)};
    }
    return pwm + light_wait;
  }

  // `on` and `converter_on` become the earliest times of the next cycle.
  void run_cycle(double& on, double& converter_on, bool is_last) {
    Waveform& vdd = wave(kVdd);
    Waveform& vbl = wave(kVbl);
    const double up = on + vdd.rises_to(std::min(10.8, 0.95 * vdd.high));
    const double video = wait(kPowerToVideo, up, kVideoWithoutPower);
    const double lock = std::max(video, up) + dice_.decades(0.05, 20);
    // An early light must be early for the video too, which may be all that is captured.
    double lit =
        wait(kVideoToLight, fault_ == kVideoToLight || fault_ == kLightWithoutVideo ? video : lock,
             kLightWithoutVideo);
    double pwm = 0;
    if (has_converter()) {
      if (!is_last)
        converter_on = fault_ == kVideoToLight || fault_ == kLightWithoutVideo
                           ? lit - 1200
                           : dice_.between(0, 100);
      const double ready = start_converter(converter_on, lit, pwm);
      if (fault_ != kVideoToLight && fault_ != kLightWithoutVideo) lit = std::max(lit, ready);
      vbl.edges.push_back(converter_on);
    }
    // The first edge that differs comes up to two periods after a change is asked for.
    const double change = fault_ == kLightToDutyChange
                              ? lit + dice_.between(1, limit(kLightToDutyChange) - 2 * period_)
                              : lit + limit(kLightToDutyChange) + dice_.decades(0.1, 100);
    if (fault_ == kLightToDutyChange) note_fault(lit, change + 2 * period_);
    double dark = std::max(change, lit) + dice_.between(120, 300);
    double transfer = 0;
    if (applies(kI2cClock)) {
      transfer = wait(kPowerToI2c, up);
      dark = std::max(dark, transfer + 200);
      run_transfer(transfer);
      wave(kWp).edges.insert(wave(kWp).edges.end(), {transfer, transfer + 50});
    }

    const double video_off = wait(kDarkToVideoOff, dark);
    const double down = wait(kVideoOffToPowerOff, video_off);
    if (applies(kI2cClock) && fault_ == kI2cToPowerOff) {
      const double last = down - (wait(kI2cToPowerOff, down) - down);
      run_transfer(last - 0.1);
      if (!is_last) board_.fault = {kI2cToPowerOff, last - 1, down};
    }
    const double off = down - vdd.falls_to(10.8);
    vdd.edges.insert(vdd.edges.end(), {on, off});
    wave(kVideo).edges.insert(wave(kVideo).edges.end(), {video, video_off});
    wave(kLockn).edges.insert(wave(kLockn).edges.end(),
                              {lock, video_off + dice_.decades(0.001, 0.05)});
    wave(kBlon).edges.insert(wave(kBlon).edges.end(), {lit, dark});
    const double rested = wait(kOffOn, off + vdd.falls_to(std::max(1.2, vdd.low + 0.1)));
    on = rested - vdd.rises_to(std::max(1.2, vdd.low));
    if (has_converter()) stop_converter(pwm, change, dark, converter_on);
    board_.end = lit + 50;
    if (is_last) return;
    board_.lit = lit;
    board_.dark = dark;
    board_.off = std::max(down, has_converter() ? vbl.edges.back() : down);
    if (fault_ == kVddMinRise || fault_ == kVddMaxRise || fault_ == kVddResidue)
      note_fault(-60, up);
  }

  // 24 V is switched off only after BLON and the PWM, so that it is in range while they use it.
  void stop_converter(double pwm, double change, double dark, double& next_on) {
    Waveform& vbl = wave(kVbl);
    const bool is_early = fault_ == kBacklightOff || fault_ == kLightWithout24v;
    const double waited = wait(kBacklightOff, dark, kLightWithout24v);
    const double off = waited - (is_early ? vbl.falls_to(21.6) : 0);
    run_pwm(pwm, change, std::min(dark + dice_.decades(0.001, 5), std::max(off, dark)));
    vbl.edges.push_back(off);
    next_on = wait(kBacklightSupplyOffOn, off + vbl.falls_to(21.6)) -
              vbl.rises_to(std::min(21.6, 0.95 * vbl.high));
  }

  Dice& dice_;
  bool voltages_;
  Datasheet sheet_;
  SimulatedBoard board_;
  std::optional<Rule> fault_;
  double period_ = 0;
  double jitter_ = 0;
  std::array<double, 2> duties_{};
};

}  // namespace

double Waveform::rises_to(double volts) const {
  const double share = (volts - low) / (high - low);
  if (rise_ms == 0 || share <= 0) return 0;
  return rise_ms * (is_curved ? -std::log(1 - share) : share);
}

double Waveform::falls_to(double volts) const {
  return decay_ms == 0 || volts >= high ? 0 : decay_ms * std::log((high - low) / (volts - low));
}

double Waveform::volts(double time, std::size_t passed) const {
  const auto is_high_after = [&](std::size_t count) { return (count % 2 == 1) != rests_high; };
  if (rise_ms > 0) {
    if (passed == 0) return low;
    const double since = time - edges[passed - 1];
    if (passed % 2 == 0) return low + (high - low) * std::exp(-since / decay_ms);
    return low + (high - low) *
                     (is_curved ? 1 - std::exp(-since / rise_ms) : std::min(since / rise_ms, 1.0));
  }
  if (edges.empty() || edge_ms == 0) return is_high_after(passed) ? high : low;
  const bool next_is_nearer =
      passed == 0 || (passed < edges.size() && edges[passed] - time < time - edges[passed - 1]);
  const std::size_t nearest = next_is_nearer ? passed : passed - 1;
  const double slope = (is_high_after(nearest + 1) ? 1 : -1) * (high - low) / edge_ms;
  return std::clamp(kSwitchingVolts + slope * (time - edges[nearest]), low, high);
}

SimulatedBoard make_board(Dice& dice, bool voltages) { return Builder(dice, voltages).build(); }

}  // namespace vbyone::trace::simulator
