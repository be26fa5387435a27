// SPDX-License-Identifier: GPL-2.0-only
// vbyone-amlogic-encoder, against the model of Amlogic's LCD driver.
#include "harness/amlogic.hpp"

#include <future>

#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

constexpr auto kUp = "vdd+ video+ blon+";
constexpr auto kDown = "blon- video- vdd-";
constexpr auto kCycle = "blon- video- vdd- vdd+ video+ blon+";

Tree amlogic(const Model& model) {
  Tree tree(model);
  fit_amlogic(tree);
  return tree;
}

void ask_lcd(const Slot& slot, const std::string& command) {
  write_file(slot.board_path("amlogic"), command);
}

// Returns a time at which the panel is lit and at rest.
Ms light_by_lcd(const Slot& slot, const std::string& command = "enable") {
  ask_lcd(slot, command);
  EXPECT_TRUE(slot.wait_lit());
  sleep_ms(500);
  return now();
}

TEST(Amlogic, EachPanelFollowsItsOwnOutput) {
  Tree tree(kP650);
  fit_amlogic(tree, 2);
  fit_amlogic(tree.add_second(kT850), 0);
  Board board(tree);
  light_by_lcd(board);
  EXPECT_EQ(order_of_supplies(board.second()), "");

  // Amlogic's driver repeats this at each modeset.
  light_by_lcd(board);
  light_by_lcd(board.second());
  ask_lcd(board, "disable");
  EXPECT_EQ(order_of_supplies(board), fmt::format("{} {}", kUp, kDown));
  EXPECT_EQ(order_of_supplies(board.second()), kUp);
  EXPECT_THAT(board.log.lines("", kLogWarning), IsEmpty());
}

TEST(Amlogic, LeavesAnOutputWithNoEncoderAlone) {
  Tree tree = amlogic(kS500);
  fit_amlogic(tree.add_second(kS850), 1);
  tree.second->encoder.set_text("status", "disabled");
  Board board(tree);
  board.second().judge.expect_broken({"video-without-power"});
  ask_lcd(board.second(), "enable");
  EXPECT_EQ(order_of_supplies(board.second()), "video+");
  EXPECT_EQ(order_of_supplies(board), "");
}

TEST(Amlogic, AFastChangeOfModeIsAWholeCycle) {
  Tree tree = amlogic(kS485);
  tree.panel.remove("lock-gpios");
  Board board(tree);
  Ms since = light_by_lcd(board);
  light_by_lcd(board, "fast-change");
  EXPECT_EQ(order_of_supplies(board, since), kCycle);

  // With its timing generator off, the driver refuses to start the lanes.
  ask_lcd(board, "disable");
  since = now();
  ask_lcd(board, "fast-change");
  sleep_ms(20'000);
  EXPECT_EQ(order_of_supplies(board, since), "vdd+ vdd-");
}

TEST(Amlogic, SuspendsInOrderWithOrWithoutAnEarlySuspend) {
  Board board(amlogic(kS850));
  light_by_lcd(board);
  for (const bool early : {true, false}) {
    const Ms since = now();
    if (early) ask_lcd(board, "early-suspend");
    EXPECT_EQ(suspend_and_resume(), 0);
    sleep_ms(kRest);
    EXPECT_EQ(board.recording().order({kVdd, kVideo, kBlon, kAsleep}, since),
              fmt::format("{} asleep+ asleep-", kDown));
    light_by_lcd(board, "late-resume");
  }
}

TEST(Amlogic, KeepsASplashUntilTheLanesAreToStop) {
  Tree tree = amlogic(kP650);
  tree.boot_lit();
  Board board(tree);
  light_by_lcd(board);
  EXPECT_EQ(order_of_supplies(board), "");
  EXPECT_EQ(board.read("state"), "lit");
  ask_lcd(board, "unprepare");
  EXPECT_EQ(order_of_supplies(board), kDown);
}

TEST(Amlogic, StartsAfreshIfTheBootLoaderLeftVideoButNoLight) {
  Tree tree = amlogic(kS500);
  tree.panel.remove("lock-gpios");
  tree.boot_with({kVdd, kCrtc});
  Board board(tree);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), fmt::format("video- vdd- {}", kUp));
}

TEST(Amlogic, StopsLanesThatStartedBeforeItAndSaysSo) {
  Tree tree = amlogic(kS500);
  tree.soc.set_text("vout", "disable");
  Board board(tree);
  board.judge.expect_broken({"video-without-power"});
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), fmt::format("video+ video- {}", kUp));
  EXPECT_THAT(board.log.lines("the lanes ran while the panel had no power", kLogWarning),
              SizeIs(1));
}

TEST(Amlogic, LoadedBeforeTheFirstProbeItHoldsBackTheFirstMode) {
  Tree tree = amlogic(kS500);
  tree.soc.set_text("vout", "disable").unplugged();
  Board board(tree);
  must_run("modprobe vbyone-amlogic-encoder");
  board.plug(tree.soc);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), kUp);
}

TEST(Amlogic, LightsAModeThatWasSetWithNoEvent) {
  Tree tree = amlogic(kS500);
  tree.soc.set_text("vout", "enable").set("needs-timing");
  Board board(tree);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), kUp);
}

TEST(Amlogic, WaitsForSettingsFromTheKeyStoreAndSaysThatTheyOverrideTheNode) {
  Tree tree = amlogic(kS500);
  tree.soc.set_text("vout", "enable").set_text("settings-from", "key").set("key-store-ms", 3000);
  Board board(tree);
  EXPECT_TRUE(board.wait_lit(20'000));
  light_by_lcd(board, "modeset");
  EXPECT_EQ(order_of_supplies(board), fmt::format("{} {}", kUp, kCycle));
  EXPECT_THAT(board.log.lines("", kLogWarning), ElementsAre(HasSubstr("from the key store")));
}

TEST(Amlogic, DrmsModesetAtResumeGetsItsVerticalBlank) {
  Tree tree = amlogic(kS500);
  tree.soc.set("under-drm");
  Board board(tree);
  const Ms since = light_by_lcd(board);
  EXPECT_EQ(suspend_and_resume(), 0);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kBlon, kAsleep}, since),
            fmt::format("{} asleep+ asleep- {}", kDown, kUp));
  EXPECT_THAT(board.log.lines("no vertical blank"), IsEmpty());
}

TEST(Amlogic, UnloadsAndLoadsDuringAModeset) {
  Tree tree = amlogic(kS500);
  tree.soc.set("clock-lag-ms", 5000);
  Board board(tree);
  // With the module away, nothing holds the lanes back.
  board.judge.expect_broken({"video-without-power"});
  unbind("encoder");
  for (const std::string command : {"rmmod", "modprobe"}) {
    auto modeset = std::async(std::launch::async, [&] { ask_lcd(board, "modeset"); });
    sleep_ms(100);
    must_run(command + " vbyone-amlogic-encoder");
    modeset.get();
  }
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), fmt::format("video+ video- {}", kUp));
}

TEST(Amlogic, RefusesASignalThatThePanelDoesNotTakeAndNamesTheValue) {
  struct Case {
    Model model;
    const char *property, *value, *words;
  };
  for (const Case& wrong : std::initializer_list<Case>{
           {kS500, "interface", R"("lvds")", "interface on output 0 is not V-by-One"},
           {kS500, "timing", "<1366 768 1560 806 75441600>", "width is 1366, but the panel takes"},
           {kS485, "timing", "<3840 720>", "height is 720, but the panel takes 2160"},
           {kT850, "timing", "<3840 2160 4404>", "4404, but the panel takes multiples of 8"},
           {kP650, "timing", "<3840 2160 4392>",
            "total is 4392, but the panel takes at least 4400"},
           {kP650, "timing", "<3840 2160 4960 2400>", "2400, but the panel takes at most 2360"},
           {kT850, "timing", "<3840 2160 4400 2250 297000000>", "pixel clock in kHz is 297000"},
           {kT850, "timing", "<3840 2160 4240 2200>", "frame rate in mHz is 63680"},
           {kT850, "timing", "<3840 2160 4240 2400>", "line rate in Hz is 140095"},
           {kS500, "vbyone_attr", "<4 1 4>", "lane count is 4, but the panel takes 8"},
           {kT850, "vbyone_attr", "<8 1 4>", "region count is 1, but the panel takes 2"},
           {kS500, "vbyone_attr", "<8 1 3>", "byte mode is 3, but the panel takes 4"}}) {
    SCOPED_TRACE(wrong.words);
    Tree tree = amlogic(wrong.model);
    tree.soc.set(wrong.property, wrong.value);
    Board board(tree);
    ask_lcd(board, "enable");
    sleep_ms(12'000);
    EXPECT_EQ(order_of_supplies(board), "");
    EXPECT_THAT(board.log.lines("", kLogWarning), ElementsAre(HasSubstr(wrong.words)));
  }
}

TEST(Amlogic, ChecksTheTimingAtEachStart) {
  Tree tree = amlogic(kT850);
  tree.soc.set("pixels-per-clock", 2);
  Board board(tree);
  const Ms since = light_by_lcd(board);
  for (const char* command : {"vtotal 2800", "modeset"}) ask_lcd(board, command);
  sleep_ms(2 * kRest);
  EXPECT_EQ(order_of_supplies(board, since), kDown);
  EXPECT_THAT(board.log.lines("vertical total is 2800", kLogError), SizeIs(1));

  ask_lcd(board, "vtotal 2700");
  light_by_lcd(board, "modeset");
}

TEST(Amlogic, PutsOutASplashWhoseSignalThePanelDoesNotTake) {
  Tree tree = amlogic(kS500);
  tree.boot_lit().soc.set("vbyone_attr", "<8 2 4>");
  Board board(tree);
  sleep_ms(12'000);
  EXPECT_EQ(order_of_supplies(board), kDown);
  EXPECT_THAT(board.log.lines("region count is 2", kLogError), SizeIs(1));
}

TEST(Amlogic, StandbyThatIsWrittenDuringTheProbeTakesEffect) {
  Tree tree = amlogic(kS500);
  // The probe waits this long to switch off what the boot loader left on.
  tree.panel.set("video-off-to-power-off-delay-ms", 3000).remove("lock-gpios");
  tree.boot_with({kVdd}).soc.set_text("vout", "enable");
  tree.encoder.unplugged();
  Board board(tree);
  must_run("modprobe vbyone-amlogic-encoder");
  auto probe = std::async(std::launch::async, [&] { board.plug(tree.encoder); });
  sleep_ms(1000);
  board.write("standby", "1");
  EXPECT_TRUE(board.level(kVdd)) << "the probe is over already";
  probe.get();
  sleep_ms(10'000);
  EXPECT_EQ(order_of_supplies(board), "vdd-");

  board.write("standby", "0");
  EXPECT_TRUE(board.wait_lit());
}

TEST(Amlogic, HoldsTheLanesBackUntilThePanelIsThereAndHasPower) {
  Tree tree = amlogic(kS500);
  tree.pwm.unplugged();
  Board board(tree);
  ask_lcd(board, "enable");
  sleep_ms(kRest);
  EXPECT_EQ(read_text(board.board_path("amlogic")), "timing") << "the rest of the event is lost";

  board.fail(Call::kRegulator, 1, kForEver);
  board.plug(tree.pwm);
  sleep_ms(12'000);
  EXPECT_EQ(order_of_supplies(board), "");
  EXPECT_GT(board.failures(Call::kRegulator), 0);

  board.fail(Call::kRegulator, 0);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), kUp);
}

TEST(Amlogic, StandbySwitchesAllOffWhateverTheDriverAsks) {
  Board board(amlogic(kP650));
  Ms since = light_by_lcd(board);
  board.write("standby", "1");
  EXPECT_TRUE(board.wait_for(kVdd, false));
  for (const char* command : {"fast-change", "disable", "enable"}) ask_lcd(board, command);
  sleep_ms(kRest);
  EXPECT_EQ(order_of_supplies(board, since), kDown);
  EXPECT_FALSE(board.level(kVbl));
  EXPECT_EQ(board.read("state"), "off");

  board.write("standby", "0");
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board, since), kCycle);

  board.write("standby", "1");
  ask_lcd(board, "disable");
  since = now();
  board.write("standby", "0");
  sleep_ms(2 * kRest);
  EXPECT_EQ(order_of_supplies(board, since), "") << "nobody wants the lanes";
}

TEST(Amlogic, TheDriversOwnRecoveryRunsInTheDark) {
  Tree tree = amlogic(kS500);
  tree.soc.set("resets-lanes");
  tree.panel.set("lock-timeout-ms", 0);
  Board board(tree);
  // Nothing can make it wait, and it may strike just after the lock is lost.
  board.judge.allow_broken({"dark-to-video-off"});
  const Ms since = light_by_lcd(board);
  board.set_link(Link::kBroken);
  EXPECT_TRUE(board.wait_for(kVideo, false));
  board.set_link(Link::kSound);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board, since), "blon- video- video+ blon+");
}

TEST(Amlogic, WithoutLockGpiosTheDriversOwnRecoveryStopsTheLanesUnderTheLight) {
  Tree tree = amlogic(kS500);
  tree.soc.set("resets-lanes");
  tree.panel.remove("lock-gpios");
  Board board(tree);
  board.judge.expect_broken({"light-without-video"});
  const Ms since = light_by_lcd(board);
  board.set_link(Link::kBroken);
  EXPECT_TRUE(board.wait_for(kVideo, false));
  board.set_link(Link::kSound);
  sleep_ms(kRest);
  EXPECT_EQ(order_of_supplies(board, since), "video- video+");
}

TEST(Amlogic, ARecoveryThatOutlivesAStopKeepsItsSupply) {
  Tree tree = amlogic(kS500);
  tree.soc.set("resets-lanes").set("reset-lag-ms", 1000);
  tree.panel.set("lock-timeout-ms", 0);
  tree.glass.set("never-locks");
  Board board(tree);
  // The reset is decided on after 1 s, begins after 2 s, and has the lanes off for 0.5 s.
  for (const auto& [command, wait] : {std::pair{"disable", 1300}, std::pair{"unprepare", 2200}}) {
    const Ms since = now();
    ask_lcd(board, "enable");
    sleep_ms(wait);
    ask_lcd(board, command);
    sleep_ms(5000);
    EXPECT_EQ(order_of_supplies(board, since), "vdd+ video+ video- video+ video- vdd-") << command;
  }
}

TEST(Amlogic, LinksThatStayDownGetAPowerCycleEvenOnOneSupply) {
  Tree tree = amlogic(kS500);
  tree.soc.set("resets-lanes");
  fit_amlogic(tree.add_second(kS850), 1);
  Board board(tree.share_vdd());
  for (const Slot* slot : both(board)) light_by_lcd(*slot);
  const Ms since = now();
  for (const Slot* slot : both(board)) slot->set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(100);
  for (const Slot* slot : both(board)) EXPECT_TRUE(slot->wait_lit(30'000));
  EXPECT_EQ(board.recording().order({kVdd}, since), "vdd- vdd+");
}

TEST(Amlogic, UnbindingSwitchesOffAndBindingBringsThePictureBack) {
  Board board(amlogic(kS850));
  light_by_lcd(board);
  for (const std::string device : {"encoder", "panel", "soc"}) {
    SCOPED_TRACE(device);
    const std::string driver = driver_of(device);
    const Ms since = now();
    unbind(device);
    if (exists(board.board_path("amlogic"))) ask_lcd(board, "enable");
    sleep_ms(kRest);
    EXPECT_EQ(order_of_supplies(board, since), kDown);
    test::bind(driver, device);
    EXPECT_TRUE(board.wait_lit());
    sleep_ms(500);
  }
  const Ms since = light_by_lcd(board);
  must_run("rmmod vbyone-amlogic-encoder");
  EXPECT_EQ(order_of_supplies(board, since), kDown);
  must_run("modprobe vbyone-amlogic-encoder");
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board, since), kCycle);
}

TEST(Amlogic, AWrongNodeFailsTheProbeByName) {
  Tree tree = amlogic(kS500);
  fit_amlogic(tree.add_second(kS850), 1);
  tree.encoder.remove("amlogic,lcd");
  tree.second->encoder.set("amlogic,lcd", "<&gpio>");
  Board board(tree);
  EXPECT_THAT(board.log.lines("amlogic,lcd is required", kLogError), SizeIs(Ge(1)));
  EXPECT_THAT(board.log.lines("amlogic,lcd must name a node of", kLogError), SizeIs(Ge(1)));
  EXPECT_EQ(driver_of("encoder") + driver_of("encoder1"), "");
}

}  // namespace
}  // namespace vbyone::test
