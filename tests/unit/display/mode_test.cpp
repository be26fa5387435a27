// SPDX-License-Identifier: GPL-2.0-only
#include "display/mode.hpp"

#include <gmock/gmock.h>

#include "support/error.hpp"

namespace vbyone::display {
namespace {

drmModeModeInfo mode(int lines, int total_lines, int kilohertz, int type = 0) {
  drmModeModeInfo mode{};
  mode.hdisplay = 3840;
  mode.htotal = 4400;
  mode.vdisplay = lines;
  mode.vtotal = total_lines;
  mode.clock = kilohertz;
  mode.type = type;
  return mode;
}

const drmModeModeInfo k50Hz = mode(2160, 2700, 594000);
const drmModeModeInfo kScaled = mode(1080, 1125, 148500);
const std::vector kOffered{k50Hz, mode(2160, 2250, 593407),
                           mode(2160, 2250, 594000, DRM_MODE_TYPE_PREFERRED), kScaled};

TEST(Mode, IsThePreferredOneOnADarkDisplay) {
  EXPECT_EQ(refresh_hz(choose_mode(kOffered, {}, {})), 60);
}

TEST(Mode, StaysUnlessItIsScaled) {
  EXPECT_EQ(refresh_hz(choose_mode(kOffered, k50Hz, {})), 50);
  EXPECT_EQ(choose_mode(kOffered, kScaled, {}).vdisplay, 2160);
}

TEST(Mode, HasTheNearestRate) {
  EXPECT_EQ(choose_mode(kOffered, k50Hz, 60).clock, 594000);
  EXPECT_EQ(choose_mode(kOffered, {}, 59.94).clock, 593407);
  EXPECT_EQ(choose_mode(kOffered, {}, 50).vtotal, 2700);
}

TEST(Mode, AMissingRateNamesTheChoices) {
  EXPECT_THAT([] { choose_mode(kOffered, {}, 30); },
              testing::ThrowsMessage<Error>(testing::EndsWith("one of: 50, 59.94, 60")));
}

}  // namespace
}  // namespace vbyone::display
