// SPDX-License-Identifier: GPL-2.0-only
#include "system/real/console.hpp"

namespace vbyone::test {

void LitByConsole::SetUp() {
  rig().excuse(board.judge);
  ASSERT_EQ(driver_of("display"), rig().driver())
      << read_file("/sys/kernel/debug/devices_deferred");
  ASSERT_TRUE(lights());
}

void LitByConsole::TearDown() {
  if (!rig().unbinds_safely_alone()) unbind("panel");
}

// One that cannot go alone goes with the panel, which is then bound again.
void LitByConsole::unload_controller() const {
  if (!rig().unbinds_safely_alone()) unbind("panel");
  must_run("rmmod " + rig().driver());
  if (!rig().unbinds_safely_alone()) bind("panel-vbyone", "panel");
}

bool LitByConsole::lights() const {
  if (!board.wait_lit(20'000)) return false;
  sleep_ms(kSettled);
  return board.level(kBlon);
}

void LitByConsole::blank(bool blanked) const {
  write_file("/sys/class/graphics/fb0/blank", blanked ? "4" : "0");
}

void LitByConsole::sleeps_and_wakes() const {
  const Ms start = now();
  ASSERT_EQ(suspend_for(3), 0);
  ASSERT_TRUE(lights());
  const Recording seen = board.recording();
  const Ms asleep = seen.rise(kAsleep, start);
  for (const Wire wire : {kVdd, kVbl, kCrtc}) EXPECT_FALSE(seen.level(wire, asleep));
  EXPECT_THAT(order(asleep), comes_on());
  EXPECT_EQ(seen.order({kVbl}, start), rig().model.converter() ? "vbl- vbl+" : "");
}

std::string LitByConsole::order(Ms since) const {
  return board.recording().order({kVdd, kVideo, kBlon}, since);
}

testing::Matcher<std::string> LitByConsole::comes_on() const {
  if (rig().gated()) return "vdd+ video+ blon+";
  return testing::AnyOf("vdd+ video+ blon+", "video+ vdd+ blon+");
}

std::vector<Timing> timings_sent(const Slot& slot) {
  std::vector<Timing> timings = parse_timings(read_file(slot.board_path("timings")));
  EXPECT_FALSE(timings.empty());
  return timings;
}

Mode mode_of(const Timing& timing) {
  return make_mode(timing.clock_khz, timing.htotal, timing.vtotal, timing.width, timing.height);
}

INSTANTIATE_TEST_SUITE_P(, EveryRig, testing::ValuesIn(every_rig()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, PlainRig, testing::ValuesIn(plain_rigs()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, UngatedRig, testing::ValuesIn(ungated_rigs()),
                         testing::PrintToStringParamName());

}  // namespace vbyone::test
