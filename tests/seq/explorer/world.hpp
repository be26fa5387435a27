// SPDX-License-Identifier: GPL-2.0-only
// The sequencer on a model of its board, driven as drivers/core drives it.
#pragma once

#include <array>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "seq/explorer/monitor.hpp"

namespace vbyone::explorer {

// The rules that were broken for a cause that docs/limits.md must list.
using Breaches = std::set<std::pair<Cause, unsigned>>;

struct Move {
  enum Kind : std::uint8_t {
    kUpdate,
    kExpire,
    // The source, and the transmitter.
    kPowerOn,
    kVideoOn,
    kVideoOff,
    kPowerOff,
    kBeginRestart,
    kEndRestart,
    kRefuseRestart,
    kStartEarly,
    kKeepPower,
    kLanesFollow,
    kLanesLag,
    kFoundVideoEnds,
    kToggleSource,
    // The system.
    kAttach,
    kDetach,
    kSuspend,
    kResume,
    kRestore,
    kShutDown,
    kToggleFrozen,
    // Requests and pins.
    kComeBack,
    kBeginReboot,
    kToggleStandby,
    kSetLevel,
    kToggleCap,
    kToggleDimming,
    kSetFault,
    kToggleLink,
    kGlitch,
    kToggleUnreadable,
    kSetSignal,
    kLightByOthers,
    kToggleBlanked,
    kWpStaysHigh,
  };

  Kind kind;
  std::uint8_t panel = 0;
  std::uint8_t value = 0;
  bool is_bound = false;  // it happens even while the inputs rest
};

// Picks one of several outcomes.
class Chooser {
 public:
  virtual ~Chooser() = default;
  virtual unsigned choose(unsigned count) = 0;
  virtual seq_result choose_result(seq_action action, bool may_fail, bool may_be_pending);
};

// What a move did, besides changing the state.
struct Outcome {
  bool failed, pending;  // a call
  bool tried_recovery;
  bool wait_ended;  // for the first panel
  u32 reports;
  std::array<u32, 2> timers_set;
};

class World {
 public:
  // Without real time the clock stands still, and a timer runs until a move says that it expires.
  enum class Time { kAbstract, kReal };
  static constexpr s64 kStart = 1'000'000 * kMs;

  World(const Scenario& scenario, Time time, Chooser& chooser);

  // These throw a Violation.
  void start();
  Outcome make(const Move& move);
  void check_rest() const;

  void list_moves(std::vector<Move>& moves) const;

  // For real time.
  s64 now() const { return now_; }
  s64 next_time() const;
  void pass_time(s64 until);

  std::array<Panel, 2> panels{};
  Breaches breaches;
  std::vector<std::string>* log = nullptr;

 private:
  // world.cpp
  void update(Panel& p);
  void step(Panel& p);
  void read_inputs(Panel& p);
  void follow_step(Panel& p, const vbyone_seq& before, u32 events);
  void fall_asleep(Panel& p);
  void promise_cycle();
  void breach(const Panel& p, Rules rules, std::string_view what);
  void note(const Panel& p, std::string_view what, std::string_view more = {}) const;
  static void wake(Panel& p);
  int index(const Panel& p) const { return &p == &panels[0] ? 0 : 1; }
  Panel& other(const Panel& p) { return panels[1 - index(p)]; }

  // clock.cpp
  void open(Panel& p, Interval interval);
  void close(Panel& p, Interval interval);
  void read_timers(Panel& p);
  void expire(Panel& p, unsigned timer);
  static bool may_expire(const Panel& p, unsigned timer);

  // wires.cpp
  void take_over(Panel& p, bool may_be_splash);
  void perform(Panel& p, const vbyone_seq_step& step);
  void move_logic(Panel& p, seq_action action, seq_result result, s64& edge_at);
  void move_backlight(Panel& p, const vbyone_seq_step& step, seq_result result, s64& edge_at);
  void power_rose(Panel& p);
  void backlight_supply_rose(Panel& p);
  void release_power(Panel& p);
  void set_video(Panel& p, Pin video);
  void sense_video(Panel& p);
  bool supply_is_on() const;

  // source.cpp
  void list_source_moves(const Panel& p, std::vector<Move>& moves) const;
  void list_transmitter_moves(const Panel& p, std::vector<Move>& moves) const;
  void move_source(Panel& p, Move::Kind kind);
  void serve_source(Panel& p, const Status& status);
  void end_power_on(Panel& p);
  void let_video_stop(Panel& p);
  void send(Panel& p, bool sends);
  void announce(Panel& p);
  void settle_lanes(Panel& p);

  // system.cpp
  void list_system_moves(const Panel& p, std::vector<Move>& moves) const;
  void move_system(Panel& p, Move::Kind kind);
  void serve_system(Panel& p, u32 goals);

  // inputs.cpp
  void list_requests(const Panel& p, std::vector<Move>& moves) const;
  void list_pin_changes(const Panel& p, std::vector<Move>& moves) const;
  void change_input(Panel& p, const Move& move);

  void offer(std::vector<Move>& moves, const Panel& p, bool possible, Move::Kind kind,
             bool is_bound = false, unsigned value = 0) const {
    if (!possible) return;
    moves.push_back(
        {kind, static_cast<std::uint8_t>(index(p)), static_cast<std::uint8_t>(value), is_bound});
  }

  // Only for real time.
  struct Times {
    std::array<s64, kIntervalCount> end;
    s64 bus_used_at;
  };

  const Scenario scenario_;
  const vbyone_seq_config config_;
  const std::array<IntervalLength, kIntervalCount> lengths_;
  std::array<u32, SEQ_TIMER_COUNT> intervals_of_{};
  const bool is_real_;
  Chooser& chooser_;
  s64 now_ = kStart;
  std::array<Times, 2> times_{};
  Outcome outcome_{};
};

}  // namespace vbyone::explorer
