// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/fade.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "fleet/control.hpp"
#include "fleet/turn.hpp"
#include "support/error.hpp"
#include "support/signals.hpp"

namespace vbyone::fleet {
namespace {

using Clock = std::chrono::steady_clock;

// About a frame. Each write is also a uevent, so more would only load udev.
constexpr std::chrono::milliseconds kStepPeriod{16};
// A command that does not make way by then must be suspended, and will find the level changed.
constexpr std::chrono::seconds kHandOverPatience{1};

// One backlight's share of a fade.
struct Ramp {
  Ramp(const Backlight& backlight, const Level& level, off_t came_at)
      : result{backlight},
        target(level.of(backlight.top())),
        is_linear(backlight.is_linear()),
        control(backlight.level_file()),
        turn(control->fd(), came_at) {}

  void write(int level) {
    if (level != written) control->write(level);
    written = level;
  }

  Faded result;
  int target;
  bool is_linear;
  std::optional<Control> control;  // none once it has dropped out
  Turn turn;
  std::optional<int> written;
  int from = 0;  // both 0 if there is nothing to see
  int to = 0;
};

class Ramps {
 public:
  Ramps(const std::vector<Backlight>& backlights, const Level& level) {
    // A level above a top throws here, before any running fade is told to stop.
    for (const Backlight& backlight : backlights) level.of(backlight.top());
    const off_t came_at = Turn::now();
    for (const Backlight& backlight : backlights) ramps_.emplace_back(backlight, level, came_at);
  }

  // Calls `action` with each that is still ours. Returns whether it gave true for any.
  template <typename Action>
  bool any(Action action) {
    bool is_any = false;
    for (Ramp& ramp : ramps_) {
      if (!ramp.control) continue;
      Faded& result = ramp.result;
      try {
        result.is_taken_over =
            ramp.turn.has_later() || (ramp.written && ramp.written != result.backlight.level());
        if (!result.is_taken_over) is_any |= action(ramp, result.backlight);
      } catch (const Error& error) {
        result.failure = error.what();
      }
      if (result.is_taken_over || !result.failure.empty()) ramp.control.reset();
    }
    return is_any;
  }

  void take_over() {
    const auto deadline = Clock::now() + kHandOverPatience;
    while (any([](Ramp& ramp, const Backlight&) { return ramp.turn.has_earlier(); }) &&
           Clock::now() < deadline) {
      interruptible_sleep(kPollPeriod);
    }
  }

  // Waits for each to show what was written. Returns whether it had to.
  bool settle() {
    const auto deadline = Clock::now() + kPatience;
    const auto is_behind = [&](Ramp& ramp, const Backlight& backlight) {
      if (backlight.has_settled_at(ramp.written.value_or(ramp.target))) return false;
      if (Clock::now() < deadline) return true;
      throw Error(fmt::format("{} does not show its level after {} minutes; run 'panelctl doctor'",
                              backlight.panel().name(), kPatience.count()));
    };
    bool has_waited = false;
    for (; any(is_behind); has_waited = true) interruptible_sleep(kPollPeriod);
    return has_waited;
  }

  std::vector<Faded> results() const {
    std::vector<Faded> results;
    results.reserve(ramps_.size());
    for (const Ramp& ramp : ramps_) results.push_back(ramp.result);
    return results;
  }

 private:
  std::vector<Ramp> ramps_;
};

// Lights a dark backlight at its lowest level.
bool prepare(Ramp& ramp, const Backlight& backlight) {
  ramp.written = backlight.level();
  if (ramp.written == 0 && ramp.target > 0) ramp.write(1);
  return true;
}

// Levels above the thermal cap all look alike, so no time is spent on them.
bool plan(Ramp& ramp, const Backlight& backlight) {
  if (backlight.panel().state() != "lit") {
    ramp.write(ramp.target);
    return false;
  }
  const int limit = std::max(backlight.limit(), 1);
  ramp.from = std::clamp(backlight.level(), 1, limit);
  ramp.to = std::clamp(ramp.target, 1, limit);
  return true;
}

void run_ramps(Ramps& ramps, std::chrono::milliseconds time) {
  ramps.any(prepare);
  ramps.settle();
  bool is_moving = ramps.any(plan);

  Clock::duration done{};
  for (auto last = Clock::now(); is_moving && done < time;) {
    interruptible_sleep(kStepPeriod);
    // On a busy machine the fade takes longer, rather than jump.
    const auto now = Clock::now();
    done += std::min<Clock::duration>(now - last, 2 * kStepPeriod);
    const double share = std::min(std::chrono::duration<double>(done) / time, 1.0);
    is_moving = ramps.any([&](Ramp& ramp, const Backlight&) {
      if (ramp.from == ramp.to) return false;
      ramp.write(level_between(ramp.from, ramp.to, share, ramp.is_linear));
      return true;
    });
    last = ramps.settle() ? Clock::now() : now;
  }
}

}  // namespace

std::vector<Faded> fade(const std::vector<Backlight>& backlights, const Level& level,
                        std::chrono::milliseconds time) {
  Ramps ramps(backlights, level);
  ramps.take_over();
  if (time.count() > 0) run_ramps(ramps, time);
  ramps.any([](Ramp& ramp, const Backlight&) {
    ramp.write(ramp.target);
    return true;
  });
  ramps.settle();
  return ramps.results();
}

}  // namespace vbyone::fleet
