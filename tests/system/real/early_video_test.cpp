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

TEST_P(UngatedRig, ACheckMovesNothingAndNeitherItNorANonBlockingCommitWaits) {
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  ASSERT_TRUE(lights());
  ASSERT_EQ(display.dpms(false), 0);

  // 12 V is still on, and then it rests.
  for (const int pause : {0, 150}) {
    sleep_ms(pause);
    const Ms start = now();
    EXPECT_EQ(display.unblank(DRM_MODE_ATOMIC_TEST_ONLY), 0);
    EXPECT_LE(now() - start, leeway(2));
    EXPECT_EQ(order(start), "");
  }

  EXPECT_LE(time_of([&] { EXPECT_EQ(display.unblank(DRM_MODE_ATOMIC_NONBLOCK), 0); }), leeway(5));
  EXPECT_TRUE(lights());
}

// As sun4i, whose DRM device has a node with no port. Without LOCKN, nothing else shows the video.
TEST(Components, TwelveVoltsOutlastTheVideoOfAnOutputWithItsOwnNode) {
  for (const bool encoder : {false, true}) {
    SCOPED_TRACE(encoder ? "with an encoder" : "linked directly");
    Tree tree(kS500);
    if (encoder) {
      tree.without_gate();
    } else {
      tree.without_encoder();
    }
    tree.panel.remove("lock-gpios");
    tree.display.set_text("compatible", "vbyone-board,display-part").set("controller", "<&engine>");
    tree.append(fmt::format(R"(/ {{ engine: engine {{
      compatible = "vbyone-board,display"; output = <&display>; has-part; vblank; fbdev; {}
    }}; }};)",
                            encoder ? "" : "calls-panel;"));
    Board board(tree);
    if (!encoder)
      board.judge.expect_broken({"power-to-video"}).allow_broken({"video-without-power"});
    ASSERT_TRUE(board.wait_lit());

    const Ms blanked = now();
    write_file("/sys/class/graphics/fb0/blank", "4");
    sleep_ms(1500);
    EXPECT_EQ(board.recording().order({kVdd, kVideo, kBlon}, blanked), "blon- video- vdd-");
    EXPECT_THAT(board.log.lines("powerdown-gpios"), SizeIs(1));
  }
}

}  // namespace
}  // namespace vbyone::test
