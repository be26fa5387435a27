// SPDX-License-Identifier: GPL-2.0-only
#include "system/clients/kiosk.hpp"

namespace vbyone::test {
namespace {

std::string power_and_light(const Board& board) {
  return board.recording().order({Wire::kVdd, Wire::kBlon});
}

// It has a third of the pixels of the others to draw.
Tree the_bar(Tree tree) {
  tree.encoder.set("source-fills-black");
  return tree;
}

constexpr int kBarLines = 720;

TEST(Kiosk, PlymouthHandsOverToCageWithNoDarkAndCageOutlivesAStandby) {
  Board board(kS500);
  // With no console nothing has probed the connector, and Plymouth cannot.
  must_run("echo detect >$(echo /sys/class/drm/card0-LVDS-*)/status");
  Plymouth plymouth;
  ASSERT_TRUE(comes_to_show(board, 2160, Plymouth::kBlue)) << plymouth.err();
  ASSERT_TRUE(board.wait_lit());

  must_run("plymouth deactivate");
  const Seat seat;
  Cage cage(seat);
  ASSERT_TRUE(comes_to_show(board, 2160, Cage::kRed)) << cage.err();
  must_run("plymouth quit --retain-splash");
  EXPECT_EQ(plymouth.wait().status, 0);
  sleep_ms(1000);
  EXPECT_EQ(power_and_light(board), "vdd+ blon+");
  EXPECT_EQ(board.video().clock_khz, 594'000);
  EXPECT_EQ(board.video().vtotal, 2250);

  EXPECT_EQ(must_run("panelctl off"), "panel is off.\n");
  EXPECT_EQ(must_run("panelctl on"), "panel is lit.\n");
  EXPECT_TRUE(comes_to_show(board, 2160, Cage::kRed)) << cage.err();

  // Its status is left alone: cage 0.1.4 fails an assertion in libwayland on its way out.
  cage.signal(SIGTERM);
  cage.wait();
  EXPECT_TRUE(board.wait_for(Wire::kVdd, false));
  EXPECT_EQ(power_and_light(board), "vdd+ blon+ blon- vdd- vdd+ blon+ blon- vdd-");
}

// The order of systemd's plymouth-quit.service.
TEST(Kiosk, TheConsoleKeepsThePanelLitBetweenPlymouthAndCage) {
  Board board(the_bar(Tree::with_console(kS485)));
  Plymouth plymouth;
  ASSERT_TRUE(comes_to_show(board, kBarLines, Plymouth::kBlue)) << plymouth.err();
  ASSERT_TRUE(board.wait_lit());
  must_run("plymouth quit");
  EXPECT_EQ(plymouth.wait().status, 0);

  const Seat seat;
  Cage cage(seat);
  ASSERT_TRUE(comes_to_show(board, kBarLines, Cage::kRed)) << cage.err();
  EXPECT_EQ(power_and_light(board), "vdd+ blon+");
  cage.signal(SIGTERM);
  cage.wait();
  EXPECT_TRUE(board.wait_lit());
}

}  // namespace
}  // namespace vbyone::test
