// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <string_view>

namespace vbyone::test {

enum class Wire {
  // At the panel's connector.
  kVdd,
  kVideo,  // the CRTC runs, and the encoder is powered and not powered down
  kLockn,
  kVbl,
  kPwm,  // in a Recording: high while it pulses or stays high
  kBlon,
  kLd,
  kWp,
  kScl,  // in a Recording: high during a transfer
  kFault,
  // On the board.
  kCrtc,
  kLanes,  // the encoder's powerdown pin; high means running
  kEncoderPower,
  kAsleep,  // high at the bottom of a suspend, once every driver has had its turn
  kSignal,  // a converter sees its HDMI source
};

// As the board module and the VCD files spell them.
inline constexpr std::array<std::string_view, 15> kWireNames = {
    "vdd", "video", "lockn", "vbl",   "pwm",           "blon",   "ld",    "wp",
    "scl", "fault", "crtc",  "lanes", "encoder_power", "asleep", "signal"};

constexpr std::string_view name_of(Wire wire) { return kWireNames[static_cast<int>(wire)]; }

}  // namespace vbyone::test
