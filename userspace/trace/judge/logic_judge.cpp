// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/logic_judge.hpp"

#include <utility>

namespace vbyone::trace {
namespace {

// SCL low for longer is a bus that is parked, or whose pull-ups have no supply.
constexpr Time kLongestClockPulse = 250 * kMillisecond;
// Clock edges that are further apart do not belong to one byte.
constexpr Time kLongestByte = kMillisecond;
// With samples further apart, a clock that is too fast can look legal, or a transfer go unseen.
constexpr Time kSlowestForClock = kMicrosecond / 2;
constexpr Time kSlowestForTransfers = 10 * kMicrosecond;

Level both(Level a, Level b) {
  if (a == kLow || b == kLow) return kLow;
  return a == kHigh && b == kHigh ? kHigh : kUnknown;
}

}  // namespace

void LogicJudge::step(const Instant& now) {
  judge_power(now);
  judge_light(now);
  judge_i2c(now);
  lock_.step(has(captured_, kVideo), now);
}

void LogicJudge::finish(const Instant& end, const Clock& scl) {
  power_without_video_.finish(end);
  lock_loss_to_dark_.finish(end);
  for (Forbidden* state : {&video_without_power_, &wp_without_power_, &ld_without_power_,
                           &light_without_video_, &i2c_without_power_}) {
    state->finish();
  }
  if (!has(captured_, kScl)) return;
  if (scl.period > kSlowestForClock) {
    for (const Rule rule : {kI2cClock, kI2cClockLow}) board_.doubt(rule, Gap::kSampleRate, 1e7);
  }
  if (scl.period > kSlowestForTransfers) {
    for (const Rule rule : {kPowerToI2c, kI2cToPowerOff, kI2cWithoutPower}) {
      board_.doubt(rule, Gap::kSampleRate, 1 / to_seconds(kSlowestForTransfers));
    }
  }
}

void LogicJudge::judge_power(const Instant& now) {
  const Wire& vdd = wires_[kVdd];
  const Wire& video = wires_[kVideo];
  if (vdd.rose() && !sees_rail_) board_.interval(kOffOn, vdd.previous_edge(), now);
  power_to_video_.update(vdd, video, now);
  video_off_to_power_off_.update(vdd, video, now);
  power_without_video_.update(vdd.high() && video.low(), now);
  video_without_power_.update(vdd, video, now);
  wp_without_power_.update(vdd, wires_[kWp], now);
  ld_without_power_.update(vdd, wires_[kLd], now);
}

void LogicJudge::judge_light(const Instant& now) {
  const Wire& blon = wires_[kBlon];
  const auto if_captured = [&](Signal signal, Level level) {
    return has(captured_, signal) ? level : kHigh;
  };
  const Level sent =
      both(if_captured(kVdd, wires_[kVdd].level()), if_captured(kVideo, wires_[kVideo].level()));
  valid_video_.update(both(sent, if_captured(kLockn, inverse(wires_[kLockn].level()))), now);

  video_to_light_.update(valid_video_, blon, now);
  dark_to_video_off_.update(wires_[kVideo], blon, now);
  power_to_light_.update(wires_[kVdd], blon, now);
  dark_to_power_off_.update(wires_[kVdd], blon, now);
  if (blon.rose() && valid_video_.high())
    board_.order(kLightWithoutVideo, valid_video_.edge(), now);
  if (blon.low() && (wires_[kVideo].fell() || wires_[kVdd].fell())) {
    board_.order(kLightWithoutVideo, blon.edge(), now);
  }

  // A driver can only react to a loss of lock, but it has no excuse for lighting up without it.
  const bool lit_in_vain = blon.high() && valid_video_.low();
  lit_too_early_ = lit_in_vain && (lit_too_early_ || blon.rose());
  const bool at_fault = lit_too_early_ || (blon.high() && sent == kLow);
  light_without_video_.update(at_fault, now);
  lock_loss_to_dark_.update(lit_in_vain && !at_fault, now);
  if ((blon.high() && valid_video_.high()) || (blon.low() && valid_video_.edge())) {
    board_.exercise(kLightWithoutVideo);
  }
}

void LogicJudge::judge_i2c(const Instant& now) {
  const Wire& vdd = wires_[kVdd];
  const Wire& scl = wires_[kScl];
  const auto use_bus = [&](const Instant& start) {
    if (vdd.high() && !std::exchange(bus_used_, true)) {
      board_.interval(kPowerToI2c, vdd.edge(), start);
    }
  };
  if (wires_[kWp].rose()) use_bus(now);

  // Only a whole pulse is a transfer: pull-ups on the panel's own supply make single edges.
  if (scl.fell()) pulse_unpowered_ = false;
  if (scl.low() && vdd.low()) pulse_unpowered_ = true;
  const std::optional<Instant>& fall = scl.previous_edge();
  if (scl.rose() && fall && now.time - fall->time <= kLongestClockPulse) {
    judge_i2c_clock(now.time);
    const Reading ms = board_.between(*fall, now);
    board_.measure(kI2cClockLow, {to_us(now.time - fall->time), 1000 * ms.below, 1000 * ms.above,
                                  ms.from, ms.to});
    if (pulse_unpowered_) {
      i2c_without_power_.update(true, *fall);
      i2c_without_power_.update(false, now);
    } else {
      use_bus(*fall);
      last_transfer_ = now;
      if (vdd.level() != kUnknown) board_.exercise(kI2cWithoutPower);
    }
  }
  if (!scl.low()) i2c_without_power_.update(false, now);
  if (vdd.edge() && scl.level() != kUnknown) board_.exercise(kI2cWithoutPower);

  if (vdd.fell()) board_.interval(kI2cToPowerOff, last_transfer_, now);
  if (!vdd.high()) {
    bus_used_ = false;
    last_transfer_.reset();
  }
}

// Averages over the eight periods of a byte, which an analyser resolves far better than one.
void LogicJudge::judge_i2c_clock(Time now) {
  Time& oldest = clock_edges_[clock_edge_count_ % clock_edges_.size()];
  const Time from = std::exchange(oldest, now);
  if (++clock_edge_count_ <= clock_edges_.size() || now == from || now - from > kLongestByte)
    return;
  board_.frequency(kI2cClock, std::ssize(clock_edges_), board_.resolution(), from, now);
}

}  // namespace vbyone::trace
