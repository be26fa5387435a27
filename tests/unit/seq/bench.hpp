// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <deque>

#include "seq/explorer/world.hpp"

namespace vbyone::explorer {

// A scenario in real time that a test steers. What is bound to happen, happens at once.
class Bench : private Chooser {
 public:
  // `found` has the choices of World::take_over().
  explicit Bench(const Scenario& scenario, std::deque<unsigned> found = {})
      : found_(std::move(found)), world_(with_failures(scenario), World::Time::kReal, *this) {
    world_.log = &log_;
    world_.start();
  }

  u32 failing = 0;
  u32 slow_moves = 0;  // bits of the kinds of move that are left to the test

  void make(Move::Kind kind, std::uint8_t value = 0, std::uint8_t panel = 0) {
    world_.make({kind, panel, value});
    settle();
  }

  // Stands in for any number of other panels on the supply.
  void set_others(u32 uses) {
    settle();
    world_.panels[0].in.others = uses;
    make(Move::kComeBack);
  }

  void run(s64 ms) {
    const s64 end = world_.now() + ms * kMs;
    for (settle(); world_.now() < end; settle())
      world_.pass_time(std::min(end, world_.next_time()));
  }

  // Starts the clock of times() afresh.
  void mark() {
    log_.clear();
    mark_ms_ = static_cast<double>(world_.now() - World::kStart) / kMs;
  }

  // In ms, of the lines of the log that end so.
  std::vector<double> times(std::string_view event) const {
    std::vector<double> all;
    for (const std::string& line : log_) {
      if (line.ends_with(event)) all.push_back(std::stod(line) - mark_ms_);
    }
    return all;
  }

  const Panel& panel() const { return world_.panels[0]; }

 private:
  static Scenario with_failures(Scenario scenario) {
    scenario.failing = kFallibleActions;
    return scenario;
  }

  void settle() {
    for (int count = 0;; ++count) {
      require(count < 1000, "it never settles");
      world_.list_moves(moves_);
      const auto due = std::ranges::find_if(moves_, [&](const Move& move) {
        return move.is_bound && !(slow_moves & bits(move.kind));
      });
      if (due == moves_.end()) return;
      world_.make(*due);
    }
  }

  unsigned choose(unsigned count) override {
    if (count == 1 || found_.empty()) return 0;
    const unsigned choice = found_.front();
    found_.pop_front();
    return choice;
  }

  seq_result choose_result(seq_action action, bool, bool) override {
    return failing & bits(action) ? SEQ_FAILED : SEQ_DONE;
  }

  std::deque<unsigned> found_;
  World world_;
  std::vector<Move> moves_;
  std::vector<std::string> log_;
  double mark_ms_ = 0;
};

// Starts with a panel that has been lit for a while.
class Lit : public Bench {
 public:
  explicit Lit(const Scenario& scenario) : Bench(scenario) {
    run(10'000);
    EXPECT_EQ(panel().wires.blon, Pin::kHigh);
    mark();
  }
};

constexpr const char* kLightOn = "switch the backlight on";
constexpr const char* kPowerOn = "switch power-supply on";
constexpr const char* kPowerOff = "switch power-supply off";
constexpr const char* kTry = "(recovery is stopping)";

}  // namespace vbyone::explorer
