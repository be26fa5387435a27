// SPDX-License-Identifier: GPL-2.0-only
// Behind models of Rockchip's RK628 driver, whose calls tell a monitor about the lanes.
#include "harness/rockchip.hpp"
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

// The model records its PHY on this wire.
constexpr Wire kPhy = kSignal;
// Longer than a poll, a lock and the panel's waits.
constexpr Ms kAfterAPoll = 5000;

enum class Sdk { kNew, kNewWithoutFb, kOld };

// Linux 7 tells no driver of a blank, and neither does a kernel without CONFIG_FB.
bool hears_of_blanks(Sdk sdk) {
  static const bool has_notice =
      !kernel_is("7") && run("grep -qw fb_register_client /proc/kallsyms").status == 0;
  return sdk == Sdk::kNew && has_notice;
}

Tree monitored_tree(Rockchip soc, Sdk sdk = Sdk::kNew, const Model& model = kS500) {
  Tree tree(model);
  fit_monitored_rockchip(tree, soc);
  if (sdk == Sdk::kOld) tree.rk628.set("old-driver");
  if (sdk != Sdk::kOld) tree.rk628.set("waits-for-signal");
  if (!hears_of_blanks(sdk)) tree.rk628.set("no-fb");
  return tree;
}

void blank_framebuffer(bool blanked) {
  write_file("/sys/class/graphics/fb0/blank", blanked ? "4" : "0");
}

// The datasheet's rules know only of video, which the PHY outlasts at both ends.
class MonitoredBoard : public Board {
 public:
  using Board::Board;
  ~MonitoredBoard() {
    const Recording wires = recording();
    for (const Edge& edge : wires.edges()) {
      EXPECT_TRUE(wires.level(kVdd, edge.time + 0.001) || !wires.level(kPhy, edge.time + 0.001))
          << "the PHY has no 12 V at " << edge.time;
    }
  }

  std::vector<std::string> complaints() { return log.lines("vbyone", kLogWarning); }
};

class Rk628Monitor : public testing::TestWithParam<Sdk> {
 protected:
  // One version also runs with no LOCKN, and behind the other HDMI bridge.
  static Tree hdmi_tree(const Model& model = kS500) {
    const bool blind = GetParam() == Sdk::kNewWithoutFb;
    Tree tree = monitored_tree(blind ? Rockchip::kRk3568 : Rockchip::kRk3588, GetParam(), model);
    if (blind) tree.panel.remove("lock-gpios");
    return tree;
  }

  static Tree rgb_tree() { return monitored_tree(Rockchip::kRgb, GetParam()); }
};

TEST_P(Rk628Monitor, TheLightAndTheSupplyFollowTheLanesClosely) {
  MonitoredBoard board(hdmi_tree());
  Display display = board.light();
  EXPECT_THAT(display.modes(), SizeIs(1));
  EXPECT_LT(time_of([&] { EXPECT_EQ(display.off(), 0); }), 500) << "it waited for the lanes";
  sleep_ms(kAfterAPoll);

  const Recording wires = board.recording();
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon- video- vdd-");
  EXPECT_THAT(wires.rise(kBlon) - wires.rise(kVideo), between(500.0, 550.0));
  EXPECT_THAT(wires.fall(kVdd) - wires.fall(kVideo), between(100.0, 200.0));
  EXPECT_THAT(board.complaints(), IsEmpty());
}

TEST_P(Rk628Monitor, ALockThatTakesLongerThanAnyLatencyIsWaitedFor) {
  Tree tree = hdmi_tree();
  tree.rk628.set("infoframe-ms", 3000);
  if (GetParam() != Sdk::kOld) tree.rk628.set("hdmi-lock-ms", 1300);
  MonitoredBoard board(tree);
  const Display display = board.light();
  EXPECT_GT(board.recording().rise(kVideo) - board.recording().rise(kVdd), 3000);
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+");
  EXPECT_THAT(board.complaints(), IsEmpty());
}

// The chip may restart its lanes under a panel that is lit again, and must wait for the dark.
TEST_P(Rk628Monitor, ModesetsAtAnyPhaseOfThePollBreakNoRule) {
  MonitoredBoard board(hdmi_tree(GetParam() == Sdk::kOld ? kT850 : kS500));
  Display display = board.light();
  for (const Ms gap : {0, 100, 300, 900, 1700, 2500}) {
    for (const Ms brief : {0, 350, 1450}) {
      ASSERT_EQ(display.dpms(false), 0);
      sleep_ms(gap);
      ASSERT_EQ(display.dpms(true), 0);
      sleep_ms(brief);
    }
    ASSERT_TRUE(board.wait_lit());
  }
  sleep_ms(kAfterAPoll);
  EXPECT_EQ(board.read("state"), "lit");
  EXPECT_EQ(board.number("link_loss_count"), 0);
  EXPECT_THAT(board.complaints(), IsEmpty());
}

TEST_P(Rk628Monitor, VideoThatIsCalledOffAsItStartsStillHasItsSupply) {
  MonitoredBoard board(hdmi_tree());
  Display display = board.display();
  for (Ms brief = 0; brief < 600; brief += 15) {
    ASSERT_EQ(display.on(), 0);
    sleep_ms(brief);
    ASSERT_EQ(display.off(), 0);
    ASSERT_TRUE(board.wait_for(kVdd, false));
  }
  EXPECT_THAT(board.recording().rises(kVideo), testing::Not(IsEmpty()));
}

TEST_P(Rk628Monitor, TheSupplyIsOffInSuspend) {
  for (const Tree& tree : {hdmi_tree(), rgb_tree()}) {
    MonitoredBoard board(tree);
    const Display display = board.light();
    for (int round = 0; round < 2; ++round) {
      const Ms lit = now();
      ASSERT_EQ(suspend_and_resume(), 0);
      ASSERT_TRUE(board.wait_lit());
      EXPECT_EQ(board.recording().order({kVdd, kVideo, kBlon, kAsleep}, lit),
                "blon- video- vdd- asleep+ asleep- vdd+ video+ blon+");
    }
    EXPECT_THAT(board.complaints(), IsEmpty());
  }
}

TEST_P(Rk628Monitor, AFramebufferBlankSwitchesThePanelOffAndOn) {
  Tree tree = hdmi_tree();
  tree.display.set("fbdev");
  // The real driver hangs if it polls in the instant between the display's stop and the notice.
  tree.rk628.remove("waits-for-signal");
  MonitoredBoard board(tree);
  ASSERT_TRUE(board.wait_lit());
  const Ms lit = now();
  blank_framebuffer(true);
  ASSERT_TRUE(board.wait_for(kVdd, false));
  blank_framebuffer(false);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board, lit), "blon- video- vdd- vdd+ video+ blon+");

  // No unblank comes when a program takes over from a blanked console.
  blank_framebuffer(true);
  ASSERT_TRUE(board.wait_for(kVdd, false));
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  ASSERT_TRUE(board.wait_lit());

  // Under a program, a blank leaves the display on and reaches only the chip.
  blank_framebuffer(true);
  EXPECT_EQ(board.level(kBlon), !hears_of_blanks(GetParam()));
  blank_framebuffer(false);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_THAT(board.complaints(), IsEmpty());
}

TEST_P(Rk628Monitor, ASplashIsDarkWhileTheDriverMayResetTheChip) {
  Tree tree = hdmi_tree();
  tree.boot_lit();
  MonitoredBoard board(tree);
  sleep_ms(kAfterAPoll);
  const Display display = board.light();
  sleep_ms(kAfterAPoll);
  EXPECT_EQ(order_of_supplies(board),
            GetParam() == Sdk::kOld ? "blon- video- video+ blon+" : "blon- blon+");
}

TEST_P(Rk628Monitor, APanelFoundHalfOnKeepsItsSupply) {
  Tree tree = hdmi_tree();
  tree.boot_with({kVdd, kCrtc, kLanes});
  MonitoredBoard board(tree);
  sleep_ms(kAfterAPoll);
  const Display display = board.light();
  EXPECT_THAT(board.recording().falls(kVdd), IsEmpty());
}

TEST_P(Rk628Monitor, ThePanelUnbindsInOrderAndLeavesTheChipBound) {
  MonitoredBoard board(hdmi_tree());
  for (int round = 0; round < 2; ++round) {
    const Display display = board.light();
    const Ms lit = now();
    unbind("panel");
    EXPECT_EQ(order_of_supplies(board, lit), "blon- video- vdd-");
    EXPECT_EQ(driver_of("rk628-0"), "board-rk628");
    bind("panel-vbyone", "panel");
  }
}

TEST_P(Rk628Monitor, WithRgbInTheSourceSendsItsOwnModeAndThePowerComesBeforeTheProbe) {
  MonitoredBoard board(rgb_tree());
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+");
  Display display = board.light();
  ASSERT_THAT(display.modes(), SizeIs(1));
  EXPECT_EQ(board.video().width, 1920);
  EXPECT_EQ(board.video().clock_khz, 148'500);
  EXPECT_NE(display.check(make_mode(594'000, 4400, 2250)), 0);
  EXPECT_NE(display.check(make_mode(123'750, 2200, 1125, 1920, 1080)), 0);

  // Its driver does not watch this input, so the lanes run on.
  ASSERT_EQ(display.off(), 0);
  sleep_ms(kAfterAPoll);
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+ blon-");
  EXPECT_THAT(board.complaints(), IsEmpty());
}

TEST_P(Rk628Monitor, WithRgbInOnlyADriverThatHearsOfBlanksCanRecoverTheLink) {
  MonitoredBoard board(rgb_tree());
  const Display display = board.light();
  const Ms lit = now();
  board.set_link(Link::kBrokenUntilPowerCycle);
  ASSERT_TRUE(board.wait_for(kBlon, false));
  if (hears_of_blanks(GetParam())) {
    ASSERT_TRUE(board.wait_lit());
    EXPECT_EQ(order_of_supplies(board, lit), "blon- video- vdd- vdd+ video+ blon+");
  } else {
    sleep_ms(10'000);
    EXPECT_EQ(order_of_supplies(board, lit), "blon-");
    EXPECT_THAT(board.complaints(), Contains(HasSubstr("12 V stays on")));
    EXPECT_EQ(board.number("link_recovery_count"), 0);
    board.set_link(Link::kSound);
    EXPECT_TRUE(board.wait_lit());
  }
}

std::string name_of_sdk(const testing::TestParamInfo<Sdk>& test) {
  return std::array{"New", "NewWithoutFb", "Old"}.at(static_cast<std::size_t>(test.param));
}

INSTANTIATE_TEST_SUITE_P(, Rk628Monitor, testing::Values(Sdk::kNew, Sdk::kNewWithoutFb, Sdk::kOld),
                         name_of_sdk);

TEST(Rk628MonitorLink, IsRecoveredByAPowerCycleOnceTheLanesHaveStopped) {
  for (const Sdk sdk : {Sdk::kNew, Sdk::kOld}) {
    MonitoredBoard board(monitored_tree(Rockchip::kRk3588, sdk, kP650));
    const Display display = board.light();
    const Ms lit = now();
    board.set_link(Link::kBrokenUntilPowerCycle);
    ASSERT_TRUE(board.wait_for(kBlon, false));
    ASSERT_TRUE(board.wait_lit());
    EXPECT_EQ(order_of_supplies(board, lit), "blon- video- vdd- vdd+ video+ blon+");
    EXPECT_EQ(board.number("link_recovery_count"), 1);
  }
}

TEST(Rk628MonitorLink, KeepsItsSupplyThroughTheChipsRetriesWithTheDisplayOff) {
  Tree tree = monitored_tree(Rockchip::kRk3588);
  tree.glass.set("never-locks");
  MonitoredBoard board(tree);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  ASSERT_TRUE(board.wait_for(kVideo, true));
  ASSERT_EQ(display.off(), 0);
  sleep_ms(kAfterAPoll);
  EXPECT_THAT(board.recording().rises(kVideo), SizeIs(11));
  EXPECT_EQ(board.recording().order({kVdd, kBlon}), "vdd+ vdd-");
}

// The driver then makes no backlight call, so only LOCKN can say that the link has come up.
TEST(Rk628MonitorLink, ThatLocksAfterTheChipsLastTryLightsOnlyIfLocknIsWired) {
  for (const bool sees_lock : {true, false}) {
    Tree tree = monitored_tree(Rockchip::kRk3588);
    tree.glass.set("never-locks");
    if (!sees_lock) tree.panel.remove("lock-gpios");
    MonitoredBoard board(tree);
    Display display = board.display();
    ASSERT_EQ(display.on(), 0);
    ASSERT_TRUE(board.wait_for(kVideo, true));
    sleep_ms(3000);
    board.set_link(Link::kSound);
    EXPECT_EQ(board.wait_lit(3000), sees_lock);
    EXPECT_EQ(board.log.lines("has found no lock").size(), sees_lock ? 0U : 1U);

    // The chip's stop must still wait for the dark.
    ASSERT_EQ(display.dpms(false), 0);
    ASSERT_EQ(display.dpms(true), 0);
    sleep_ms(kAfterAPoll);
    EXPECT_EQ(board.read("state"), "lit");
  }
}

TEST(Rk628MonitorBacklight, TakesNoWriteInSysfsForAReport) {
  const auto write_all = [] {
    for (const char* value : {"4", "0"}) write_file("/sys/class/backlight/monitor/bl_power", value);
    write_file("/sys/class/backlight/monitor/brightness", "0");
    write_file("/sys/class/backlight/monitor/bl_power", "4");
    sleep_ms(kRest);
  };
  Tree tree = monitored_tree(Rockchip::kRk3588);
  tree.panel.remove("lock-gpios");
  tree.glass.set("never-locks");
  MonitoredBoard board(tree);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  sleep_ms(kAfterAPoll);
  write_file("/sys/class/backlight/monitor/bl_power", "0");
  sleep_ms(kRest);
  write_all();
  EXPECT_THAT(board.recording().rises(kBlon), IsEmpty());

  board.set_link(Link::kSound);
  ASSERT_EQ(display.dpms(false), 0);
  ASSERT_EQ(display.dpms(true), 0);
  ASSERT_TRUE(board.wait_lit());
  write_all();
  EXPECT_EQ(board.recording().order({kBlon}), "blon+");
}

TEST(Rk628MonitorSplash, StaysLitIfTheDriverIsKnownToAdoptTheChip) {
  Tree tree = monitored_tree(Rockchip::kRk3588);
  tree.boot_lit().monitor.set("keeps-splash");
  MonitoredBoard board(tree);
  sleep_ms(kAfterAPoll);
  const Display display = board.light();
  sleep_ms(kAfterAPoll);
  EXPECT_EQ(order_of_supplies(board), "");

  // The modeset has made it DRM's to restart.
  board.set_link(Link::kBrokenUntilPowerCycle);
  ASSERT_TRUE(board.wait_for(kBlon, false));
  EXPECT_TRUE(board.wait_lit());
}

TEST(Rk628MonitorSupply, ThatFailsIsTriedAgainAndKeepsAChipWithRgbInWaiting) {
  Tree tree = monitored_tree(Rockchip::kRgb);
  tree.panel.unplugged();
  MonitoredBoard board(tree);
  board.fail(Call::kRegulator, 1, kForEver);
  board.plug(tree.panel);
  sleep_ms(kAfterAPoll);
  ASSERT_EQ(driver_of("panel"), "panel-vbyone");
  EXPECT_EQ(driver_of("rk628-0"), "");
  board.fail(Call::kRegulator, 0);
  ASSERT_TRUE(board.wait_for(kVideo, true, 60'000));
  const Display display = board.light();
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+");
}

TEST(Rk628MonitorSupply, StaysOnUnderABootLoadersLanesAfterHibernation) {
  const std::string hibernating = std::string(kBoardFolder) + "/hibernating";
  Tree tree = monitored_tree(Rockchip::kRk3588);
  tree.panel.remove("lock-gpios");
  MonitoredBoard board(tree);
  const Display display = board.light();
  write_file(hibernating, "1");
  EXPECT_FALSE(board.level(kVdd));
  for (const Wire wire : {kVdd, kLanes}) {
    sleep_ms(kRest);
    board.drive(wire, true);
  }
  const Ms booted = now();
  write_file(hibernating, "0");
  EXPECT_TRUE(board.wait_lit());
  EXPECT_THAT(board.recording().falls(kVdd, booted), IsEmpty());
}

TEST(Rk628MonitorSupply, OutlastsAnUnbindUnderRgbLanesThatNothingStops) {
  MonitoredBoard board(monitored_tree(Rockchip::kRgb, Sdk::kOld));
  unbind("rk628-0");
  sleep_ms(kRest);
  bind("board-rk628", "rk628-0");
  board.set_link(Link::kBroken);
  unbind("panel");
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ video- video+");
  board.set_link(Link::kSound);
  bind("panel-vbyone", "panel");
  const Display display = board.light();
}

TEST(Rk628MonitorModule, TakesThePanelWithItAndBringsItBack) {
  Tree tree = monitored_tree(Rockchip::kRk3588);
  tree.rk628.unplugged();
  MonitoredBoard board(tree);
  ASSERT_THAT(board.display().modes(), SizeIs(1));
  must_run("rmmod vbyone_rk628_monitor");
  EXPECT_THAT(deferral_reason("panel"), HasSubstr("vbyone-rk628-monitor has not bound"));
  must_run("modprobe vbyone-rk628-monitor");
  board.plug(tree.rk628);
  const Display display = board.light();
  EXPECT_NE(run("rmmod vbyone_rk628_monitor").status, 0) << "the chip's driver holds it";
}

TEST(Rk628MonitorLog, SaysWhyNoLanesCome) {
  for (const bool has_driver : {false, true}) {
    Tree tree = monitored_tree(Rockchip::kRk3588);
    if (has_driver) tree.rk628.set("hdmi-lock-ms", 60'000);
    if (!has_driver) tree.rk628.unplugged();
    MonitoredBoard board(tree);
    Display display = board.display();
    ASSERT_EQ(display.on(), 0);
    sleep_ms(30'000);
    EXPECT_THAT(board.complaints(),
                ElementsAre(HasSubstr(has_driver ? "has not started its lanes" : "has no driver")));
    EXPECT_EQ(order_of_supplies(board), "vdd+");
  }
}

TEST(Rk628MonitorExamples, GiveAPictureWithEitherDriver) {
  for (const Sdk sdk : {Sdk::kNew, Sdk::kOld}) {
    for (const bool rgb_in : {false, true}) {
      Tree tree = monitored_tree(rgb_in ? Rockchip::kRgb : Rockchip::kRk3588, sdk);
      tree.monitor.clear();
      tree.provide(tree.rk628.clear(), "rk628").set(sdk == Sdk::kOld ? "old-driver" : "no-fb");
      tree.append("rk628: &rk628_0 { };\n/include/ \"rk628-2160p60.dtsi\"");
      if (rgb_in) tree.append("/include/ \"rk628-rgb-1080p60.dtsi\"");
      MonitoredBoard board(tree);
      const Display display = board.light();
      EXPECT_EQ(board.video().width, rgb_in ? 1920 : 3840);
      EXPECT_THAT(board.complaints(), IsEmpty());
    }
  }
}

TEST(Rk628MonitorProbe, RefusesATreeThatWouldLeaveTheScreenBlackAndMovesNoPin) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"&monitor { /delete-property/ rockchip,rk628; };", "rockchip,rk628 is required"},
      {"&monitor { power-hold-ms = <59>; };", "power-hold-ms must be a number from 60"},
      {"&rk628_0 { status = \"disabled\"; };", "/rk628-0 is disabled"},
      {"&rk628_0 { /delete-property/ power-supply; };", ": power-supply of /rk628-0 must name"},
      {"&rk628_0 { /delete-property/ panel-backlight; };", "panel-backlight of /rk628-0 must"},
      {"&rk628_0 { panel-unprepare-delay-ms = <10>; };", "must not have panel-unprepare-delay-ms"},
      {"&rk628_0 { plugin-det-gpios = <&gpio 5 0>; };", "must not have plugin-det-gpios"},
      {"&rk628_0 { rk628-hdmi-in; };", "older drivers know only rk628,hdmi-in"},
      {"&rk628_0 { /delete-property/ rk628,hdmi-in; };", "needs one of rk628,hdmi-in and"},
      {"&rk628_0 { rk628-gvi-out { }; };", "older drivers know only rk628-gvi"},
      {"&rk628_0 { /delete-node/ rk628-gvi; };", "needs an enabled rk628-gvi"},
      {"&rk628_0 { /delete-node/ display-timings; };", "needs a whole src-timing"},
      {"&rk628_0 { rk628-gvi { gvi,lanes = <4>; }; };", "is 4, but the panel has 8"},
      {"&rk628_0 { rk628-gvi { rockchip,division-mode; }; };", "sends 2 sections"},
      {"&rk628_0 { rk628-gvi { bus-format = \"rgb666\"; }; };", "the panel takes 4 bytes"},
      {"&rk628_0 { display-timings { dst-timing { hfront-porch = <976>; }; }; };",
       "at its own clock, has a horizontal total that the panel does not take"},
      {"&rk628_0 { display-timings { src-timing { clock-frequency = <495000000>; }; }; };",
       "at the frame rate of src-timing, has a clock that the panel does not take"},
      {"&encoder { powerdown-gpios = <&gpio 5 1>; };", "must be a vbyone-encoder with no"},
      {R"(/ { other { compatible = "vbyone-rk628-monitor"; monitored-panel = <&panel>; }; };)",
       "2 monitors name this panel"},
  };
  for (const auto& [source, message] : mistakes) {
    SCOPED_TRACE(source);
    MonitoredBoard board(monitored_tree(Rockchip::kRk3568).append(source));
    EXPECT_THAT(board.complaints(), Contains(HasSubstr(message)));
    EXPECT_EQ(driver_of("panel"), "");
    EXPECT_EQ(order_of_supplies(board), "");
  }
}

// These are the habits that the monitor's checks and its dark splash guard against.
TEST(Rk628OldModel, KnowsOnlyItsOwnSpellingsAndResetsASplash) {
  Tree tree(kS500);
  fit_rockchip(tree, Rockchip::kRk3588);
  tree.rk628.set("old-driver");
  {
    Board board(Tree(tree).append("&rk628_0 { /delete-property/ rk628,hdmi-in; rk628-hdmi-in; };"));
    board.judge.expect_broken({"video-without-power"});
    sleep_ms(kRest);
  }
  tree.boot_lit();
  Board board(tree);
  board.judge.expect_broken({"light-without-video"});
  const Display display = board.light();
}

}  // namespace
}  // namespace vbyone::test
