// SPDX-License-Identifier: GPL-2.0-only
// A link that drops and a converter that fails, and how the driver reports them.
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

std::vector<Ms> gaps_between(const std::vector<Ms>& times) {
  std::vector<Ms> gaps;
  for (std::size_t i = 1; i < times.size(); ++i) gaps.push_back(times[i] - times[i - 1]);
  return gaps;
}

TEST(Link, TheLightCountsFromLock) {
  Tree tree(kS500);
  tree.glass.set("lock-delay-us", 700'000);
  const Board board(tree);
  Display display = board.display();
  EXPECT_EQ(board.read("link"), "idle");
  ASSERT_EQ(display.on(), 0);
  EXPECT_EQ(board.read("link"), "down");
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(board.read("link"), "up");
  EXPECT_THAT(board.recording().rise(kBlon) - board.recording().fall(kLockn), just_over(500));
  EXPECT_EQ(board.number("link_loss_count"), 0);
}

TEST_P(EitherInput, LosingLockDarkensThePanelUntilItHasBeenBackForLongEnough) {
  for (const Model& model : {kS850, kT850}) {
    Board board(tree_of(model));
    const Display display = board.light();
    const Ms start = now();
    board.set_link(Link::kBroken);
    sleep_ms(900);
    EXPECT_EQ(board.read("link"), "down");
    EXPECT_EQ(board.read("state"), "dark");
    board.set_link(Link::kSound);
    ASSERT_TRUE(board.wait_lit());

    const Recording seen = board.recording();
    const Ms wait = limit_of(board, "video-to-light");
    EXPECT_LT(seen.fall(kBlon) - seen.rise(kLockn, start), reaction());
    EXPECT_THAT(seen.rise(kBlon, start) - seen.fall(kLockn, start),
                between(wait, wait + leeway(3)));
    EXPECT_EQ(order_of_supplies(board, start), "blon- blon+");
    EXPECT_EQ(board.number("link_loss_count"), 1);
    EXPECT_EQ(board.number("link_recovery_count"), 0);
    EXPECT_THAT(board.log.lines("panel-vbyone"), ElementsAre(HasSubstr("lost lock")));
  }
}

TEST_P(EitherInput, NoLightOnALockThatCouldNotBeRead) {
  for (const Model& model : {kS500, kT850}) {
    const Board board(tree_of(model));
    Display display = board.display();
    const Ms almost_lit = limit_of(board, "video-to-light") - leeway(3);
    ASSERT_EQ(display.on(), 0);
    sleep_ms(almost_lit);
    board.fail(Call::kGpio, 1, model.converter() ? 1 : 3);
    board.set_link(Link::kBroken);
    sleep_ms(1000);
    EXPECT_GT(board.failures(Call::kGpio), 0);
    EXPECT_EQ(board.recording().order({kBlon}), "");
    board.set_link(Link::kSound);
    EXPECT_TRUE(board.wait_lit());
  }
}

TEST(Link, AGlitchThatIsOverBeforeThePinIsReadStillCounts) {
  Tree tree(kS500);
  tree.glass.set("lock-delay-us", 0);
  tree.gpio.set("access-us", 3000);
  const Board board(tree);
  const Display display = board.light();
  board.set_link(Link::kBroken);
  sleep_ms(1);
  board.set_link(Link::kSound);
  sleep_ms(kRest);
  EXPECT_EQ(board.recording().order({kBlon}), "blon+ blon- blon+");
  EXPECT_EQ(board.number("link_loss_count"), 1);
}

TEST_P(EitherInput, ALinkThatStaysDownIsRecoveredByAPowerCycle) {
  Tree direct = tree_of(kT850);
  direct.without_encoder();
  for (const Tree& tree : {tree_of(kS500), direct}) {
    const Board board(tree);
    Display display = board.display();
    ASSERT_EQ(display.set(display.mode(50)), 0);
    ASSERT_TRUE(board.wait_lit());
    const Ms start = now();
    board.set_link(Link::kBrokenUntilPowerCycle);
    sleep_ms(6000);

    EXPECT_EQ(order_of_supplies(board, start), "blon- video- vdd- vdd+ video+ blon+");
    EXPECT_THAT(board.recording().fall(kVideo) - start,
                between(2000.0, 2000 + leeway(5) + reaction()));
    EXPECT_EQ(board.video().vtotal, 2700);
    EXPECT_EQ(board.number("link_loss_count"), 1);
    EXPECT_EQ(board.number("link_recovery_count"), 1);
    EXPECT_EQ(board.number("power_on_count"), 2);
  }
}

TEST_P(EitherInput, ALinkThatNeverLocksIsCycledLessAndLessOftenAndNeverLit) {
  Tree tree = tree_of(kP650);
  tree.glass.set("never-locks");
  const Board board(tree);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  sleep_ms(1'200'000);

  const Recording seen = board.recording();
  EXPECT_EQ(seen.order({kVbl, kPwm, kBlon}), "");
  const std::vector<Ms> gaps = gaps_between(seen.falls(kVdd));
  ASSERT_THAT(gaps, SizeIs(10));
  EXPECT_LT(gaps.front(), 4000);
  EXPECT_NEAR(gaps[3], 16'000, 10);
  EXPECT_NEAR(gaps.back(), 300'000, 10);

  board.set_link(Link::kSound);
  EXPECT_TRUE(board.wait_lit(1500));
}

TEST(Link, ALockTooBriefToLightThePanelIsCycledToo) {
  const Board board(kS500);
  const Display display = board.light();
  for (int i = 0; i < 20; ++i) {
    board.set_link(i % 2 == 0 ? Link::kBroken : Link::kSound);
    sleep_ms(200);
  }
  EXPECT_EQ(board.number("link_recovery_count"), 1);
}

Ms idle_time() {
  const std::string uptime = read_text("/proc/uptime");
  return 1000 * std::stod(uptime.substr(uptime.find(' ')));
}

TEST(Link, RecoveryWaitsItsTurnAtABusyControllerUnlessTheLinkHeals) {
  for (const bool heals : {false, true}) {
    Tree tree(kS500);
    tree.without_encoder();
    const Board board(tree);
    const Display display = board.light();
    board.set_link(Link::kBrokenUntilPowerCycle);
    Process busy("echo 3000 >" + board.board_path("modeset-ms"));
    sleep_ms(2100);
    const Ms idle = idle_time();
    sleep_ms(100);
    EXPECT_GE(idle_time() - idle, 50) << "it spins";
    if (heals) board.set_link(Link::kSound);
    ASSERT_EQ(busy.wait().status, 0);
    EXPECT_EQ(board.wait_for(kVideo, false, 200), !heals);
    EXPECT_TRUE(board.wait_lit());
  }
}

TEST(Link, ATimeoutOfZeroNeverCycles) {
  Tree tree(kS500);
  tree.panel.set("lock-timeout-ms", 0);
  const Board board(tree);
  const Display display = board.light();
  board.set_link(Link::kBroken);
  EXPECT_FALSE(board.wait_for(kVdd, false, 20'000));
  EXPECT_EQ(board.read("link"), "down");
}

TEST(Link, RecoveryDoesNotWakeAScreenThatWasSwitchedOff) {
  const Board board(kS500);
  Display display = board.light();
  board.set_link(Link::kBroken);
  sleep_ms(1900);
  ASSERT_EQ(display.dpms(false), 0);
  EXPECT_FALSE(board.wait_for(kVdd, true, 20'000));
}

TEST_P(EitherInput, AConverterFaultSwitchesItOffInOrderAndAPassingOneHeals) {
  for (const Model& model : {kP650, kS850}) {
    Board board(tree_of(model));
    const Display display = board.light();
    sleep_ms(1000);
    EXPECT_EQ(board.read("fault"), "none");
    const Ms start = now();
    board.set_converter_fault(true);
    sleep_ms(1000);
    EXPECT_EQ(board.read("fault"), "converter");
    EXPECT_THAT(board.recording().fall(kBlon) - start, between(50.0, 50 + leeway(1) + reaction()));

    board.set_converter_fault(false);
    sleep_ms(4000);
    EXPECT_EQ(board.recording().order({kVdd, kVideo, kVbl, kPwm, kBlon}, start),
              "blon- pwm- vbl- vbl+ pwm+ blon+");
    EXPECT_EQ(board.read("fault"), "none");
    EXPECT_EQ(board.number("fault_count"), 1);
    EXPECT_THAT(board.log.lines("panel-vbyone"), ElementsAre(HasSubstr("reports a fault")));
  }
}

TEST(Fault, OneOfUpToHalfAMinuteHealsWithinThirtySeconds) {
  const Board board(kS500);
  const Display display = board.light();
  for (const Ms length : {300, 3000, 8000, 17'000, 30'000}) {
    board.set_converter_fault(true);
    sleep_ms(length);
    EXPECT_EQ(board.read("fault"), "converter") << length;
    board.set_converter_fault(false);
    EXPECT_TRUE(wait_until([&] { return board.read("fault") == "none"; }, 30'000, 100)) << length;
    EXPECT_TRUE(board.level(kBlon));
    sleep_ms(61'000);
  }
}

TEST(Fault, ALastingOneIsNotHammeredEvenByUserspace) {
  const Board board(kS500);
  Display display = board.light();
  board.set_converter_fault(true);
  sleep_ms(1'200'000);
  const std::vector<Ms> gaps = gaps_between(board.recording().falls(kBlon));
  ASSERT_THAT(gaps, SizeIs(10));
  EXPECT_THAT(gaps.front(), between(2000, 3100));
  EXPECT_THAT(gaps.back(), between(300'000, 301'100));

  const Ms start = now();
  board.set_brightness(0);
  board.set_brightness(500);
  ASSERT_EQ(display.set(display.mode(50)), 0);
  sleep_ms(5000);
  EXPECT_THAT(board.recording().rises(kBlon, start), IsEmpty());
  EXPECT_EQ(board.read("fault"), "converter");
}

TEST_P(EitherInput, TheFaultPinCountsOnlyWhenSteadyAndWhileTheConverterShouldRun) {
  const Board board(tree_of(kS500));
  Display display = board.light();
  for (int i = 0; i < 30; ++i) {
    board.set_converter_fault(true);
    sleep_ms(40);
    board.set_converter_fault(false);
    sleep_ms(73);
  }
  board.set_brightness(0);
  sleep_ms(5000);
  EXPECT_TRUE(board.level(kFault));
  board.set_brightness(5);
  ASSERT_EQ(display.set(display.mode(50)), 0);
  sleep_ms(5000);
  EXPECT_EQ(board.number("fault_count"), 0);
  EXPECT_TRUE(board.level(kBlon));
}

// Each wake-up of the driver starts at its timer.
long long timers_of_the_driver() {
  return std::stoll(run("grep -c vbyone_timer /proc/timer_list").out);
}

TEST_P(EitherInput, ASteadyPanelIsWokenOnlyToPoll) {
  const Board board(tree_of(kS850));
  Display display = board.light();
  sleep_ms(1000);
  const long long calls = board.calls();
  sleep_ms(60'000);
  EXPECT_THAT(board.calls() - calls, GetParam() ? between(0, 0) : between(400, 500));
  EXPECT_EQ(timers_of_the_driver(), GetParam() ? 0 : 1);

  ASSERT_EQ(display.off(), 0);
  sleep_ms(kRest);
  EXPECT_EQ(timers_of_the_driver(), 0);
}

Uevents::Event last_of(Uevents& uevents) {
  const std::vector<Uevents::Event> events = uevents.take("VBYONE_STATE");
  return events.empty() ? Uevents::Event() : events.back();
}

TEST(Reports, EachChangeWakesPollersAndSendsAUevent) {
  const Board board(kS500);
  sleep_ms(kRest);
  Uevents uevents;
  SysfsWatch state(board.path("state")), link(board.path("link")), fault(board.path("fault"));
  SysfsWatch faults(board.path("fault_count")), losses(board.path("link_loss_count"));
  SysfsWatch power_ons(board.path("power_on_count")), recoveries(board.path("link_recovery_count"));
  SysfsWatch actual(board.backlight_path("actual_brightness"));

  const Display display = board.light();
  EXPECT_TRUE(state.notified() && link.notified() && actual.notified() && power_ons.notified());
  EXPECT_FALSE(fault.notified() || faults.notified() || losses.notified());
  EXPECT_THAT(last_of(uevents), testing::IsSupersetOf<Uevents::Event::value_type>(
                                    {{"ACTION", "change"},
                                     {"DRIVER", "panel-vbyone"},
                                     {"VBYONE_STATE", "lit"},
                                     {"VBYONE_LINK", "up"},
                                     {"VBYONE_FAULT", "none"},
                                     {"VBYONE_POWER_ON_COUNT", "1"},
                                     {"VBYONE_LINK_LOSS_COUNT", "0"},
                                     {"VBYONE_LINK_RECOVERY_COUNT", "0"},
                                     {"VBYONE_FAULT_COUNT", "0"},
                                     {"VBYONE_BRIGHTNESS_LIMIT", "1023"}}));

  board.set_brightness(300);
  sleep_ms(1000);
  EXPECT_THAT(uevents.take("VBYONE_STATE"), IsEmpty());

  board.set_converter_fault(true);
  EXPECT_TRUE(fault.notified(100) && faults.notified(10) && state.notified(10));
  sleep_ms(10);
  EXPECT_EQ(last_of(uevents).at("VBYONE_FAULT"), "converter");
  board.set_link(Link::kBroken);
  EXPECT_TRUE(link.notified(300) && losses.notified(10));
  EXPECT_FALSE(recoveries.notified());
  EXPECT_TRUE(recoveries.notified(10'000));
}

TEST(Reports, AThermalCapWakesPollers) {
  Tree tree(kS500);
  tree.cool_above(45'000, 5);
  const Board board(tree);
  const Display display = board.light();
  SysfsWatch limit(board.path("brightness_limit"));
  EXPECT_FALSE(limit.notified(500));
  board.set_temperature(50'000);
  EXPECT_TRUE(limit.notified(500));
}

TEST(Reports, AFlappingPinFloodsNeitherTheLogNorUdev) {
  Tree tree(kS500);
  tree.panel.set("lock-timeout-ms", 0);
  Board board(tree);
  const Display display = board.light();
  Uevents uevents;
  const auto flap = [&](int times, Ms locked) {
    for (int i = 0; i < times; ++i) {
      board.set_link(Link::kBroken);
      sleep_ms(5);
      board.set_link(Link::kSound);
      sleep_ms(locked);
    }
  };
  const Ms fast = time_of([&] { flap(500, 5); });
  EXPECT_THAT(uevents.take("VBYONE_STATE").size(), between(1.0, fast / 240 + 1));
  flap(100, 700);
  EXPECT_EQ(board.number("link_loss_count"), 600);
  EXPECT_THAT(board.log.lines("panel-vbyone"), SizeIs(between(1U, 10U)));
}

}  // namespace
}  // namespace vbyone::test
