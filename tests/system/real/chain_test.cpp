// SPDX-License-Identifier: GPL-2.0-only
// The links that mainline's drivers cannot make, as docs/limits.md lists them.
#include "system/real/console.hpp"

namespace vbyone::test {
namespace {

using testing::HasSubstr;

TEST(Mainline, TidssRefusesAPanelOnAParallelPort) {
  Tree tree = Rig{Soc::kJ721e, Chain::kDirect, kGeneric, 24}.tree();
  Board board(tree.append("&display { port { reg = <1>; }; };"));
  EXPECT_EQ(driver_of("display"), "");
  EXPECT_THAT(board.log.lines("incompatible connector type"), testing::Not(IsEmpty()));
  EXPECT_THAT(board.recording().rises(kVdd), IsEmpty());
}

TEST(Mainline, SimpleBridgeTakesNoPanel) {
  Tree tree = Rig{Soc::kJ721e, Chain::kEncoder, kGeneric, 30}.tree();
  tree.bridge_after.set_text("compatible", "dumb-vga-dac");
  const Board board(tree);
  EXPECT_EQ(driver_of("bridge-after"), "");
  EXPECT_THAT(deferral_reason("encoder"), HasSubstr("cannot get the bridge at port@1"));
}

TEST(Mainline, SimpleBridgeHidesThePanelsModesFromMxsfbButNotItsWindow) {
  const Rig rig{Soc::kImx28, Chain::kSimpleBridgeFirst, kP650, 24};
  const Board board(rig.tree());
  Display display = board.display();
  EXPECT_THAT(display.modes(), IsEmpty());
  EXPECT_EQ(display.set(make_mode(74'250, 1650, 750, 1280, 720)), EINVAL);
  ASSERT_EQ(display.set(mode_of(rig.preferred())), 0);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_THAT(timings_sent(board), ElementsAre(rig.preferred()));
}

TEST(Mainline, OnlySomeTidssDriversLightAPanelBehindSimpleBridge) {
  Board board(Rig{Soc::kJ721e, Chain::kSimpleBridgeFirst, kGeneric, 30}.tree());
  EXPECT_EQ(board.wait_lit(), simple_bridge_suits_tidss());
  EXPECT_EQ(board.log.lines("No bus_formats").empty(), !ignores_bridge_formats(Soc::kJ721e));
  unbind("panel");
}

TEST(Mainline, MxsfbSendsSixteenBitsToAPanelWithNoBusWidth) {
  const Rig rig{Soc::kImx28, Chain::kDirect, kGeneric, 30};
  Board board(rig.tree());
  rig.excuse(board.judge);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_THAT(timings_sent(board), ElementsAre(testing::Field(&Timing::bits, 16)));
}

}  // namespace
}  // namespace vbyone::test
