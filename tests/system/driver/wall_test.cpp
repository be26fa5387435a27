// SPDX-License-Identifier: GPL-2.0-only
// Four panels on one display controller.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

Tree wall() {
  Tree tree(kS850);
  for (const Model& model : {kS850, kS500, kP650}) tree.add_panel(model);
  return tree.share_controller();
}

void expect_lit(const Board& board, Ms timeout = 10'000) {
  for (const Slot* slot : board.slots()) EXPECT_TRUE(slot->wait_lit(timeout));
  sleep_ms(kRest);
}

std::vector<Display> light_all(const Board& board) {
  std::vector<Display> outputs;
  outputs.push_back(board.display());
  for (int output = 1; output < 4; ++output) outputs.push_back(outputs.front().beside(output));
  for (Display& output : outputs) EXPECT_EQ(output.on(), 0);
  expect_lit(board);
  return outputs;
}

void set_standby(const Board& board, const char* value) {
  for (const Slot* slot : board.slots()) slot->write("standby", value);
}

TEST(Wall, StaggersIts24VOnlyIfAsked) {
  for (const int stagger : {0, 150}) {
    Tree tree = wall();
    for (Wiring* wiring : tree.wirings()) wiring->panel.set("backlight-power-stagger-ms", stagger);
    const Board board(tree);
    const std::vector<Display> client = light_all(board);
    set_standby(board, "1");
    sleep_ms(2 * kRest);
    const Ms start = now();
    set_standby(board, "0");
    expect_lit(board);

    std::vector<Ms> rises;
    for (const Slot* slot : board.slots()) rises.push_back(slot->recording().rise(kVbl, start));
    std::ranges::sort(rises);
    if (stagger == 0) {
      EXPECT_LT(rises[2] - rises[0], leeway(5));
      continue;
    }
    for (int i = 1; i < 4; ++i) EXPECT_THAT(rises[i] - rises[i - 1], just_over(stagger));
  }
}

TEST(Wall, OnePanelIsRecoveredWhileTheOthersStayLit) {
  const Board board(wall());
  const std::vector<Display> client = light_all(board);
  const Ms start = now();
  board.slots().at(2)->set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(6000);
  for (const Slot* slot : board.slots()) {
    EXPECT_EQ(order_of_supplies(*slot, start),
              slot->wiring().slot == 2 ? "blon- video- vdd- vdd+ video+ blon+" : "");
  }
}

TEST(Wall, SharedSuppliesAreCycledOnceIfEveryLinkHangs) {
  for (const bool gates : {true, false}) {
    Tree tree = wall();
    if (!gates) {
      for (Wiring* wiring : tree.wirings()) wiring->without_encoder();
    }
    const Board board(tree.share_vdd().share_vbl());
    const std::vector<Display> client = light_all(board);
    const Ms start = now();
    for (const Slot* slot : board.slots()) {
      slot->set_link(Link::kBrokenUntilPowerCycle);
      sleep_ms(300);
    }
    expect_lit(board, 30'000);
    EXPECT_EQ(board.recording().order({kVdd}, start), "vdd- vdd+");
  }
}

TEST(Wall, SharedSuppliesGoOffWithTheLastPanel) {
  const Board board(wall().share_vdd().share_vbl());
  const std::vector<Display> client = light_all(board);
  for (const Slot* slot : board.slots()) {
    EXPECT_TRUE(board.level(kVdd) && board.level(kVbl));
    slot->write("standby", "1");
    sleep_ms(kRest);
  }
  EXPECT_FALSE(board.level(kVdd) || board.level(kVbl));
  set_standby(board, "0");
  expect_lit(board);
}

}  // namespace
}  // namespace vbyone::test
