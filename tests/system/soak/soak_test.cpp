// SPDX-License-Identifier: GPL-2.0-only
// Random, concurrent use of two panels at a time, on boards with random quirks.
// docs/reliability.md gives the method. The environment sets the seed and the length.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "soak/actors.hpp"

namespace vbyone::test {
namespace {

constexpr int kShortRound = 12;
constexpr int kLongRound = 40;
// The longest back-off, and then some.
constexpr Ms kLongestRecovery = 400'000;

long long setting(const char* name, long long otherwise) {
  const char* text = std::getenv(name);
  return text ? std::stoll(text) : otherwise;
}

void add_quirks(Wiring& wiring, Dice& dice) {
  if (dice.one_in(3)) wiring.gpio.set("no-interrupts");
  if (dice.one_in(2)) wiring.display.set("late-crtc");
  if (dice.one_in(3)) wiring.display.set("bridge-makes-connector");
  if (dice.one_in(5)) wiring.without_encoder();
  if (dice.one_in(4)) wiring.boot_lit();
  if (!wiring.model.converter()) return;

  wiring.cool_above(50'000, 1 + dice.below(10));
  wiring.pwm.set_text("when-disabled", std::array{"low", "hold", "float"}.at(dice.below(3)));
  if (dice.one_in(2)) wiring.pwm.set("latched");
  if (dice.one_in(3)) wiring.pwm.set("resolution-bits", 8).set("tick-ns", 100);
}

// Five rounds put each panel in each slot.
Tree random_tree(std::size_t round, Dice& dice) {
  Tree tree(kModels.at(2 * round % kModels.size()));
  add_quirks(tree, dice);
  add_quirks(tree.add_second(kModels.at((2 * round + 1) % kModels.size())), dice);
  const bool booted =
      tree.vdd.has("regulator-boot-on") || tree.second->vdd.has("regulator-boot-on");
  if (dice.one_in(4) && !booted) tree.share_vdd();
  return tree;
}

void expect_healthy_end(const Slot& slot) {
  if (slot.wiring().model.converter()) write_file(slot.backlight_path("bl_power"), "0");
  slot.set_brightness(200);
  Display display = slot.display();
  EXPECT_EQ(display.on(), 0);
  EXPECT_TRUE(slot.wait_lit(kLongestRecovery));
  sleep_ms(1000);
  EXPECT_EQ(slot.read("state") + ' ' + slot.read("link") + ' ' + slot.read("fault"), "lit up none");
  EXPECT_EQ(slot.vcom().torn_stores, 0);
  EXPECT_EQ(slot.vcom().ignored_writes, 0);
}

long long total(const Tally& tally) {
  long long sum = 0;
  for (const auto& [name, count] : tally) sum += count;
  return sum;
}

void print(std::string_view title, const Tally& tally) {
  fmt::print("{} {}\n", total(tally), title);
  for (const auto& [name, count] : tally) fmt::print("{:8} {}\n", count, name);
}

TEST(Soak, BreaksNoRuleAndEndsLit) {
  const long long seed = setting("SOAK_SEED", 1);
  const long long least_operations = setting("SOAK_OPERATIONS", 500);
  const long long least_cycles = setting("SOAK_POWER_CYCLES", 50);
  const int modesets = least_cycles < 500 ? kShortRound : kLongRound;

  Tally operations;
  Tally cycles;
  Ms duration = 0;
  long long round = setting("SOAK_FIRST_ROUND", 0);
  for (; total(operations) < least_operations || total(cycles) < least_cycles; ++round) {
    SCOPED_TRACE(fmt::format("SOAK_SEED={} SOAK_FIRST_ROUND={}", seed, round));
    Dice dice(seed * 100'003 + round);
    const Tree tree = random_tree(round, dice);
    write_file(output_path(".dts"), tree.source());
    Board board(tree);
    const std::vector<const Slot*> slots = {&board, &board.second()};
    for (const auto& [name, count] : play(slots, modesets, dice)) operations[name] += count;

    for (const Slot* slot : slots) {
      expect_healthy_end(*slot);
      // A shared supply's cycles count once.
      if (slot->wiring().vdd.empty()) continue;
      cycles[std::string(slot->wiring().model.name)] +=
          std::ssize(slot->recording().rises(Wire::kVdd));
    }
    duration += now() - board.recording().start();
    if (HasFailure()) break;
  }

  fmt::print("seed {}: {} boards, {:.0f} s on the guest's clock\n", seed, round, duration / 1000);
  print("operations", operations);
  print("power cycles", cycles);
}

}  // namespace
}  // namespace vbyone::test
