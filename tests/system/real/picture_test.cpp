// SPDX-License-Identifier: GPL-2.0-only
// What the real drivers send, by their own registers, and when.
#include <fmt/core.h>

#include "system/real/console.hpp"

namespace vbyone::test {
namespace {

TEST_P(EveryRig, TheConsoleLightsThePanelAndBlanksIt) {
  EXPECT_THAT(order(0), comes_on());
  EXPECT_THAT(board.log.lines("", kLogError), IsEmpty());

  const Ms blanked = now();
  blank(true);
  sleep_ms(kSettled);
  EXPECT_THAT(order(blanked), goes_off());
  EXPECT_FALSE(board.level(kCrtc));
  EXPECT_EQ(board.read("state"), "off");

  const Ms unblanked = now();
  blank(false);
  ASSERT_TRUE(lights());
  EXPECT_THAT(order(unblanked), comes_on());
  EXPECT_THAT(sent(), ElementsAre(rig().preferred(), rig().preferred()));
  EXPECT_THAT(board.log.lines("powerdown-gpios"), SizeIs(testing::Le(rig().gated() ? 0 : 1)));
}

TEST_P(EveryRig, SendsAUsersLegalModeAndFlipsWithNoEdge) {
  Display display = board.display();
  ASSERT_EQ(display.set(mode_of(rig().unlisted())), 0);
  ASSERT_TRUE(lights());
  EXPECT_THAT(sent(), ElementsAre(rig().preferred(), rig().unlisted()));

  // A flip is refused until the frame interrupt has ended the one before.
  const Ms start = now();
  for (int flip = 0; flip < 3; ++flip) {
    EXPECT_EQ(display.flip(), 0);
    sleep_ms(40);
  }
  EXPECT_EQ(order(start), "");
}

TEST_P(GatedRig, RefusesModesOutsideThePanelsWindow) {
  Timing slow = rig().preferred(), short_frame = slow, odd_line = slow;
  slow.clock_khz /= 2;
  short_frame.vtotal = short_frame.height + 8;
  odd_line.htotal += 1;
  const Timing small{74'250, 1280, 1650, 720, 750, rig().bits};

  Display display = board.display();
  const Ms start = now();
  for (const Timing& illegal : {small, slow, short_frame, odd_line}) {
    EXPECT_EQ(display.set(mode_of(illegal)), EINVAL) << illegal;
  }
  sleep_ms(kSettled);
  EXPECT_THAT(sent(), ElementsAre(rig().preferred()));
  EXPECT_EQ(order(start), "");
  for (const Mode& listed : display.modes()) EXPECT_EQ(listed.hdisplay, rig().preferred().width);
}

// DRM never shows a panel the mode that is set, so a direct link has only its list.
TEST_P(UngatedRig, OnlyAnEncoderCanRefuseAMode) {
  Display display = board.display();
  for (const Mode& listed : display.modes()) EXPECT_EQ(listed.hdisplay, rig().preferred().width);
  Timing slow = rig().preferred();
  slow.clock_khz /= 2;
  EXPECT_EQ(display.check(mode_of(slow)), rig().chain == Chain::kDirect ? 0 : EINVAL);
}

}  // namespace
}  // namespace vbyone::test
