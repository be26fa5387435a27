// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gmock/gmock.h>

#include "harness/board.hpp"
#include "system/real/rig.hpp"

namespace vbyone::test {

using testing::Each;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;
using enum Wire;

// Each test starts with the panel lit by the framebuffer console.
class LitByConsole : public testing::TestWithParam<Rig> {
 protected:
  // Longer than any panel needs to settle after lighting up, or to rest after going off.
  static constexpr Ms kSettled = 1500;

  explicit LitByConsole(const Tree& tree = GetParam().tree()) : board(tree) {}

  void SetUp() override;
  void TearDown() override;

  const Rig& rig() const { return GetParam(); }
  // Returns once the panel has lit and settled.
  [[nodiscard]] bool lights() const;
  void blank(bool blanked) const;
  void unload_controller() const;
  // Suspends to idle, and expects the panel to go off and to light again, once.
  void sleeps_and_wakes() const;
  // Of 12 V, video and BLON.
  std::string order(Ms since) const;
  // What order() must be for one switching off, and for one switching on.
  static constexpr const char* kGoesOff = "blon- video- vdd-";
  testing::Matcher<std::string> comes_on() const;

  Board board;
};

class EveryRig : public LitByConsole {};
class PlainRig : public LitByConsole {};
class UngatedRig : public LitByConsole {};

// Fails the test if there are none.
std::vector<Timing> timings_sent(const Slot& slot);
Mode mode_of(const Timing& timing);

}  // namespace vbyone::test
