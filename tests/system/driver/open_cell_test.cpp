// SPDX-License-Identifier: GPL-2.0-only
// An open cell's backlight, which programs and framebuffers can move too.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

void set_bl_power(const Board& board, const char* value) {
  write_file(board.backlight_path("bl_power"), value);
}

TEST(OpenCell, IsNotLitInStandbyByAFramebufferAndAWrite) {
  const Board board(Tree::with_console(kT850));
  ASSERT_TRUE(board.wait_lit());
  board.write("standby", "1");
  ASSERT_TRUE(board.wait_for(kVdd, false));
  const Ms start = now();
  for (const char* blank : {"4", "0"}) write_file("/sys/class/graphics/fb0/blank", blank);
  set_bl_power(board, "0");
  board.set_brightness(100);
  sleep_ms(kRest);
  EXPECT_EQ(order_of_supplies(board, start), "");
  board.write("standby", "0");
  EXPECT_TRUE(board.wait_lit());
}

TEST(OpenCell, AStreamOfWritesDoesNotHoldUpABlank) {
  Tree tree(kT850);
  tree.panel.set("dark-to-video-off-delay-ms", 200);
  const Board board(tree);
  Display display = board.light();
  Process writer("for _ in $(seq 40); do echo 0 >" + board.backlight_path("bl_power") +
                 "; usleep 50000; done");
  EXPECT_LT(time_of([&] { ASSERT_EQ(display.off(), 0); }), 200 + leeway(10));
  EXPECT_EQ(writer.wait().status, 0);
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon- video- vdd-");
}

TEST(OpenCell, WhoseDriverHeedsOnlyBlPowerIsSoonDarkAgain) {
  Tree tree(kT850);
  tree.backlight.set("ignores-state");
  Board board(tree);
  board.judge.expect_broken({"light-without-video"});
  set_bl_power(board, "0");
  ASSERT_TRUE(board.level(kBlon));
  sleep_ms(kRest);
  const Recording seen = board.recording();
  EXPECT_THAT(seen.fall(kBlon) - seen.rise(kBlon), between(0.0, 250 + leeway(5)));
}

TEST(OpenCell, StaysAsTheUserBlankedItThroughALossOfLockAndAModeset) {
  for (const std::string value : {"1", "4"}) {
    const Board board(kT850);
    Display display = board.light();
    set_bl_power(board, value.c_str());
    const Ms start = now();
    board.set_link(Link::kBroken);
    sleep_ms(10);
    board.set_link(Link::kSound);
    sleep_ms(kRest);
    ASSERT_EQ(display.set(display.mode(50)), 0);
    sleep_ms(kRest);
    EXPECT_THAT(board.recording().rises(kBlon, start), IsEmpty());
    EXPECT_EQ(read_text(board.backlight_path("bl_power")), value);
    EXPECT_EQ(board.read("dark_reason"), "level");

    set_bl_power(board, "0");
    EXPECT_EQ(board.read("state"), "lit");
    EXPECT_TRUE(board.level(kBlon));
  }
}

}  // namespace
}  // namespace vbyone::test
