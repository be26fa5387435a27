// SPDX-License-Identifier: GPL-2.0-only
// The drivers beside mainline's panel-lvds and pwm-backlight, on the guest's clock.
// docs/benchmarks.md gives the method. The exit status is 1 if ours miss a target.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "harness/board.hpp"
#include "rk628.hpp"
#include "support/error.hpp"

namespace vbyone::test {
namespace {

constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
// Longer than any wait that one step could leave for the next.
constexpr Ms kRest = 2000;
constexpr int kSteadyWrites = 20;

struct Figures {
  double broken_rules = kNone;
  double light_after_modeset = kNone;
  double light_after_resume = kNone;
  double cold_boot = kNone;
  double cold_boot_known_off = kNone;
  double mode_change = kNone;
  double modeset = kNone;
  double off_excess = kNone;
  double write_from_zero = kNone;
  double steady_write = kNone;
  double write_to_pin = kNone;
  double wakeups = kNone;
};

void require(bool condition, const char* what) {
  if (!condition) throw Error(what);
}

// Timers and work items that run a display driver's code, in a minute.
double count_wakeups() {
  const std::string tracing = "/sys/kernel/debug/tracing/";
  const auto enable = [&](const char* value) {
    for (const char* event : {"timer/hrtimer_expire_entry", "timer/timer_expire_entry",
                              "workqueue/workqueue_execute_start"}) {
      write_file(tracing + "events/" + event + "/enable", value);
    }
  };
  write_file(tracing + "trace", "");
  enable("1");
  sleep_ms(60'000);
  enable("0");

  int count = 0;
  std::istringstream lines(read_file(tracing + "trace"));
  for (std::string line; std::getline(lines, line);) {
    count +=
        std::ranges::any_of(std::array{"vbyone", "lvds", "pwm_bl"},
                            [&line](const char* module) { return line.find(module) != line.npos; });
  }
  return count;
}

void measure_brightness(const Board& board, Figures& figures) {
  const auto half = static_cast<int>(read_number(board.backlight_path("max_brightness")) / 2);
  figures.steady_write = figures.write_to_pin = 0;
  for (int i = 0; i < kSteadyWrites; ++i) {
    const Ms start = now();
    board.set_brightness(half + 1 - i % 2);
    figures.steady_write = std::max(figures.steady_write, now() - start);
    sleep_ms(100);
    figures.write_to_pin =
        std::max(figures.write_to_pin, board.recording().pwm_settings(start).at(0).time - start);
  }
  board.set_brightness(0);
  sleep_ms(kRest);
  figures.write_from_zero = time_of([&] { board.set_brightness(half); });
  require(board.wait_lit(), "the light did not come back");
  // A fade carries on at once.
  board.set_brightness(half + 1);
  sleep_ms(kRest);
}

Ms floor_of(const Board& board) {
  const trace::Report limits = board.judge.report(board.recording());
  return limits.rule("power-to-video").limit.value + limits.rule("video-to-light").limit.value;
}

// A rule that our drivers break fails the run.
void excuse_mainline(Board& board) {
  if (driver_of("panel") != "panel-vbyone") board.judge.allow_any_broken();
}

// For a program that sets a mode as soon as the drivers have probed.
double measure_cold_boot(const Tree& tree) {
  sleep_ms(kRest);
  Board board(tree);
  excuse_mainline(board);
  double light = kNone;
  {
    Display display = board.display();
    const Ms start = now();
    require(display.on() == 0 && board.wait_lit(), "no light at a cold boot");
    light = (board.recording().rise(Wire::kBlon) - start) / floor_of(board);
  }
  sleep_ms(kRest);
  return light;
}

Figures measure(Tree tree) {
  Figures figures;
  figures.cold_boot = measure_cold_boot(tree);
  tree.panel.set("off-at-boot");
  figures.cold_boot_known_off = measure_cold_boot(tree);

  Board board(tree);
  excuse_mainline(board);
  Display display = board.display();
  const Mode mode = display.modes().at(0);
  // A first cycle makes the framebuffer, which is no part of a modeset's time.
  require(display.set(mode) == 0 && board.wait_lit() && display.off() == 0, "no first cycle");
  sleep_ms(kRest);
  const trace::Report limits = board.judge.report(board.recording());
  const auto limit = [&](std::string_view rule) { return limits.rule(rule).limit.value; };
  const Ms floor = floor_of(board);

  Ms start = now();
  figures.modeset = time_of([&] { require(display.set(mode) == 0, "no modeset"); });
  sleep_ms(kRest);
  figures.light_after_modeset = (board.recording().rise(Wire::kBlon, start) - start) / floor;

  require(suspend_for(3) == 0, "no suspend");
  sleep_ms(kRest);
  start = board.recording().fall(Wire::kAsleep);
  figures.light_after_resume = (board.recording().rise(Wire::kBlon, start) - start) / floor;

  start = now();
  require(display.set(make_mode(593'407, 4400, 2250)) == 0, "no change of mode");
  sleep_ms(kRest);
  figures.mode_change =
      board.recording().rise(Wire::kBlon, start) - board.recording().fall(Wire::kBlon, start);

  if (tree.model.converter()) measure_brightness(board, figures);
  figures.wakeups = count_wakeups();
  figures.off_excess = time_of([&] { require(display.off() == 0, "no switching off"); }) -
                       limit("dark-to-video-off") - limit("video-off-to-power-off");
  sleep_ms(kRest);

  figures.broken_rules = static_cast<double>(
      board.judge.report(board.recording()).ids(trace::Verdict::kBroken).size());
  return figures;
}

struct Row {
  std::string_view title;
  double Figures::*figure;
  int decimals;
  double target;  // the most that ours may show
};

constexpr std::array kRows = {
    Row{"rules broken", &Figures::broken_rules, 0, 0},
    Row{"first light after a modeset / floor", &Figures::light_after_modeset, 3, 1.01},
    Row{"first light after resume / floor", &Figures::light_after_resume, 3, 1.01},
    Row{"first light at a cold boot / floor", &Figures::cold_boot, 3, kNone},
    Row{"the same with off-at-boot", &Figures::cold_boot_known_off, 3, 1.01},
    Row{"dark for a change of mode, ms", &Figures::mode_change, 0, kNone},
    Row{"modeset blocks, ms", &Figures::modeset, 1, kNone},
    Row{"off blocks past the datasheet, ms", &Figures::off_excess, 2, 5},
    Row{"brightness from 0 blocks, ms", &Figures::write_from_zero, 2, 1},
    Row{"steady brightness blocks, ms", &Figures::steady_write, 2, 1},
    Row{"steady brightness to the pin, ms", &Figures::write_to_pin, 2, 1},
    Row{"wake-ups in a steady minute", &Figures::wakeups, 0, 0},
};

// Returns whether every target is met.
bool compare(const Model& model) {
  Tree baseline(model);
  baseline.use_mainline_drivers();
  const Figures ours = measure(model);
  const Figures theirs = measure(baseline);

  bool met = true;
  fmt::print("\n{:38}{:>10}{:>10}{:>10}\n", model.name, "vbyone", "mainline", "target");
  for (const Row& row : kRows) {
    if (std::isnan(ours.*row.figure)) continue;
    // Without a converter mainline waits for nothing, so there is no tenth to ask for.
    const double tenth = model.converter() ? theirs.modeset / 10 : kNone;
    const double target = row.figure == &Figures::modeset ? tenth : row.target;
    const bool missed = ours.*row.figure > target;
    fmt::print("  {:36}{:10.{}f}{:10.{}f}{:>10}{}\n", row.title, ours.*row.figure, row.decimals,
               theirs.*row.figure, row.decimals,
               std::isnan(target) ? "" : fmt::format("{:.{}f}", target, row.decimals),
               missed ? "  MISSED" : "");
    met = met && !missed;
  }
  return met;
}

// Also shows that the count can be other than 0.
void measure_polling() {
  Tree tree(kS500);
  tree.gpio.set("no-interrupts");
  const Board board(tree);
  const Display display = board.light();
  sleep_ms(kRest);
  const double wakeups = count_wakeups();
  require(wakeups > 0, "the trace shows no wake-up even when polling");
  fmt::print("\nWake-ups in a steady minute, if the GPIOs have no interrupts: {}\n", wakeups);
}

// From off to stored, verified, logged and off again, in seconds.
double time_vcom_run(int optimum, const std::string& options) {
  const Board board(Tree::with_photodiode(fmt::format("optimum-code = <{}>;", optimum)));
  must_run("modprobe i2c-dev");
  sleep_ms(kRest);
  const Ms duration = time_of([&] {
    must_run(
        "panelctl vcom auto --sensor photodiode --save --yes --log /tmp/cells.jsonl --serial " +
        std::to_string(optimum) + options);
  });
  require(board.vcom().stored == optimum, "the wrong VCOM code was stored");
  return duration / 1000;
}

// Returns whether the target is met.
bool measure_vcom_runs() {
  constexpr double kTargetSeconds = 5;
  std::vector<double> times;
  for (int optimum = 3; optimum < 127; optimum += 10) {
    times.push_back(time_vcom_run(optimum, " --pattern flicker-dot"));
  }
  std::ranges::sort(times);
  const bool met = times.back() <= kTargetSeconds;
  fmt::print(
      "An automatic VCOM run, from off to stored, logged and off again:\n"
      "  with the pattern given, {} cells: median {:.2f} s, slowest {:.2f} s, target {:g} s{}\n"
      "  finding the pattern too: {:.2f} s\n",
      times.size(), times[times.size() / 2], times.back(), kTargetSeconds, met ? "" : "  MISSED",
      time_vcom_run(83, ""));
  return met;
}

}  // namespace
}  // namespace vbyone::test

int main() {
  using namespace vbyone::test;
  try {
    bool met = true;
    for (const Model& model : kModels) met = compare(model) && met;
    met = compare_rk628() && met;
    measure_polling();
    met = measure_vcom_runs() && met;
    return met && !testing::Test::HasFailure() ? vbyone::kExitDone : vbyone::kExitFailed;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "board-bench: %s\n", error.what());
    return vbyone::kExitFailed;
  }
}
