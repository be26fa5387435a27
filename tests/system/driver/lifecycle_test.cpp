// SPDX-License-Identifier: GPL-2.0-only
// Suspend, unbinding and unloading.
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

constexpr std::array kPanelInputs = {kVdd, kVideo, kVbl, kPwm, kBlon, kLd, kWp};

void expect_all_off(const Recording& recording, Ms time) {
  for (const Wire wire : kPanelInputs) EXPECT_FALSE(recording.level(wire, time)) << name_of(wire);
}

TEST_P(EveryPanel, IsOffBeforeTheSystemSleepsAndLitSoonAfter) {
  for (const bool fw_devlink : {true, false}) {
    Tree tree(GetParam());
    if (!fw_devlink) tree.without_fw_devlink();
    const Board board(tree);
    const Display display = board.light();
    const Ms start = now();
    ASSERT_EQ(suspend_and_resume(), 0);
    ASSERT_TRUE(board.wait_lit());

    const Recording seen = board.recording();
    expect_all_off(seen, seen.rise(kAsleep));
    EXPECT_EQ(order_of_supplies(board, start), "blon- video- vdd- vdd+ video+ blon+");
    EXPECT_LE(seen.rise(kBlon, start) - seen.rise(kVdd, start), latest_first_light(board));
  }
}

TEST(Suspend, HalfwayThroughLightingUpIsOneLegalOffSequence) {
  const Board board(kS850);
  Display display = board.display();
  for (const Ms pause : {0, 60, 200, 450, 600}) {
    ASSERT_EQ(display.on(), 0);
    sleep_ms(pause);
    ASSERT_EQ(suspend_and_resume(), 0);
    expect_all_off(board.recording(), board.recording().rises(kAsleep).back());
    EXPECT_TRUE(board.wait_lit());
    ASSERT_EQ(display.off(), 0);
  }
}

TEST(Suspend, LeavesAnUnlitPanelAlone) {
  const Board board(kS500);
  ASSERT_EQ(suspend_and_resume(), 0);
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kVbl, kPwm, kBlon}), "");
}

TEST_P(EveryPanel, GoesOffBehindAGateThoughTheControllerHasNoSuspendHook) {
  Tree tree(GetParam());
  tree.display.set("no-power-hooks");
  const Board board(tree);
  const Display display = board.light();
  const Ms start = now();
  ASSERT_EQ(suspend_and_resume(), 0);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kBlon, kAsleep}, start),
            "blon- video- vdd- asleep+ asleep- vdd+ video+ blon+");
}

TEST_P(EveryPanel, GoesDarkButKeepsItsSupplyWithNoGateAndNoSuspendHook) {
  Tree tree(GetParam());
  tree.without_encoder().display.set("no-power-hooks");
  if (GetParam().converter()) tree.pwm.set_text("when-disabled", "float");
  const Board board(tree);
  const Display display = board.light();
  const Ms start = now();
  ASSERT_EQ(suspend_and_resume(), 0);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kVbl, kPwm, kBlon, kAsleep}, start),
            GetParam().converter() ? "blon- pwm- vbl- asleep+ asleep- vbl+ pwm+ blon+"
                                   : "blon- asleep+ asleep- blon+");
  const Recording seen = board.recording();
  EXPECT_GE(seen.rise(kBlon, start) - seen.fall(kAsleep), limit_of(board, "video-to-light"));
}

TEST(Suspend, VideoThatEndsWithTheSystemHasBeenDarkForLongEnough) {
  Tree tree(kS500);
  tree.without_encoder().display.set("no-power-hooks");
  tree.panel.set("dark-to-video-off-delay-ms", 900);
  const Board board(tree);
  const Display display = board.light();
  ASSERT_EQ(suspend_and_resume(), 0);
  EXPECT_GE(board.recording().rise(kAsleep) - board.recording().fall(kBlon), 900);
}

// The board warns of any call while it is asleep.
TEST(Suspend, NoRetryReachesASleepingSupply) {
  Tree tree(kT850);
  tree.without_encoder();
  tree.gpio.set("suspend-ms", 2000);
  const Board board(tree);
  Display display = board.light();
  board.fail(Call::kRegulator, 1, kForEver);
  ASSERT_EQ(display.off(), 0);
  ASSERT_EQ(suspend_and_resume(), 0);
  board.fail(Call::kRegulator, 0);
  EXPECT_TRUE(board.wait_for(kVdd, false));
}

TEST(Suspend, DuringRecoveryWaitsForIt) {
  const Board board(kS500);
  const Display display = board.light();
  board.set_link(Link::kBrokenUntilPowerCycle);
  ASSERT_TRUE(board.wait_for(kVdd, false));
  ASSERT_EQ(suspend_and_resume(), 0);
  expect_all_off(board.recording(), board.recording().rise(kAsleep));
  EXPECT_TRUE(board.wait_lit());
}

TEST(Suspend, WorksOnAPwmThatRefusesWhileItIsEnabled) {
  for (const bool with_supply : {true, false}) {
    Tree tree(kS500);
    tree.pwm.set("refuses-suspend");
    if (!with_supply) tree.without_backlight_supply();
    const Board board(tree);
    const Display display = board.light();
    ASSERT_EQ(suspend_and_resume(), 0);
    EXPECT_FALSE(board.recording().level(kBlon, board.recording().rise(kAsleep)));
    EXPECT_TRUE(board.wait_lit());
  }
}

TEST(Suspend, WhatAnotherKernelLeftOnIsCycledAfterHibernation) {
  const Board board(kS500);
  const Display display = board.light();
  const std::string hibernating = fmt::format("{}/hibernating", kBoardFolder);
  write_file(hibernating, "1");
  sleep_ms(5000);
  board.drive(kVdd, true);
  board.drive(kVbl, true);
  sleep_ms(5000);
  const Ms start = now();
  write_file(hibernating, "0");
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board, start), "vdd- vdd+ video+ blon+");
  EXPECT_EQ(board.recording().order({kVbl}, start), "vbl- vbl+");
}

TEST(Suspend, HibernationIsNotCountedAsPoweredTime) {
  Tree tree(kS500);
  tree.without_encoder().display.set("no-power-hooks");
  const Board board(tree);
  const Display display = board.light();
  const std::string hibernating = fmt::format("{}/hibernating", kBoardFolder);
  const long long before = board.number("powered_time_ms");
  write_file(hibernating, "1");
  ASSERT_TRUE(board.level(kVdd));
  sleep_ms(60'000);
  write_file(hibernating, "0");
  EXPECT_LT(board.number("powered_time_ms") - before, 5000);
}

// Each way of taking a driver away, and of bringing it back.
struct Removal {
  std::string name;
  std::function<void()> remove, restore;
};

std::vector<Removal> removals() {
  const auto unloading = [](const std::string& modules) {
    return Removal{"rmmod " + modules, [=] { must_run("rmmod " + modules); }, coldplug};
  };
  const auto unbinding = [](const std::string& driver, const std::string& device) {
    return Removal{"unbind " + device, [=] { unbind(device); }, [=] { bind(driver, device); }};
  };
  return {unbinding("panel-vbyone", "panel"),
          unbinding("vbyone-encoder", "encoder"),
          unloading("panel_vbyone"),
          unloading("vbyone_encoder"),
          unloading("panel_vbyone vbyone_encoder"),
          unloading("vbyone_encoder panel_vbyone")};
}

TEST(LifeCycle, EitherDriverMayGoLitOrDarkAndComeBack) {
  for (const Model& model : {kS850, kT850}) {
    Board board(model);
    for (const Removal& removal : removals()) {
      SCOPED_TRACE(removal.name);
      removal.remove();
      removal.restore();
      {
        const Display display = board.light();
        removal.remove();
      }
      sleep_ms(400);
      expect_all_off(board.recording(), board.recording().end());
      removal.restore();
    }
    const Display display = board.light();
    EXPECT_THAT(board.log.lines("panel-vbyone", kLogWarning), IsEmpty());
  }
}

TEST(LifeCycle, ThePanelIsOffWhenItsUnbindReturns) {
  for (const bool encoder : {true, false}) {
    Tree tree(kS500);
    if (!encoder) tree.without_encoder();
    const Board board(tree);
    const Display display = board.light();
    unbind("panel");
    expect_all_off(board.recording(), board.recording().end());
    EXPECT_EQ(driver_of("display"), "");
    bind("panel-vbyone", "panel");
    const Display again = board.light();
  }
}

TEST(LifeCycle, AControllerThatCameLateGoesFirstToo) {
  Tree tree(kS500);
  tree.without_fw_devlink().without_encoder();
  tree.display.unplugged();
  const Board board(tree);
  board.plug(tree.display);
  unbind("panel");
  EXPECT_EQ(driver_of("display"), "");
  bind("panel-vbyone", "panel");
  const Display display = board.light();
}

TEST(LifeCycle, APanelThatDrmNeverSwitchedOffLightsAfterTheEncoderReturns) {
  Tree tree(kS500);
  tree.display.set("remove-skips-bridges");
  Board board(tree);
  // Such a controller stops its video under a lit panel.
  board.judge.allow_broken({"dark-to-video-off", "light-without-video"});
  {
    const Display display = board.light();
    unbind("display");
    unbind("encoder");
  }
  EXPECT_TRUE(board.wait_for(kVdd, false));
  bind("vbyone-encoder", "encoder");
  EXPECT_EQ(board.light().off(), 0);
}

TEST(LifeCycle, AControllerThatWouldSkipItsBridgesIsSwitchedOffBeforeItIsUnbound) {
  Tree tree(kS500);
  tree.display.set("remove-skips-bridges").set("late-crtc");
  tree.without_gate();
  const Board board(tree);
  const Display display = board.light();
  unbind("encoder");
  EXPECT_TRUE(board.wait_for(kVdd, false));
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon- video- vdd-");
}

TEST(LifeCycle, AnEncoderThatCannotStopTheVideoLeavesThePanelItsSupply) {
  Tree tree(kS500);
  tree.display.set("remove-skips-bridges").set("late-crtc");
  tree.without_gate();
  Board board(tree);
  // Such a controller stops its video under a lit panel.
  board.judge.allow_broken({"dark-to-video-off", "light-without-video"});
  {
    const Display display = board.light();
    unbind("display");
    unbind("encoder");
  }
  EXPECT_FALSE(board.wait_for(kVdd, false, 3000));
  bind("vbyone-encoder", "encoder");
  EXPECT_EQ(board.light().off(), 0);
  EXPECT_TRUE(board.wait_for(kVdd, false));
}

TEST(LifeCycle, AnEncoderWithOnlyASupplyStopsASplashByThat) {
  Tree tree(kS500);
  tree.without_fw_devlink().boot_lit();
  tree.encoder.remove("powerdown-gpios");
  tree.display.unplugged();
  const Board board(tree);
  unbind("encoder");
  EXPECT_TRUE(board.wait_for(kVdd, false));
  EXPECT_EQ(order_of_supplies(board), "blon- video- vdd-");
}

TEST(LifeCycle, ATransmitterOnI2cGoesBeforeThePanelAndComesBackAfterIt) {
  for (const bool fw_devlink : {true, false}) {
    Tree tree(kS500);
    tree.with_i2c_transmitter();
    if (!fw_devlink) tree.without_fw_devlink();
    const Board board(tree);
    const std::string transmitter = fmt::format("/sys/bus/i2c/drivers/board-transmitter/{}-0039",
                                                bus_number(board.parent_bus()));
    {
      const Display display = board.light();
      ASSERT_EQ(suspend_and_resume(), 0);
      expect_all_off(board.recording(), board.recording().rise(kAsleep));
      ASSERT_TRUE(board.wait_lit());
      unbind("panel");
    }
    expect_all_off(board.recording(), board.recording().end());
    EXPECT_FALSE(exists(transmitter));
    EXPECT_EQ(driver_of("display"), "");

    bind("panel-vbyone", "panel");
    const Display display = board.light();
    EXPECT_TRUE(exists(transmitter));
  }
}

struct OpenFiles {
  Fd state, brightness, bus;
};

OpenFiles open_files(const Board& board) {
  OpenFiles files{Fd::open(board.path("state"), O_RDONLY),
                  Fd::open(board.backlight_path("brightness"), O_WRONLY),
                  Fd::open(board.gated_bus(), O_RDWR)};
  EXPECT_EQ(ioctl(files.bus.get(), I2C_SLAVE, 0x74), 0);
  return files;
}

TEST(LifeCycle, FilesThatAreOpenOutliveAnUnbind) {
  const Board board(kS500);
  const Display display = board.light();
  auto [state, brightness, bus] = open_files(board);

  // Half a second for the adapter's user to leave, after the off sequence.
  EXPECT_THAT(time_of([] { unbind("panel"); }), between(800, 1200));
  std::array<char, 16> bytes{};
  EXPECT_EQ(read(state.get(), bytes.data(), bytes.size()) < 0 ? errno : 0, ENODEV);
  EXPECT_EQ(write(brightness.get(), "5", 1) < 0 ? errno : 0, ENODEV);

  bind("panel-vbyone", "panel");
  const Display again = board.light();
  EXPECT_EQ(read(bus.get(), bytes.data(), 1) < 0 ? errno : 0, ESHUTDOWN);
  EXPECT_NE(run("rmmod panel_vbyone").status, 0);
  bus.reset();
  EXPECT_EQ(run("rmmod panel_vbyone").status, 0);
}

TEST(LifeCycle, EitherModuleUnloadsWithFilesOpen) {
  const Board board(kS500);
  const Display display = board.light();
  auto [state, brightness, bus] = open_files(board);
  std::array<char, 16> bytes{};

  must_run("rmmod vbyone_encoder");
  EXPECT_EQ(read(bus.get(), bytes.data(), 1) < 0 ? errno : 0, ESHUTDOWN);
  EXPECT_EQ(read(state.get(), bytes.data(), bytes.size()), 4);
  EXPECT_STREQ(bytes.data(), "off\n");
  EXPECT_NE(run("rmmod panel_vbyone").status, 0) << "the open adapter holds it";
  bus.reset();

  must_run("rmmod panel_vbyone");
  EXPECT_EQ(pread(state.get(), bytes.data(), bytes.size(), 0) < 0 ? errno : 0, ENODEV);
  EXPECT_EQ(write(brightness.get(), "5", 1) < 0 ? errno : 0, ENODEV);
  coldplug();
  const Display again = board.light();
}

TEST(LifeCycle, UnbindingASplashWithTheEncoderSwitchesItOffInOrder) {
  Tree tree(kS500);
  tree.without_fw_devlink().boot_lit();
  tree.display.unplugged();
  const Board board(tree);
  unbind("panel");
  EXPECT_EQ(order_of_supplies(board), "blon- video- vdd-");
}

TEST(LifeCycle, ASupplyUnderVideoThatCannotBeStoppedIsKeptForTheNextProbe) {
  Tree tree(kS500);
  tree.without_fw_devlink().without_encoder().boot_lit();
  tree.display.unplugged();
  Board board(tree);
  must_run("rmmod panel_vbyone");
  EXPECT_EQ(board.recording().order({kVdd, kVbl, kBlon}), "blon- vbl-");
  EXPECT_THAT(board.log.lines("leaving power-supply on", kLogWarning), SizeIs(1));

  coldplug();
  board.plug(tree.display);
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_FALSE(board.level(kVdd));
}

TEST(LifeCycle, ASupplyThatWasKeptIsNotCycledForWantOfALockPin) {
  Tree tree(kS500);
  tree.without_fw_devlink().without_encoder().boot_lit();
  tree.panel.remove("lock-gpios");
  tree.display.unplugged();
  Board board(tree);
  unbind("panel");
  bind("panel-vbyone", "panel");
  board.plug(tree.display);
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_EQ(order_of_supplies(board), "blon- blon+ blon- video- vdd-");
}

TEST(LifeCycle, AKeptSupplyOutlivesThePanelsOverlayAndIsGivenBack) {
  // The overlay may go under the driver, or after it.
  for (const bool unbound : {false, true}) {
    SCOPED_TRACE(unbound ? "unbound first" : "bound");
    Tree tree(kS500);
    tree.without_fw_devlink().without_encoder().boot_lit();
    tree.display.unplugged();
    Board board(tree);
    if (unbound) unbind("panel");
    board.revert(tree.panel);
    EXPECT_TRUE(board.level(kVdd));

    board.plug(tree.panel);
    board.plug(tree.display);
    ASSERT_EQ(board.light().off(), 0);
    EXPECT_EQ(order_of_supplies(board), "blon- blon+ blon- video- vdd-");
  }
}

TEST(LifeCycle, AKeptSupplyMayItselfBeUnboundAndBoundAgain) {
  Tree tree(kS500);
  tree.without_fw_devlink().without_encoder().boot_lit();
  tree.display.unplugged();
  Board board(tree);
  // A regulator takes its rail with it.
  board.judge.expect_broken({"video-without-power", "video-off-to-power-off"});
  unbind("panel");
  unbind("vdd");
  board.drive(kCrtc, false);
  sleep_ms(kRest);
  bind("board-regulator", "vdd");
  // Linux 5.10 has its own link from the supply to the panel, which does not probe it again.
  if (kernel_is("5.10")) bind("panel-vbyone", "panel");
  board.plug(tree.display);
  ASSERT_EQ(board.light().off(), 0);
  EXPECT_FALSE(board.level(kVdd));
}

}  // namespace
}  // namespace vbyone::test
