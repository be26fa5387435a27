// SPDX-License-Identifier: GPL-2.0-only
// What the real drivers send, by their own registers, and when.
#include "system/real/console.hpp"

namespace vbyone::test {
namespace {

TEST_P(EveryRig, SendsAUsersModeOnlyIfItIsLegal) {
  Display display = board.display();
  ASSERT_FALSE(display.modes().empty());
  EXPECT_THAT(display.modes(), Each(testing::Field(&Mode::hdisplay, rig().preferred().width)));
  ASSERT_EQ(display.set(mode_of(rig().unlisted())), 0);
  ASSERT_TRUE(lights());

  // A flip is refused until the frame interrupt has ended the one before.
  const Ms start = now();
  for (int flip = 0; flip < 3; ++flip) {
    EXPECT_EQ(display.flip(), 0);
    sleep_ms(40);
  }

  Timing slow = rig().preferred(), short_frame = slow, odd_line = slow;
  slow.clock_khz /= 2;
  short_frame.vtotal = short_frame.height + 8;
  odd_line.htotal += 1;
  const Timing small{74'250, 1280, 1650, 720, 750, rig().bits};
  if (rig().chain == Chain::kDirect) {
    EXPECT_EQ(display.check(mode_of(slow)), 0) << "DRM never shows a panel the mode that is set";
  } else {
    for (const Timing& illegal : {small, slow, short_frame, odd_line}) {
      EXPECT_EQ(display.set(mode_of(illegal)), EINVAL) << illegal;
    }
  }
  sleep_ms(kSettled);
  EXPECT_THAT(timings_sent(board), ElementsAre(rig().preferred(), rig().unlisted()));
  EXPECT_EQ(order(start), "");
}

}  // namespace
}  // namespace vbyone::test
