// SPDX-License-Identifier: GPL-2.0-only
// Random, concurrent use of two or four panels at a time, on boards with random quirks.
// docs/reliability.md gives the method. The environment sets the seed and the length.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "harness/hdmi.hpp"
#include "harness/rockchip.hpp"
#include "soak/actors.hpp"
#include "soak/operations.hpp"
#include "soak/tracer.hpp"

namespace vbyone::test {
namespace {

constexpr int kShortRound = 12;
constexpr int kLongRound = 40;
// The longest back-off, and then some.
constexpr Ms kLongestRecovery = 400'000;

void add_quirks(Wiring& wiring, Dice& dice) {
  if (dice.one_in(3)) wiring.gpio.set("no-interrupts");
  if (dice.one_in(2)) wiring.display.set("late-crtc");
  if (dice.one_in(3)) wiring.display.set("bridge-makes-connector");
  if (dice.one_in(6)) wiring.display.set("no-power-hooks");
  if (dice.one_in(6)) wiring.panel.remove("lock-gpios");
  if (dice.one_in(2)) wiring.encoder.set("source-fills-black");
  if (dice.one_in(5)) wiring.encoder.remove("power-supply");
  if (dice.one_in(5)) wiring.without_encoder();
  if (dice.one_in(4)) wiring.boot_lit();
  if (dice.one_in(3)) wiring.panel.set("off-at-boot");
  if (!wiring.model.converter()) return;

  if (dice.one_in(3)) wiring.panel.set("backlight-power-stagger-ms", 100);
  wiring.cool_above(50'000, 1 + dice.below(10));
  wiring.pwm.set_text("when-disabled", std::array{"low", "hold", "float"}.at(dice.below(3)));
  if (dice.one_in(2)) wiring.pwm.set("latched");
  if (dice.one_in(5)) {
    wiring.pwm.set("inverter");
    wiring.panel.set("pwms",
                     fmt::format("<&{} 0 {} 1>", wiring.pwm.label(), wiring.model.pwm_period_ns));
  }
  if (dice.one_in(6)) wiring.without_backlight_supply();
  if (dice.one_in(3)) wiring.pwm.set("resolution-bits", 5 + dice.below(4)).set("tick-ns", 100);
}

void feed_by_hdmi(Wiring& wiring, Dice& dice) {
  if (wiring.encoder.empty() || !wiring.rk628.empty()) return;
  fit_hdmi(wiring);
  wiring.boot_with({Wire::kCrtc}).encoder.remove("source-fills-black");
  if (wiring.panel.has("lock-gpios") && dice.one_in(2)) wiring.encoder.remove("signal-gpios");
}

// A source that stops unannounced takes the video from under the light. That is all that is
// excused: the light must soon follow, and the driver's own lanes must wait for the dark.
void judge_hdmi(Slot& slot, Tally& effects) {
  const Recording recording = slot.recording();
  const std::vector<Ms> spells =
      has_hdmi(slot.wiring()) ? afterglows(recording) : std::vector<Ms>();
  effects["stops of an HDMI source while lit"] += std::ssize(spells);
  if (!has_hdmi(slot.wiring())) return;

  slot.judge.allow_broken({"dark-to-video-off", "light-without-video"});
  for (const Ms spell : spells) EXPECT_LT(spell, 350);
  EXPECT_GE(least_dark_before_lanes_off(recording),
            slot.judge.report(recording).rule("dark-to-video-off").limit.value);
}

// Its long waits leave time for few light-ups, so it has few rounds.
void add_rk628(Wiring& wiring, Dice& dice) {
  fit_rockchip(wiring, dice.one_in(2) ? Rockchip::kRk3588 : Rockchip::kRk3568);
  // Any slower, and its retries on a broken link would outlast the start latency.
  wiring.rk628.set("hdmi-lock-ms", 100);
  if (dice.one_in(2)) wiring.rk628.set("misses-gaps");
  if (dice.one_in(2)) wiring.rk628.set("resets-early");
  wiring.display.remove("no-power-hooks");
}

void add_monitored_rk628(Wiring& wiring, Dice& dice) {
  fit_monitored_rockchip(wiring, dice.one_in(2) ? Rockchip::kRk3588 : Rockchip::kRk3568);
  wiring.rk628.set(dice.one_in(2) ? "old-driver" : "no-fb");
  if (dice.one_in(2)) wiring.rk628.set("misses-gaps");
  wiring.display.remove("no-power-hooks");
}

// Five rounds put each panel in each slot.
Tree random_tree(std::size_t round, Dice& dice) {
  Tree tree(kModels.at(2 * round % kModels.size()));
  add_quirks(tree, dice);
  add_quirks(tree.add_second(kModels.at((2 * round + 1) % kModels.size())), dice);
  if (round % 4 == 1) {
    for (const std::size_t slot : {2, 3}) {
      add_quirks(tree.add_panel(kModels.at((2 * round + slot) % kModels.size())), dice);
    }
  }
  if (round % 8 == 2) add_rk628(tree, dice);
  if (round % 8 == 6) add_monitored_rk628(tree, dice);
  if (dice.one_in(4)) {
    const bool on = std::ranges::any_of(
        tree.wirings(), [](const Wiring* wiring) { return wiring->vdd.has("regulator-boot-on"); });
    for (Wiring* wiring : tree.wirings()) {
      if (on) wiring->boot_with({Wire::kVdd});
      // Or the next modeset would nearly always come before every link had timed out.
      wiring->panel.set("lock-timeout-ms", 300);
    }
    tree.share_vdd();
  }
  if (dice.one_in(3)) {
    tree.share_controller();
  } else if (dice.one_in(2)) {
    feed_by_hdmi(dice.one_in(2) ? tree : *tree.second, dice);
  }
  if (dice.one_in(4)) tree.without_fw_devlink();
  return tree;
}

void expect_healthy_end(const Slot& slot) {
  write_file(slot.backlight_path("bl_power"), "0");
  slot.set_brightness(200);
  std::optional<Display> display;
  if (!has_hdmi(slot.wiring())) {
    EXPECT_EQ(display.emplace(slot.display()).on(), 0);
  }
  EXPECT_TRUE(slot.wait_lit(kLongestRecovery));
  sleep_ms(1000);
  EXPECT_EQ(slot.read("state"), "lit");
  EXPECT_EQ(slot.read("link"), slot.wiring().panel.has("lock-gpios") ? "up" : "unknown");
  EXPECT_EQ(slot.read("fault"), "none");
  EXPECT_EQ(slot.vcom().torn_stores, 0);
  EXPECT_EQ(slot.vcom().ignored_writes, 0);
}

// Shows that the operations took hold, and did not all land on a panel that was off.
void count_effects(const Slot& slot, Tally& effects) {
  const Recording recording = slot.recording();
  effects["light-ups"] += std::ssize(recording.rises(Wire::kBlon));
  effects["transfers on the bus"] += std::ssize(recording.transfers());
  for (const Call kind : kCalls) effects["calls that failed"] += slot.failures(kind);
  for (const Ms time : recording.rises(Wire::kLockn)) {
    effects["losses of lock while lit"] += recording.level(Wire::kBlon, time);
  }
}

long long total(const Tally& tally) {
  long long sum = 0;
  for (const auto& [name, count] : tally) sum += count;
  return sum;
}

void print(std::string_view title, const Tally& tally) {
  fmt::print("{}: {}\n", title, total(tally));
  for (const auto& [name, count] : tally) fmt::print("{:8} {}\n", count, name);
}

TEST(Soak, BreaksNoRuleAndEndsLit) {
  const long long seed = setting("SOAK_SEED", 1);
  const long long least_operations = setting("SOAK_OPERATIONS", 500);
  const long long least_cycles = setting("SOAK_POWER_CYCLES", 50);
  const int modesets = least_cycles < 500 ? kShortRound : kLongRound;

  Tally operations;
  Tally cycles;
  Tally effects;
  Ms duration = 0;
  const auto done = [&] {
    return total(operations) >= least_operations && total(cycles) >= least_cycles &&
           std::ranges::all_of(effects, [](const auto& effect) { return effect.second > 0; });
  };
  const long long first_round = setting("SOAK_FIRST_ROUND", 0);
  long long round = first_round;
  const Tracer tracer;
  for (; !done() && !HasFailure(); ++round) {
    Tracer::save();
    const std::string replay = fmt::format(
        "SOAK_SEED={} SOAK_FIRST_ROUND={} SOAK_POWER_CYCLES={}\n", seed, round, least_cycles);
    SCOPED_TRACE(replay);
    // After a crash, the kernel's log is all that is left.
    write_file("/dev/kmsg", replay);
    Dice dice(seed * 100'003 + round);
    const Tree tree = random_tree(round, dice);
    write_file(output_path(".dts"), tree.source());
    Board board(tree);
    const std::vector<const Slot*> slots = board.slots();
    for (const auto& [name, count] : play(slots, modesets, dice)) operations[name] += count;

    for (const Slot* slot : slots) {
      expect_healthy_end(*slot);
      count_effects(*slot, effects);
      // A shared supply's cycles count once.
      if (slot->wiring().vdd.empty()) continue;
      cycles[std::string(slot->wiring().model.name)] +=
          std::ssize(slot->recording().rises(Wire::kVdd));
    }
    for (Slot* slot : std::array<Slot*, 2>{&board, &board.second()}) judge_hdmi(*slot, effects);
    duration += now() - board.recording().start();
  }

  Tracer::save();
  fmt::print("seed {}: {} boards, {:.0f} s on the guest's clock\n", seed, round - first_round,
             duration / 1000);
  print("operations", operations);
  print("power cycles", cycles);
  print("effects", effects);
}

}  // namespace
}  // namespace vbyone::test
