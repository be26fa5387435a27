// SPDX-License-Identifier: GPL-2.0-only
// The board does what the other suites take for granted. No driver of the product runs here.
#include <drm_fourcc.h>
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>

#include "harness/board.hpp"

namespace vbyone::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// Mainline breaks rules, and these tests do worse on purpose.
class Providers : public testing::Test {
 protected:
  Providers() { tree.use_mainline_drivers(); }

  Board& start() {
    board_.emplace(tree).judge.allow_any_broken();
    return *board_;
  }

  Tree tree{kS500};

 private:
  std::optional<Board> board_;
};

TEST_F(Providers, LockFollowsVideoAndTheLink) {
  tree.glass.set("lock-delay-us", 7000);
  const Board& board = start();
  const Display display = board.light();
  const Recording lit = board.recording();
  EXPECT_NEAR(lit.fall(Wire::kLockn) - lit.rise(Wire::kVideo), 7, 0.1);

  board.set_link(Link::kBrokenUntilPowerCycle);
  EXPECT_FALSE(board.wait_for(Wire::kLockn, false, 100));
  board.drive(Wire::kVdd, false);
  board.drive(Wire::kVdd, true);
  EXPECT_TRUE(board.wait_for(Wire::kLockn, false, 100));
}

TEST_F(Providers, FaultPinFloatsUnlessTheConverterRuns) {
  const Board& board = start();
  EXPECT_TRUE(board.level(Wire::kFault));
  const Display display = board.light();
  EXPECT_FALSE(board.level(Wire::kFault));
  board.set_converter_fault(true);
  EXPECT_TRUE(board.level(Wire::kFault));
}

TEST_F(Providers, CoarsePwmRoundsDown) {
  tree.pwm.set("resolution-bits", 8).set("tick-ns", 1000);
  const Board& board = start();
  const Display display = board.light();
  const PwmSetting pin = board.recording().pwm();
  EXPECT_NEAR(pin.hz, 1e6 / (24 * 256), 1e-6);
  EXPECT_EQ(pin.duty, 130.0 / 256);
}

TEST_F(Providers, LatchedPwmFinishesItsPeriod) {
  tree.pwm.set("latched");
  const Board& board = start();
  const Display display = board.light();
  board.set_brightness(2);
  sleep_ms(10);
  const Recording recording = board.recording();
  const double periods = (recording.pwm().time - recording.rise(Wire::kPwm)) / 6.25;
  EXPECT_EQ(recording.pwm().duty, 0.25);
  EXPECT_NEAR(periods, std::round(periods), 1e-6);
}

TEST_F(Providers, FloatingPwmReadsHighOnceTheConverterHasPower) {
  tree.pwm.set_text("when-disabled", "float");
  const Board& board = start();
  EXPECT_EQ(board.recording().pwm().duty, 0);
  board.drive(Wire::kVbl, true);
  EXPECT_EQ(board.recording().pwm().duty, 1);
}

TEST_F(Providers, BootStateIsNoEdge) {
  tree.boot_lit(0.25);
  const Board& board = start();
  const Recording recording = board.recording();
  EXPECT_TRUE(recording.level(Wire::kVideo, recording.start()));
  EXPECT_FALSE(recording.level(Wire::kLockn, recording.start()));
  EXPECT_EQ(recording.pwm_settings().front().duty, 0.25);
  EXPECT_THAT(recording.edges(Wire::kVdd), IsEmpty());
}

TEST_F(Providers, LateSupplierDefersItsConsumers) {
  tree.pwm.unplugged();
  const Board& board = start();
  EXPECT_EQ(driver_of("display"), "");
  EXPECT_THAT(read_text("/sys/kernel/debug/devices_deferred"), testing::HasSubstr("backlight\t"));
  // Linux 5.10's pwm-backlight gives no reason.
  if (!kernel_is("5.10")) {
    EXPECT_THAT(deferral_reason("backlight"), testing::HasSubstr("pwm"));
  }
  board.plug(tree.pwm);
  EXPECT_EQ(driver_of("display"), "board-display");
}

TEST_F(Providers, NthCallFails) {
  const Board& board = start();
  const Display display = board.light();
  const long long before = board.calls(Call::kPwm);
  board.fail(Call::kPwm, 2);
  for (const int level : {2, 4}) board.set_brightness(level);
  EXPECT_EQ(board.recording().pwm().duty, 0.25);
  EXPECT_EQ(board.failures(Call::kPwm), 1);
  EXPECT_EQ(board.calls(Call::kPwm), before + 2);
}

TEST_F(Providers, ControllerShowsItsModeAndPixels) {
  const Board& board = start();
  Display display = board.light();
  display.fill(0xff8000);
  EXPECT_EQ(board.video().htotal, 4400);
  EXPECT_EQ(board.video().pixel_format, DRM_FORMAT_XRGB8888);
  EXPECT_THAT(board.scanout(2159), testing::Each(0x3ffU << 20 | 0x202U << 10));
}

TEST_F(Providers, CrtcStartsBeforeOrAfterThePanel) {
  const auto order = [this] {
    const Board& board = start();
    EXPECT_EQ(board.light().off(), 0);
    return board.recording().order({Wire::kVdd, Wire::kCrtc});
  };
  EXPECT_EQ(order(), "crtc+ vdd+ vdd- crtc-");
  tree.display.set("late-crtc").set("bridge-makes-connector");
  EXPECT_EQ(order(), "vdd+ crtc+ crtc- vdd-");
}

TEST_F(Providers, SuspendSwitchesOffAndOn) {
  const Board& board = start();
  const Display display = board.light();
  const Ms since = now();
  ASSERT_EQ(suspend_and_resume(), 0);
  EXPECT_EQ(board.recording().order({Wire::kVdd, Wire::kAsleep}, since),
            "vdd- asleep+ asleep- vdd+");
}

TEST_F(Providers, SecondSlotIsItsOwn) {
  tree.add_second(kP650).use_mainline_drivers();
  Board& board = start();
  board.second().judge.allow_any_broken();
  const Display display = board.second().light();
  EXPECT_THAT(board.recording().edges(), IsEmpty());
  EXPECT_NEAR(board.second().recording().pwm().hz, 250, 1e-6);
}

class Chip : public testing::Test {
 protected:
  Chip() { board.judge.allow_any_broken(); }

  Result transfer(const std::string& messages) {
    return run(fmt::format("i2ctransfer -y {} {}", bus_number(board.parent_bus()), messages));
  }

  Board board{Tree::bench()};
};

TEST_F(Chip, StoresAndReloadsACode) {
  EXPECT_EQ(transfer("w1@0x74 1 r1").out, "0x80\n");
  EXPECT_EQ(transfer("w2@0x74 1 0x20").status, 0);
  EXPECT_EQ(transfer("w2@0x74 0 0x0a").status, 0);
  EXPECT_NE(transfer("w1@0x74 1 r1").status, 0) << "it is busy";
  sleep_ms(1000);
  EXPECT_EQ(board.vcom().stored, 0x10);
  EXPECT_EQ(board.vcom().stores, 1);

  EXPECT_THAT(board.transfers(),
              ElementsAre("74 w 01 r 80", "74 w 01 20", "74 w 00 0a", "74 w 01 nak"));
}

TEST_F(Chip, IgnoresWritesWhileProtected) {
  board.drive(Wire::kWp, false);
  EXPECT_EQ(transfer("w2@0x74 1 0x20").status, 0);
  EXPECT_EQ(board.vcom().live, 64);
  EXPECT_EQ(board.vcom().ignored_writes, 1);
}

TEST_F(Chip, IsDeadWithoutPowerAndLosesAStoreInProgress) {
  EXPECT_EQ(transfer("w2@0x74 0 0x0a").status, 0);
  board.drive(Wire::kVdd, false);
  sleep_ms(2000);
  EXPECT_NE(transfer("w1@0x74 1 r1").status, 0);
  EXPECT_EQ(board.vcom().torn_stores, 1);
  EXPECT_NE(board.vcom().stored, 64);
}

}  // namespace
}  // namespace vbyone::test
