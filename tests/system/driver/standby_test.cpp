// SPDX-License-Identifier: GPL-2.0-only
// Switching a panel off under whoever holds the display, and telling why it is dark.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

TEST_P(EveryPanel, GoesOffInStandbyWhileItsClientRunsOn) {
  const Board board(GetParam());
  Display display = board.light();
  const Ms start = now();
  EXPECT_LT(time_of([&] { board.write("standby", "1"); }), leeway(1));
  sleep_ms(kRest);
  EXPECT_EQ(board.read("state"), "off");
  EXPECT_EQ(board.read("dark_reason"), "standby");
  EXPECT_FALSE(board.level(kVbl));

  ASSERT_EQ(display.flip(), 0);
  ASSERT_EQ(display.set(display.mode(50)), 0);
  ASSERT_EQ(suspend_and_resume(), 0);
  sleep_ms(20'000);
  EXPECT_EQ(order_of_supplies(board, start), "blon- video- vdd-");

  board.write("standby", "0");
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(board.number("link_loss_count"), 0);
}

TEST(Standby, OnlyDarkensWhereNothingCanStopTheLanes) {
  Tree tree(kS500);
  tree.without_encoder();
  const Board board(tree);
  const Display display = board.light();
  const Ms start = now();
  board.write("standby", "1");
  sleep_ms(kRest);
  EXPECT_EQ(board.read("state"), "dark");
  EXPECT_EQ(board.read("standby"), "1");
  board.write("standby", "0");
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kVbl, kBlon}, start), "blon- vbl- vbl+ blon+");
  EXPECT_EQ(write_errno(board.path("standby"), "maybe"), EINVAL);
}

TEST(Standby, EndsInTheSplashThatItBeganIn) {
  Tree tree(kS500);
  tree.boot_lit();
  const Board board(tree);
  board.write("standby", "1");
  ASSERT_TRUE(board.wait_for(kVdd, false));
  board.write("standby", "0");
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), "blon- video- vdd- vdd+ video+ blon+");
}

TEST(Standby, RaisesNoPinWhile12VIsRising) {
  const Board board(kP650);
  board.write("local_dimming", "1");
  const Display display = board.light();
  board.write("standby", "1");
  sleep_ms(kRest);
  const Ms start = now();
  board.write("standby", "0");
  sleep_ms(5);
  board.set_brightness(500);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_GE(board.recording().rise(kLd, start) - board.recording().rise(kVdd, start), 70);
}

TEST(DarkReason, NamesEachCause) {
  const Board board(kS500);
  EXPECT_EQ(board.read("dark_reason"), "no-video");
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  EXPECT_EQ(board.read("dark_reason"), "starting");
  sleep_ms(kRest);
  EXPECT_EQ(board.read("dark_reason"), "none");

  board.set_brightness(0);
  EXPECT_EQ(board.read("dark_reason"), "level");
  board.set_brightness(100);
  board.set_link(Link::kBroken);
  sleep_ms(100);
  EXPECT_EQ(board.read("dark_reason"), "link");
  board.set_link(Link::kSound);
  board.set_converter_fault(true);
  sleep_ms(kRest);
  EXPECT_EQ(board.read("dark_reason"), "fault");
}

TEST(DarkReason, AnOpenCellAtLevelZeroIsDark) {
  const Board board(kT850);
  const Display display = board.light();
  board.set_brightness(0);
  EXPECT_EQ(board.read("state"), "dark");
  EXPECT_EQ(board.read("dark_reason"), "level");
  board.set_brightness(1);
  EXPECT_EQ(board.read("state"), "lit");
}

}  // namespace
}  // namespace vbyone::test
