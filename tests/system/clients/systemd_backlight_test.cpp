// SPDX-License-Identifier: GPL-2.0-only
// A new Board stands for a new boot: the driver starts afresh, and the saved file stays.
#include <gtest/gtest.h>

#include "harness/board.hpp"

namespace vbyone::test {
namespace {

// What systemd-backlight@.service runs as it starts and stops.
void load_level() { must_run("/lib/systemd/systemd-backlight load backlight:panel"); }
void save_level() { must_run("/lib/systemd/systemd-backlight save backlight:panel"); }

long long saved_level() { return read_number("/var/lib/systemd/backlight/backlight:panel"); }

class SystemdBacklight : public testing::Test {
  void SetUp() override { must_run("rm -rf /var/lib/systemd/backlight"); }
};

TEST_F(SystemdBacklight, TheNextBootLightsAtTheSavedLevel) {
  double duty = 0;
  {
    Board board(kS500);
    const Display display = board.light();
    board.set_brightness(600);
    save_level();
    duty = board.recording().pwm().duty;
  }
  EXPECT_EQ(saved_level(), 600);

  Board board(kS500);
  ASSERT_EQ(read_number(board.backlight_path("brightness")), 1023);
  load_level();
  EXPECT_TRUE(board.recording().rises(Wire::kVbl).empty());
  const Display display = board.light();
  const Recording recording = board.recording();
  EXPECT_EQ(recording.pwm().duty, duty);
  EXPECT_LT(recording.pwm().time, recording.rise(Wire::kBlon)) << "it lit at another level first";
}

// It reads actual_brightness, and at shutdown the compositor has usually gone before it.
TEST_F(SystemdBacklight, SavesTheWantedLevelOfAPanelThatIsOff) {
  Board board(kS500);
  Display display = board.light();
  board.set_brightness(600);
  ASSERT_EQ(display.off(), 0);
  save_level();
  EXPECT_EQ(saved_level(), 600);
}

// With no file, it writes back what it reads, raised to 5%.
TEST_F(SystemdBacklight, AFirstBootKeepsTheDefaultLevel) {
  Tree tree(kS500);
  tree.panel.set("default-brightness-level", 800);
  Board board(tree);
  load_level();
  EXPECT_EQ(read_number(board.backlight_path("brightness")), 800);

  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  ASSERT_FALSE(board.level(Wire::kBlon));
  load_level();
  EXPECT_EQ(read_number(board.backlight_path("brightness")), 800) << "while lighting up";
}

}  // namespace
}  // namespace vbyone::test
