// SPDX-License-Identifier: GPL-2.0-only
// docs/boards/rk628.md gives the method.
#include "rk628.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "harness/board.hpp"
#include "harness/rockchip.hpp"
#include "support/error.hpp"

namespace vbyone::test {
namespace {

// Longer than a latency and the panel's off time.
constexpr Ms kRk628Rest = 6000;
constexpr int kPollPhases = 10;
constexpr Ms kPollMs = 2000;

// The worst of each.
struct Rk628Figures {
  double light_late = 0;
  double supply_late = 0;
  double modeset_dark = 0;
  double powered_asleep = 0;
  double broken_rules = 0;
};

void expect(bool condition, const char* what) {
  if (!condition) throw Error(what);
}

void count_broken(Board& board, Rk628Figures& figures) {
  sleep_ms(kRk628Rest);
  figures.broken_rules += static_cast<double>(
      board.judge.report(board.recording()).ids(trace::Verdict::kBroken).size());
  board.judge.allow_any_broken();
}

void measure_cycles(const Tree& tree, Rk628Figures& figures) {
  Board board(tree);
  Display display = board.display();
  const Ms wait = board.judge.report(board.recording()).rule("video-to-light").limit.value;
  for (int phase = 0; phase < kPollPhases; ++phase) {
    const Ms linger = kPollMs * phase / kPollPhases;
    Ms start = now();
    expect(display.on() == 0 && board.wait_lit(), "no light behind the RK628");
    Recording wires = board.recording();
    const Ms valid = tree.panel.has("lock-gpios") ? wires.fall(Wire::kLockn, start)
                                                  : wires.rise(Wire::kVideo, start);
    figures.light_late =
        std::max(figures.light_late, wires.rise(Wire::kBlon, start) - valid - wait);

    sleep_ms(kRk628Rest + linger);
    start = now();
    expect(display.dpms(false) == 0 && display.dpms(true) == 0, "no modeset");
    sleep_ms(kRk628Rest);
    wires = board.recording();
    figures.modeset_dark = std::max(figures.modeset_dark, wires.rises(Wire::kBlon, start).at(0) -
                                                              wires.fall(Wire::kBlon, start));

    sleep_ms(linger);
    start = now();
    expect(display.off() == 0, "no switching off");
    sleep_ms(kRk628Rest);
    wires = board.recording();
    figures.supply_late = std::max(figures.supply_late,
                                   wires.fall(Wire::kVdd, start) - wires.fall(Wire::kVideo, start));
  }

  expect(display.on() == 0 && board.wait_lit() && suspend_for(3) == 0, "no suspend");
  const Recording wires = board.recording();
  figures.powered_asleep += wires.level(Wire::kVdd, wires.rise(Wire::kAsleep)) ? 1 : 0;
  count_broken(board, figures);
}

// The slowest lock that the driver allows, a link that locks only at a later try, and a blank.
void measure_troubles(Tree tree, Rk628Figures& figures) {
  tree.display.set("fbdev");
  tree.rk628.set("infoframe-ms", 3000);
  if (!tree.rk628.has("old-driver")) tree.rk628.set("hdmi-lock-ms", 1300);
  tree.glass.set("never-locks");
  Board board(tree);
  expect(board.wait_for(Wire::kVideo, true), "no lanes");
  sleep_ms(400);
  board.set_link(Link::kSound);
  expect(board.wait_lit(20'000), "no light after the retries");
  for (const char* blank : {"4", "0"}) {
    sleep_ms(kRk628Rest);
    write_file("/sys/class/graphics/fb0/blank", blank);
  }
  expect(board.wait_lit(20'000), "no light after a blank");
  count_broken(board, figures);
}

Rk628Figures measure_rk628(bool monitored, bool old_driver) {
  Rk628Figures figures;
  for (const bool sees_lock : {true, false}) {
    Tree tree(kS500);
    (monitored ? fit_monitored_rockchip : fit_rockchip)(tree, Rockchip::kRk3588);
    tree.rk628.set("misses-gaps");
    if (old_driver) tree.rk628.set("old-driver");
    if (!sees_lock) tree.panel.remove("lock-gpios");
    measure_cycles(tree, figures);
    measure_troubles(tree, figures);
  }
  return figures;
}

}  // namespace

bool compare_rk628() {
  const struct {
    const char* title;
    double Rk628Figures::*figure;
    double target;  // below 0 if there is none
  } rows[] = {
      {"light after the datasheet's wait, ms", &Rk628Figures::light_late, 50},
      {"12 V after the lanes have stopped, ms", &Rk628Figures::supply_late, 200},
      {"dark for a modeset, ms", &Rk628Figures::modeset_dark, -1},
      {"suspends with 12 V on, of 2", &Rk628Figures::powered_asleep, 0},
      {"rules broken", &Rk628Figures::broken_rules, 0},
  };
  bool met = true;
  for (const bool old_driver : {false, true}) {
    const Rk628Figures ours = measure_rk628(true, old_driver);
    const Rk628Figures guessed = measure_rk628(false, old_driver);
    fmt::print("\n{:40}{:>10}{:>10}{:>10}\n",
               old_driver ? "RK628, old driver" : "RK628, new driver", "monitor", "latencies",
               "target");
    for (const auto& row : rows) {
      const bool missed = row.target >= 0 && ours.*row.figure > row.target;
      fmt::print("  {:38}{:10.0f}{:10.0f}{:>10}{}\n", row.title, ours.*row.figure,
                 guessed.*row.figure, row.target < 0 ? "" : fmt::format("{:.0f}", row.target),
                 missed ? "  MISSED" : "");
      met = met && !missed;
    }
  }
  return met;
}

}  // namespace vbyone::test
