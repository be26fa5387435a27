// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/board.hpp"

namespace vbyone::test {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::Ge;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Le;
using testing::SizeIs;
using enum Wire;

inline constexpr int kTopLevel = 1023;
inline constexpr int kForEver = 1'000'000;
// Longer than any panel needs to finish switching off and to rest.
inline constexpr Ms kRest = 1500;

template <typename Number>
auto between(Number low, Number high) {
  return AllOf(Ge(low), Le(high));
}

// The wait is kept, and not padded.
inline auto just_over(Ms time) { return between(time, time + leeway(1)); }

inline Ms limit_of(const Slot& slot, std::string_view rule) {
  return slot.judge.report(slot.recording()).rule(rule).limit.value;
}

// From 12 V on: 1% over the datasheet's floor.
inline Ms latest_first_light(const Slot& slot) {
  const Ms floor = limit_of(slot, "power-to-video") + limit_of(slot, "video-to-light");
  return floor + leeway(floor / 100);
}

inline std::string order_of_supplies(const Slot& slot, Ms since = 0) {
  return slot.recording().order({kVdd, kVideo, kBlon}, since);
}

inline double dim_to(const Board& board, int level) {
  board.set_brightness(level);
  sleep_ms(500);
  return board.recording().pwm().duty;
}

inline std::array<const Slot*, 2> both(Board& board) { return {&board, &board.second()}; }

// Sets a mode on both panels of a board, whether they have one display controller or two.
struct Compositor {
  enum Outcome { kMustLight, kMayStayDark };

  explicit Compositor(Board& board, Outcome outcome = kMustLight);

  Display first, second;
};

class EveryPanel : public testing::TestWithParam<Model> {};
class EveryConverter : public testing::TestWithParam<Model> {};

// The parameter says whether the GPIOs have interrupts.
class EitherInput : public testing::TestWithParam<bool> {
 protected:
  static Tree tree_of(const Model& model) {
    Tree tree(model);
    if (!GetParam()) tree.gpio.set("no-interrupts");
    return tree;
  }

  // How soon the driver must notice an input.
  static Ms reaction() { return GetParam() ? leeway(1) : 250 + leeway(10); }
};

}  // namespace vbyone::test
