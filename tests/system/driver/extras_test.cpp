// SPDX-License-Identifier: GPL-2.0-only
// What some panels need besides their supplies: another format, further pins, and I2C writes.
#include <linux/media-bus-format.h>

#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

// The generic panel has neither pin, so their wires are free.
constexpr Wire kModePin = kLd;
constexpr Wire kEarlyPin = kWp;
constexpr auto kWrites = "<0x20 0 2 0x01 0x2b>, <0x20 100 1 0xff>, <0x20 30 3 0x02 0x00 0x40>";
constexpr std::array kWritten = {"20 w 01 2b", "20 w ff", "20 w 02 00 40"};

Tree with_pins(const std::string& more_of_mode_pin = {}) {
  Tree tree(kGeneric);
  tree.panel.add_children(R"(
      pin-early { gpios = <&gpio 4 0>; before-power-on-ms = <100>; after-power-off-ms = <400>; };
      pin-mode { gpios = <&gpio 3 0>; after-power-on-ms = <20>; before-video-ms = <15>;
                 before-power-off-ms = <5>; )" +
                          more_of_mode_pin + "};");
  return tree;
}

Tree with_writes(const Model& model = kS500) {
  Tree tree(model);
  if (!model.i2c) {
    tree.provide(tree.i2c, "i2c");
    tree.panel.set("i2c-parent", "<&i2c>")
        .set("power-to-i2c-delay-ms", 670)
        .set("i2c-to-power-off-delay-ms", 150);
  }
  tree.i2c.set("plain-chip", 0x20);
  tree.panel.set("i2c-init-sequence", kWrites);
  return tree;
}

TEST(PanelFormat, EightBitsInThreeBytesAreAskedOfTheSource) {
  Tree tree(kGeneric);
  tree.panel.set("bits-per-color", 8).set("byte-mode", 3);
  const Board board(tree);
  const Display display = board.light();
  EXPECT_EQ(board.video().input_format, MEDIA_BUS_FMT_RGB888_1X24);
  EXPECT_EQ(board.video().output_format, MEDIA_BUS_FMT_RGB888_1X24);
  EXPECT_EQ(board.read("bits_per_color"), "8");
  EXPECT_EQ(board.read("byte_mode"), "3");
}

TEST(PanelFormat, ATotalNeedNotDivideByTheLanes) {
  Tree tree(kGeneric);
  tree.panel.set("lane-count", 16).set("htotal-multiple", 4);
  tree.panel.remove("frame-rate-range-hz").remove("line-rate-range-hz");
  tree.append(R"(&panel { panel-timing {
      clock-frequency = <1341360000>; hfront-porch = <60 60 720>; hsync-len = <40>;
      hback-porch = <200>; vactive = <1080>; vfront-porch = <9>; vsync-len = <6>;
      vback-porch = <30>; }; };)");
  const Board board(tree);
  const Display display = board.light();
  EXPECT_EQ(display.mode(288).htotal, 4140);
  EXPECT_EQ(display.check(make_mode(1'341'360, 4144, 1125, 3840, 1080)), 0);
  EXPECT_EQ(display.check(make_mode(1'341'360, 4142, 1125, 3840, 1080)), EINVAL);
  EXPECT_EQ(board.read("bits_per_color"), "10");
  EXPECT_EQ(board.read("byte_mode"), "4");
}

TEST(FurtherPins, KeepTheirTimesAroundTheSupplyAndAreOffInSuspend) {
  for (const bool gated : {true, false}) {
    Tree tree = with_pins();
    if (!gated) tree.without_encoder();
    const Board board(tree);
    sleep_ms(kRest);
    const Display display = board.light();
    ASSERT_EQ(suspend_and_resume(), 0);
    ASSERT_TRUE(board.wait_lit());

    const Recording seen = board.recording();
    EXPECT_EQ(seen.order({kEarlyPin, kVdd, kModePin, kVideo, kAsleep}),
              "wp+ vdd+ ld+ video+ video- ld- vdd- wp- asleep+ asleep- wp+ vdd+ ld+ video+");
    EXPECT_THAT(seen.rise(kVdd) - seen.rise(kEarlyPin), just_over(100));
    EXPECT_THAT(seen.rise(kModePin) - seen.rise(kVdd), just_over(20));
    EXPECT_THAT(seen.rise(kVideo) - seen.rise(kModePin), just_over(15));
    EXPECT_THAT(seen.fall(kVdd) - seen.fall(kModePin), just_over(5));
    EXPECT_THAT(seen.fall(kEarlyPin) - seen.fall(kVdd), just_over(400));
  }
}

TEST(FurtherPins, OutlastASupplyThatIsLeftOnForAPanelThatHasYetToProbe) {
  Tree tree = with_pins();
  tree.without_fw_devlink().boot_with({kVdd, kEarlyPin});
  tree.add_second(kS500).boot_with({kVdd}).panel.unplugged();
  const Board board(tree.share_vdd());
  ASSERT_TRUE(board.wait_for(kEarlyPin, false, 40'000));
  const Recording seen = board.recording();
  EXPECT_THAT(seen.fall(kEarlyPin) - seen.fall(kVdd), just_over(400));
}

TEST(FurtherPins, MayFloatOrStayWhileThePanelIsOff) {
  Tree tree = with_pins(R"(off-state = "floating";)");
  tree.append(R"(&panel { pin-early { off-state = "unchanged"; }; };)");
  const Board board(tree);
  const auto mode_pin = [] { return must_run("grep pin-mode /sys/kernel/debug/gpio"); };
  Display display = board.light();
  EXPECT_THAT(mode_pin(), HasSubstr(") out hi"));
  ASSERT_EQ(display.off(), 0);
  EXPECT_THAT(mode_pin(), HasSubstr(") in "));
  EXPECT_TRUE(board.level(kEarlyPin));
  ASSERT_EQ(display.on(), 0);
  EXPECT_THAT(mode_pin(), HasSubstr(") out hi"));
}

TEST(FurtherPins, OneThatFailsHoldsUpWhatFollowsIt) {
  const Board board(with_pins());
  Display display = board.display();
  board.fail(Call::kGpio, 1, kForEver);
  ASSERT_EQ(display.on(), 0);
  sleep_ms(kRest);
  EXPECT_EQ(order_of_supplies(board), "");
  EXPECT_EQ(board.read("dark_reason"), "failure");
  board.fail(Call::kGpio, 0);
  EXPECT_TRUE(board.wait_lit());
}

TEST(FurtherPins, OneThatFailsAfter12VKeepsThePanelDarkButHangsNoModeset) {
  Tree tree = with_pins();
  tree.without_encoder().panel.remove("lock-gpios");
  const Board board(tree);
  Display display = board.display();
  sleep_ms(kRest);
  board.fail(Call::kGpio, 2, 7);
  EXPECT_LT(time_of([&] { ASSERT_EQ(display.on(), 0); }), 100 + leeway(100));
  EXPECT_FALSE(board.level(kModePin));
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(board.recording().order({kVdd, kModePin, kBlon}), "vdd+ ld+ blon+");
}

TEST(FurtherPins, DoNotFollowABurstOfStandby) {
  const Board board(with_pins());
  const Display display = board.light();
  board.write("standby", "1");
  sleep_ms(2 * kRest);
  const Ms start = now();
  for (int i = 0; i < 100; ++i) {
    board.write("standby", i % 2 == 0 ? "0" : "1");
    sleep_ms(5);
  }
  EXPECT_EQ(board.recording().order({kEarlyPin, kVdd}, start), "wp+ wp-");
}

TEST(InitSequence, IsWrittenAgainIfAPinWasReleasedThough12VStayedOn) {
  Tree tree = with_writes(kGeneric);
  tree.panel.add_children(
      "pin-mode { gpios = <&gpio 3 0>; after-power-on-ms = <900>; before-power-off-ms = <500>; };");
  tree.boot_with({kVdd}).vdd.set("regulator-always-on");
  const Board board(tree);
  const Display display = board.light();
  EXPECT_GE(board.recording().transfers().at(0).time, board.recording().rise(kModePin));
  const Ms start = now();
  board.write("standby", "1");
  ASSERT_TRUE(board.wait_for(kModePin, false));
  board.write("standby", "0");
  ASSERT_TRUE(board.wait_lit());
  EXPECT_THAT(board.recording().edges(kVdd, start), IsEmpty());
  EXPECT_THAT(board.transfers(start), testing::ElementsAreArray(kWritten));
}

TEST(FurtherPins, AndWritesLeaveASplashAlone) {
  Tree tree = with_writes(kGeneric);
  tree.panel.add_children("pin-mode { gpios = <&gpio 3 0>; after-power-on-ms = <20>; };");
  tree.boot_lit().boot_with({kModePin});
  const Board board(tree);
  const Display display = board.light();
  sleep_ms(kRest);
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kBlon, kModePin}), "");
  EXPECT_THAT(board.transfers(), IsEmpty());
}

TEST(InitSequence, IsWrittenAfterEachPowerOnAndBeforeTheLight) {
  for (const Model& model : {kS500, kGeneric}) {
    const Board board(with_writes(model));
    for (int round = 0; round < 2; ++round) {
      const Ms start = now();
      Display display = board.light();
      dim_to(board, 0);
      dim_to(board, kTopLevel);
      ASSERT_THAT(board.transfers(start), testing::ElementsAreArray(kWritten));
      const Recording seen = board.recording();
      const std::vector<Transfer> writes = seen.transfers(start);
      EXPECT_THAT(writes[0].time - seen.rise(kVdd, start), just_over(670));
      EXPECT_THAT(writes[2].time - writes[1].time, between(100.0, 100 + leeway(2)));
      EXPECT_THAT(seen.rise(kBlon, start) - writes[2].time, between(30.0, 30 + leeway(2)));
      ASSERT_EQ(display.off(), 0);
    }
  }
}

TEST(InitSequence, ComesBeforeAProgramsTransfer) {
  const Board board(with_writes());
  const std::string command = "i2cset -y " + bus_number(board.gated_bus()) + " 0x20 0x07 0x21";
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  must_run(command);
  EXPECT_THAT(board.transfers(), ElementsAre(kWritten[0], kWritten[1], kWritten[2], "20 w 07 21"));
}

TEST(InitSequence, AFailedWriteKeepsThePanelDarkAndIsReported) {
  Board board(with_writes());
  Display display = board.display();
  board.fail(Call::kI2c, 2, kForEver);
  ASSERT_EQ(display.on(), 0);
  sleep_ms(20'000);
  EXPECT_THAT(board.recording().rises(kBlon), IsEmpty());
  EXPECT_FALSE(board.level(kVbl));
  EXPECT_EQ(board.read("dark_reason"), "failure");
  EXPECT_THAT(board.log.lines("panel-vbyone", kLogError),
              ElementsAre(HasSubstr("i2c-init-sequence: write 2, to 0x20, failed")));
  EXPECT_LT(board.transfers().size(), 15U);

  const Ms mended = now();
  board.fail(Call::kI2c, 0);
  ASSERT_TRUE(board.wait_lit(45'000));
  EXPECT_THAT(board.transfers(mended), testing::ElementsAreArray(kWritten));
}

}  // namespace
}  // namespace vbyone::test
