// SPDX-License-Identifier: GPL-2.0-only
// Inputs that come faster than a supply may follow.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

using Input = std::function<void(bool)>;

std::vector<Input> inputs_of(const Board& board) {
  return {[&](bool on) { board.set_brightness(on ? 1 : 0); },
          [&](bool on) { write_file(board.backlight_path("bl_power"), on ? "0" : "4"); },
          [&](bool on) {
            board.set_link(on ? Link::kSound : Link::kBroken);
            sleep_ms(8);
          }};
}

// Returns how the supplies moved, from its start until the panel is lit and at rest.
std::string burst(const Board& board, const Input& input) {
  const Ms start = now();
  while (now() < start + 100) {
    input(false);
    input(true);
  }
  EXPECT_TRUE(board.wait_lit());
  sleep_ms(kRest);
  return board.recording().order({kVdd, kVbl}, start);
}

// A burst is one dark spell, so 24 V need not move at all.
TEST_P(EveryConverter, KeepsIts24VThroughABurstOfWritesOrOfLockEdges) {
  const Board board(GetParam());
  const Display display = board.light();
  for (const Input& input : inputs_of(board)) EXPECT_EQ(burst(board, input), "");
}

// Here no wait after BLON holds the supply on.
TEST(Chatter, ABurstThatBeginsInTheDarkSwitches24VOnOnce) {
  Tree tree(kS850);
  tree.panel.set("lock-timeout-ms", 0);
  const Board board(tree);
  const Display display = board.light();
  for (const Input& input : inputs_of(board)) {
    input(false);
    ASSERT_TRUE(board.wait_for(kVbl, false));
    sleep_ms(kRest);
    EXPECT_EQ(burst(board, input), "vbl+");
  }
}

TEST(Chatter, ASupplyThatWasCutRestsHoweverSoonLightIsWanted) {
  for (const auto& [model, rest] : {std::pair{kS850, 1000}, std::pair{kP650, 1200}}) {
    const Board board(model);
    const Display display = board.light();
    board.set_brightness(0);
    ASSERT_TRUE(board.wait_for(kVbl, false));
    board.set_brightness(1);
    ASSERT_TRUE(board.wait_lit());
    const Recording seen = board.recording();
    EXPECT_THAT(seen.rises(kVbl).at(1) - seen.fall(kVbl), just_over(rest));
  }
}

TEST(Chatter, ASupplyThatWasSwitchedOnFinishesItsRise) {
  Tree tree(kP650);
  tree.panel.set("backlight-power-on-off-delay-ms", 150);
  const Board board(tree);
  Display display = board.display();
  sleep_ms(kRest);
  ASSERT_EQ(display.on(), 0);
  ASSERT_TRUE(wait_until([&] { return board.level(kVbl); }, 1000, 1));
  ASSERT_EQ(display.off(), 0);
  ASSERT_TRUE(board.wait_for(kVbl, false));
  EXPECT_THAT(board.recording().fall(kVbl) - board.recording().rise(kVbl), just_over(150));
}

TEST(Chatter, StandbyCannotBeSwitchedFasterThanTheSuppliesMay) {
  const Board board(kP650);
  const Display display = board.light();
  const Ms start = now();
  for (int i = 0; now() < start + 5000; ++i) {
    board.write("standby", i % 2 == 0 ? "1" : "0");
    sleep_ms(i % 50 == 49 ? 100 : 3);
  }
  board.write("standby", "0");
  EXPECT_TRUE(board.wait_lit());
  EXPECT_THAT(board.recording().falls(kVdd), SizeIs(between(2U, 5U)));
}

TEST(Chatter, AWriteDoesNotWaitBehindAReaderOfASlowSupply) {
  Tree tree(kS850);
  tree.vbl.set("off-on-delay-us", 3'000'000);
  const Board board(tree);
  const Display display = board.light();
  board.set_brightness(0);
  ASSERT_TRUE(board.wait_for(kVbl, false));
  board.set_brightness(500);
  sleep_ms(1200);
  Process reader("exec cat " + board.backlight_path("actual_brightness"));
  sleep_ms(leeway(50));
  ASSERT_FALSE(board.level(kVbl));
  EXPECT_LT(time_of([&] { board.set_brightness(501); }), leeway(1));
  EXPECT_EQ(reader.wait().status, 0);
  EXPECT_TRUE(board.wait_lit());
}

}  // namespace
}  // namespace vbyone::test
