// SPDX-License-Identifier: GPL-2.0-only
// The ways in which a real display driver is joined to a panel.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "harness/judge.hpp"
#include "harness/soc.hpp"

namespace vbyone::test {

// Each bridge has one possible side: simple-bridge takes only a bridge, and lvds-codec only a
// panel.
enum class Chain {
  kEncoder,
  kDirect,
  kSimpleBridgeFirst,
  kLvdsCodecLast,
  kUngatedEncoder,  // with neither powerdown-gpios nor power-supply
};

struct Rig {
  Soc soc;
  Chain chain;
  Model model;  // kGeneric is a 1920x1080 panel here
  int bits;     // that the controller must send

  std::string driver() const { return soc == Soc::kImx28 ? "mxsfb" : "tidss"; }
  // Whether our encoder can hold video back.
  bool gated() const { return chain != Chain::kDirect && chain != Chain::kUngatedEncoder; }

  Tree tree() const;
  // Without a gate, the controller alone decides when video starts and stops.
  void excuse(Judge& judge) const;

  Timing preferred() const;
  // Inside the panel's window, but not listed.
  Timing unlisted() const;
};

// As in "tidss_Encoder", which makes testing::PrintToStringParamName() work.
std::ostream& operator<<(std::ostream& stream, const Rig& rig);

// Both drivers, with each chain that has a gate and with a direct link.
std::vector<Rig> every_rig();
std::vector<Rig> gated_rigs();
std::vector<Rig> ungated_rigs();

}  // namespace vbyone::test
