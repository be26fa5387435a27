// SPDX-License-Identifier: GPL-2.0-only
// The explorer itself. `make test-mutants` shows much more of how it fails.
#include "seq/explorer/cycles.hpp"
#include "unit/seq/expect.hpp"

namespace vbyone::explorer {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;

Scenario with_short_delay() {
  Scenario scenario{model("T850"), Route::kRestart, kModesets};
  --scenario.panel.config.delay_ms[VBYONE_POWER_TO_VIDEO];
  return scenario;
}

TEST(Explorer, HasTheDriversFiveModels) {
  EXPECT_EQ(models().size(), 5);
  EXPECT_EQ(model("P650").config.delay_ms[VBYONE_VIDEO_TO_LIGHT], 800);
  EXPECT_EQ(model("P650").config.delay_ms[VBYONE_LOCK_TIMEOUT], 2000);
}

TEST(Explorer, TellsTheShortestWayToADelayThatIsBelowTheDatasheets) {
  EXPECT_EQ(explore(with_short_delay()).failure,
            "it says too soon that video may start, after:\n"
            "  it is found off, with 24 V off and video stopped\n"
            "    switch the backlight off\n"
            "  a timer runs out: 12 V off to on\n"
            "  vbyone_power_on()\n"
            "    switch power-supply on\n"
            "    (lanes is running)\n"
            "    make I2C transfers wait\n"
            "  a timer runs out: power to video\n"
            "    (power is on)\n");
}

TEST(Explorer, FindsThatDelayInRealTimeToo) {
  EXPECT_THAT(walk(with_short_delay(), 1, 6000).failure,
              StartsWith("it says too soon that video may start, with seed 1."));
}

TEST(Explorer, FailsAtItsLimitOfStates) {
  EXPECT_THAT(explore({bare_cell(), Route::kGate, kModesets}, 10).failure,
              StartsWith("there are more than 10 states"));
}

std::vector<std::uint32_t> loop_that_puts_off(std::uint64_t there, std::uint64_t back) {
  Graph graph;
  for (const auto& [to, put_off] : {std::pair{1, std::uint64_t{}}, {2, there}, {1, back}}) {
    graph.add(to, put_off);
    graph.end_state();
  }
  return graph.find_loop();
}

TEST(Explorer, CountsALoopUnlessItPutsOneThingOffThroughout) {
  EXPECT_THAT(loop_that_puts_off(0b01, 0b10), ElementsAre(1, 2, 1));
  EXPECT_THAT(loop_that_puts_off(0b11, 0b10), IsEmpty());
}

}  // namespace
}  // namespace vbyone::explorer
