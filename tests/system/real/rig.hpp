// SPDX-License-Identifier: GPL-2.0-only
// The ways in which a real display driver is joined to a panel.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "harness/judge.hpp"
#include "harness/soc.hpp"

namespace vbyone::test {

// simple-bridge cannot be last, as it takes only a bridge.
enum class Chain {
  kEncoder,
  kDirect,
  kSimpleBridgeFirst,
  kLvdsCodecFirst,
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
  // Whether the log must ask for a gate. Linux 7's tidss powers its panel before it sends.
  bool draws_warning() const;
  // A fault of an older mxsfb, whatever the panel.
  bool lacks_shutdown_hook() const;
  // Linux 7's tidss uses its freed encoder, unless it is our drivers that unbind it.
  bool unbinds_safely_alone() const;

  Tree tree() const;
  // With a direct link, the controller alone decides when video starts.
  void excuse(Judge& judge) const;

  Timing preferred() const;
  // Inside the panel's window, but not listed.
  Timing unlisted() const;
};

// As in "tidss_Encoder", which makes testing::PrintToStringParamName() work.
std::ostream& operator<<(std::ostream& stream, const Rig& rig);

// Older drivers take the bus format from the connector, whatever the bridges between ask for.
bool ignores_bridge_formats(Soc soc);

// Older drivers find no bus format behind it, and newer ones get one that tidss does not know.
bool simple_bridge_suits_tidss();

// That the guest's kernel can light.
std::vector<Rig> every_rig();
// Both drivers, with the encoder alone and with a direct link.
std::vector<Rig> plain_rigs();
std::vector<Rig> ungated_rigs();

}  // namespace vbyone::test
