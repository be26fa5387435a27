// SPDX-License-Identifier: GPL-2.0-only
// The soak's actors, on two outputs of the model of Amlogic's LCD driver.
#include "harness/amlogic.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "soak/actors.hpp"
#include "soak/operations.hpp"
#include "support/error.hpp"

namespace vbyone::test {
namespace {

constexpr int kEventsPerBoard = 20;
constexpr int kCyclesPerBoard = 100;

void add_amlogic(Wiring& wiring, Dice& dice) {
  fit_amlogic(wiring, 2 - wiring.slot);
  if (dice.one_in(3)) wiring.gpio.set("no-interrupts");
  if (dice.one_in(3)) wiring.panel.remove("lock-gpios");
  if (dice.one_in(3)) wiring.boot_lit();
  if (dice.one_in(3)) wiring.soc.set("resets-lanes").set("reset-lag-ms", dice.below(500));
  if (wiring.model.converter()) wiring.cool_above(50'000, 1 + dice.below(10));
}

void rebind_behind_amlogic(const Wiring& wiring, Dice& dice) {
  unbind((dice.one_in(2) ? wiring.panel : wiring.encoder).name());
  sleep_ms(dice.pause(1500));
  const auto both_bound = [&] {
    return ensure_bound(wiring.panel, "panel-vbyone") &&
           ensure_bound(wiring.encoder, "vbyone-amlogic-encoder");
  };
  if (!wait_until(both_bound, 5000, 500)) throw Error("the drivers do not bind again");
}

std::string use_lcd(const Slot& slot, Dice& dice) {
  static constexpr std::array kCommands = {"enable",      "enable",      "modeset",
                                           "late-resume", "late-resume", "fast-change",
                                           "disable",     "unprepare",   "early-suspend"};
  sleep_ms(dice.pause(dice.one_in(4) ? 8000 : 2500));
  if (dice.one_in(10)) {
    rebind_behind_amlogic(slot.wiring(), dice);
    return "rebind";
  }
  if (dice.one_in(8)) {
    slot.write("standby", "1");
    write_file(slot.board_path("amlogic"), "enable");
    sleep_ms(dice.pause(3000));
    slot.write("standby", "0");
    return "standby";
  }
  write_file(slot.board_path("amlogic"), kCommands.at(dice.below(kCommands.size())));
  return "event";
}

TEST(Soak, BreaksNoRuleAndEndsLitBehindAmlogic) {
  const long long seed = setting("SOAK_SEED", 1);
  const long long boards = 1 + setting("SOAK_POWER_CYCLES", 100) / kCyclesPerBoard;
  long long light_ups = 0;
  for (int round = 0; round < boards && !HasFailure(); ++round) {
    SCOPED_TRACE(fmt::format("SOAK_SEED={}, board {}", seed, round));
    Dice dice(seed * 100'003 + round);
    Tree tree(kModels.at(2ULL * round % kModels.size()));
    add_amlogic(tree, dice);
    add_amlogic(tree.add_second(kModels.at((2 * round + 1) % kModels.size())), dice);
    if (dice.one_in(4)) tree.without_fw_devlink();
    write_file(output_path(".dts"), tree.source());

    Board board(tree);
    play({&board, &board.second()}, kEventsPerBoard, dice, use_lcd);
    for (Slot* slot : std::array<Slot*, 2>{&board, &board.second()}) {
      // Such a reset stops the lanes unannounced.
      if (slot->wiring().soc.has("resets-lanes")) {
        slot->judge.allow_broken({"dark-to-video-off", "light-without-video"});
      }
      light_ups += std::ssize(slot->recording().rises(Wire::kBlon));
      write_file(slot->backlight_path("bl_power"), "0");
      slot->set_brightness(200);
      write_file(slot->board_path("amlogic"), "enable");
      EXPECT_TRUE(slot->wait_lit(400'000));
    }
  }
  fmt::print("seed {}: {} boards behind Amlogic, {} light-ups\n", seed, boards, light_ups);
  EXPECT_GT(light_ups, 0);
}

}  // namespace
}  // namespace vbyone::test
