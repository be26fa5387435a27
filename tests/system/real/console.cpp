// SPDX-License-Identifier: GPL-2.0-only
#include "system/real/console.hpp"

namespace vbyone::test {

void LitByConsole::SetUp() {
  rig().excuse(board.judge);
  ASSERT_EQ(driver_of("display"), rig().driver())
      << read_file("/sys/kernel/debug/devices_deferred");
  ASSERT_TRUE(lights());
}

std::vector<Timing> LitByConsole::sent() const {
  return parse_timings(read_file(board.board_path("timings")));
}

bool LitByConsole::lights() const {
  if (!board.wait_lit(20'000)) return false;
  sleep_ms(kSettled);
  return board.level(kBlon);
}

void LitByConsole::blank(bool blanked) const {
  write_file("/sys/class/graphics/fb0/blank", blanked ? "4" : "0");
}

std::string LitByConsole::order(Ms since) const {
  return board.recording().order({kVdd, kVideo, kBlon}, since);
}

testing::Matcher<std::string> LitByConsole::goes_off() const {
  if (rig().gated()) return "blon- video- vdd-";
  return testing::AnyOf("blon- video- vdd-", "blon- vdd- video-");
}

testing::Matcher<std::string> LitByConsole::comes_on() const {
  if (rig().gated()) return "vdd+ video+ blon+";
  return testing::AnyOf("vdd+ video+ blon+", "video+ vdd+ blon+");
}

Mode mode_of(const Timing& timing) {
  return make_mode(timing.clock_khz, timing.htotal, timing.vtotal, timing.width, timing.height);
}

INSTANTIATE_TEST_SUITE_P(, EveryRig, testing::ValuesIn(every_rig()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, GatedRig, testing::ValuesIn(gated_rigs()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, UngatedRig, testing::ValuesIn(ungated_rigs()),
                         testing::PrintToStringParamName());

}  // namespace vbyone::test
