// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <csignal>

#include "system/clients/weston.hpp"
#include "system/pattern/picture.hpp"

namespace vbyone::test {
namespace {

using testing::HasSubstr;

TEST(Weston, LightsA4kPanelWithAnExactPatternToTuneBy) {
  Board board(kT850);
  board.preset_vcom(60);
  must_run(
      "panelctl pattern flicker-2dot --depth 8 --level 680 --size 64x64 --output "
      "/tmp/wallpaper.png");
  Weston weston;
  ASSERT_TRUE(board.wait_lit(kWestonTimeout)) << weston.err();
  // Eight bits carry 170, which the board widens to 682.
  const auto shows_pattern = [&](int lines) {
    return scans_out(board, "flicker-2dot", lines, {}, {.level = 682});
  };
  ASSERT_TRUE(wait_until([&] { return bool(shows_pattern(4)); }, kWestonTimeout, 200))
      << weston.err();
  EXPECT_TRUE(shows_pattern(2160));
  EXPECT_EQ(board.video().clock_khz, 594'000);
  EXPECT_EQ(board.video().vtotal, 2250);

  EXPECT_THAT(run("panelctl pattern white").err,
              HasSubstr(fmt::format("holds /dev/dri/card0 (weston, pid {})", weston.pid())));
  must_run("modprobe i2c-dev; panelctl vcom save 66 --yes");
  EXPECT_EQ(board.vcom().stored, 66);
  EXPECT_TRUE(shows_pattern(4));

  weston.signal(SIGTERM);
  EXPECT_EQ(weston.wait().status, 0);
  EXPECT_EQ(board.number("power_on_count"), 1);
}

TEST(Weston, SeesTheBarAtItsTrueSize) {
  Tree tree(kS485);
  tree.encoder.set("source-fills-black");
  Board board(tree);
  EXPECT_THAT(run("panelctl pattern border --depth 8 --output /tmp/wallpaper.png").err,
              HasSubstr("3840x720"));
  Weston weston;
  ASSERT_TRUE(board.wait_lit(kWestonTimeout)) << weston.err();
  ASSERT_TRUE(
      wait_until([&] { return is_solid(board.scanout(719), 0x3fffffff); }, kWestonTimeout, 200))
      << weston.err();
  EXPECT_THAT(weston.err(), HasSubstr("3840x720@60.0, preferred, current"));
  EXPECT_TRUE(scans_out(board, "border", 720));
  EXPECT_EQ(board.video().height, 2160);
  for (const int y : {720, 2159}) EXPECT_TRUE(is_solid(board.scanout(y), 0)) << y;
  weston.signal(SIGTERM);
  EXPECT_EQ(weston.wait().status, 0);
}

}  // namespace
}  // namespace vbyone::test
