// SPDX-License-Identifier: GPL-2.0-only
// Both drivers start their video before they ask for the panel. docs/limits.md has these figures.
#include <fmt/core.h>

#include "system/real/console.hpp"

namespace vbyone::test {
namespace {

// In all, from `since` on.
Ms video_without_power(const Recording& seen, Ms since) {
  Ms total = 0, last = std::max(since, seen.start());
  bool video = seen.level(kVideo, last), power = seen.level(kVdd, last);
  for (const Edge& edge : seen.edges(since)) {
    if (video && !power) total += edge.time - last;
    last = edge.time;
    if (edge.wire == kVideo) video = edge.high;
    if (edge.wire == kVdd) power = edge.high;
  }
  return total + (video && !power ? seen.end() - last : 0);
}

TEST_P(UngatedRig, VideoHardlyReachesAnUnpoweredPanelAndTheLogSaysSoOnce) {
  Ms since = 0;
  const auto measure = [&](const std::string& what, Ms most) {
    ASSERT_TRUE(lights()) << what;
    const Ms length = video_without_power(board.recording(), std::exchange(since, now()));
    fmt::print("{}: {:.1f} ms of video without power\n", what, length);
    EXPECT_LE(length, most) << what;
  };
  const Ms brief = leeway(2);
  // Only the encoder has a hook that runs before the video starts.
  const Ms hasty = rig().chain == Chain::kDirect ? 1200 : brief;

  measure("boot", brief);

  for (const int dark : {0, 150, 2000}) {
    blank(true);
    sleep_ms(dark);
    blank(false);
    measure(fmt::format("blanked for {} ms", dark), dark == 150 ? hasty : brief);
  }

  ASSERT_EQ(board.display().set(mode_of(rig().unlisted())), 0);
  measure("two changes of mode", brief);

  board.set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(100);
  measure("recovery", brief);

  ASSERT_EQ(suspend_and_resume(), 0);
  measure("the shortest suspend", brief);

  EXPECT_THAT(board.log.lines("powerdown-gpios"), SizeIs(rig().draws_warning() ? 1 : 0));

  unload_controller();
  sleep_ms(150);
  coldplug();
  measure("a reload of the controller", brief);
}

}  // namespace
}  // namespace vbyone::test
