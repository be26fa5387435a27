// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/lock_judge.hpp"

#include <fmt/core.h>

#include <utility>

namespace vbyone::trace {

void LockJudge::step(bool video_captured, const Instant& now) {
  const Wire& lockn = wires_[kLockn];
  if (!video_captured) {
    stand_in_for_video(now);
    return;
  }
  const Wire& video = wires_[kVideo];
  const bool powered = !wires_[kVdd].low();
  if (lockn.rose() && wires_[kBlon].high() && video.high() && powered) {
    warn("lock-lost", "the link lost its lock while the backlight was on", now.time, now.time);
  }
  if (lockn.fell() && video.low() && wires_[kVdd].high()) {
    warn("lock-without-video",
         "the link locked while video was low; check that the video channel shows the lanes' state",
         now.time, now.time);
  }
}

void LockJudge::stand_in_for_video(const Instant& now) {
  const Wire& vdd = wires_[kVdd];
  const Wire& lockn = wires_[kLockn];
  const Wire& blon = wires_[kBlon];
  // Video came no later than the lock. That can break the rule, but never hold it.
  if (!vdd.high()) has_locked_ = false;
  if (lockn.fell() && vdd.high() && !std::exchange(has_locked_, true)) {
    board_.interval(kPowerToVideo, vdd.edge(), now);
  }
  // With the panel off, a low LOCKN may be no more than a pull-up with no supply.
  if (const auto& lock = lockn.edge(); vdd.rose() && lockn.low() && !lockn.fell() && lock) {
    const std::optional<Instant>& off = vdd.previous_edge();
    if (!off || lock->time - off->time > now.time - lock->time) {
      warn("lock-before-power",
           "LOCKN fell before 12 V was up: video came too early, or LOCKN lacks its pull-up; "
           "capture video to tell",
           lock->time, now.time);
    }
  }
  if (vdd.fell() && lockn.low()) {
    warn("locked-at-power-off",
         "the link was still locked when 12 V went off, so video-off-to-power-off may be broken; "
         "capture video to tell",
         now.time, now.time);
  }
  if (!lockn.rose()) return;
  const std::optional<Instant>& dark = blon.edge();
  if (blon.high()) {
    warn("lock-lost",
         "LOCKN rose while BLON was high: the link was lost, or video stopped and broke "
         "dark-to-video-off; capture video to tell",
         now.time, now.time);
  } else if (dark && to_ms(now.time - dark->time) < board_.limit(kDarkToVideoOff)) {
    warn(
        "lock-lost",
        fmt::format("LOCKN rose {:.3g} ms after BLON fell: the link was lost, or video stopped and "
                    "broke dark-to-video-off; capture video to tell",
                    to_ms(now.time - dark->time)),
        dark->time, now.time);
  }
}

void LockJudge::warn(const char* id, const std::string& message, Time from, Time to) {
  board_.warn({id, std::string(signal_name(kLockn)), message, from, to});
}

}  // namespace vbyone::trace
