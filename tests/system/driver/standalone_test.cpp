// SPDX-License-Identifier: GPL-2.0-only
// A converter on an output that chains nothing, so that no modeset ever reaches the driver.
#include "harness/hdmi.hpp"
#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

using testing::Each;

constexpr Ms kSignalTimeout = 2000;
// The converter's, as the model has it.
constexpr Ms kSignalDelay = 20;

Tree hdmi_tree(const Model& model) {
  Tree tree(model);
  fit_hdmi(tree);
  return tree;
}

void start_source(const Board& board) {
  set_hdmi_source(board.wiring(), true);
  ASSERT_TRUE(board.wait_lit());
  sleep_ms(kRest);
}

// No driver can put the light out before a stop that it is not told of. The judge has two names
// for that.
void surprise(Board& board) {
  board.judge.expect_broken({"dark-to-video-off", "light-without-video"});
  set_hdmi_source(board.wiring(), false);
}

void expect_no_fault(Board& board) {
  EXPECT_EQ(board.number("link_loss_count"), 0);
  EXPECT_EQ(board.number("link_recovery_count"), 0);
  EXPECT_THAT(board.log.lines("vbyone", kLogWarning), IsEmpty());
}

struct Pins {
  const char* name;
  Model model;
  bool signal, lock, interrupts;
};

std::ostream& operator<<(std::ostream& stream, const Pins& pins) { return stream << pins.name; }

class StandalonePins : public testing::TestWithParam<Pins> {
 protected:
  static Tree wired() {
    Tree tree = hdmi_tree(GetParam().model);
    if (!GetParam().signal) tree.encoder.remove("signal-gpios");
    if (!GetParam().lock) tree.panel.remove("lock-gpios");
    if (!GetParam().interrupts) tree.gpio.set("no-interrupts");
    return tree;
  }

  static Ms reaction() {
    return (GetParam().lock ? 0 : kSignalDelay) + (GetParam().interrupts ? 0 : 250) + leeway(2);
  }
};

INSTANTIATE_TEST_SUITE_P(, StandalonePins,
                         testing::Values(Pins{"Both", kP650, true, true, true},
                                         Pins{"Signal", kS500, true, false, true},
                                         Pins{"SignalPolled", kT850, true, false, false},
                                         Pins{"Lock", kS850, false, true, true},
                                         Pins{"LockPolled", kS485, false, true, false}),
                         testing::PrintToStringParamName());

TEST_P(StandalonePins, FollowsASourceThatComesAndGoes) {
  Board board(wired());
  const bool signal = GetParam().signal;
  sleep_ms(10'000);
  EXPECT_EQ(board.read("state"), signal ? "off" : "dark");
  EXPECT_EQ(board.read("dark_reason"), "no-video");

  Ms start = now();
  start_source(board);
  EXPECT_LT(board.recording().rise(kBlon) - start, 1500);
  EXPECT_EQ(order_of_supplies(board), "vdd+ video+ blon+");
  EXPECT_EQ(board.read("state"), "lit");

  const Ms stop = now();
  surprise(board);
  sleep_ms(500);
  EXPECT_EQ(board.read("dark_reason"), "no-video");
  sleep_ms(60'000);
  EXPECT_EQ(order_of_supplies(board, stop), signal ? "video- blon- vdd-" : "video- blon-");
  EXPECT_THAT(afterglows(board.recording()), ElementsAre(Le(reaction())));
  EXPECT_EQ(board.read("dark_reason"), "no-video");
  EXPECT_FALSE(board.level(kVbl));
  if (signal) {
    EXPECT_THAT(board.recording().fall(kVdd) - stop, between(kSignalTimeout, kSignalTimeout + 500));
  }

  start = now();
  start_source(board);
  EXPECT_LT(board.recording().rise(kBlon, start) - start, 1500);
  EXPECT_EQ(board.number("power_on_count"), signal ? 2 : 1);
  expect_no_fault(board);
}

TEST_P(StandalonePins, KeepsEveryRuleThroughSplashStandbySuspendAndUnbind) {
  Tree tree = wired();
  tree.boot_lit().boot_with({kSignal});
  Board board(tree);
  sleep_ms(5000);
  EXPECT_EQ(board.read("state"), "lit");
  EXPECT_THAT(board.recording().edges(), IsEmpty());

  const auto cycles = [&](const std::string& step, const std::function<void()>& action) {
    SCOPED_TRACE(step);
    const Ms start = now();
    action();
    ASSERT_TRUE(board.wait_lit());
    EXPECT_EQ(order_of_supplies(board, start), "blon- video- vdd- vdd+ video+ blon+");
    sleep_ms(kRest);
  };
  cycles("standby", [&] {
    board.write("standby", "1");
    ASSERT_TRUE(board.wait_for(kVdd, false));
    EXPECT_TRUE(board.level(kEncoderPower)) << "the source must keep its monitor";
    set_hdmi_source(tree, false);
    sleep_ms(5000);
    set_hdmi_source(tree, true);
    sleep_ms(5000);
    EXPECT_EQ(board.read("state"), "off");
    EXPECT_EQ(board.read("dark_reason"), "standby");
    board.write("standby", "0");
  });
  cycles("suspend", [&] {
    EXPECT_EQ(suspend_and_resume(), 0);
    const Recording recording = board.recording();
    for (const Wire supply : {kVdd, kVbl, kEncoderPower}) {
      EXPECT_FALSE(recording.level(supply, recording.rise(kAsleep))) << name_of(supply);
    }
  });
  cycles("the encoder unbinds", [&] {
    unbind("encoder");
    EXPECT_FALSE(board.level(kVdd) || board.level(kEncoderPower));
    bind("vbyone-standalone-encoder", "encoder");
  });
  expect_no_fault(board);
  cycles("the panel's module unloads", [&] {
    must_run("rmmod panel-vbyone");
    EXPECT_FALSE(board.level(kVdd) || board.level(kEncoderPower));
    coldplug();
  });
}

TEST(Standalone, KeepsTwelveVoltsThroughAChangeOfMode) {
  Board board(hdmi_tree(kS850));
  start_source(board);
  const Ms start = now();
  for (const Ms gap : {30.0, 500.0, kSignalTimeout - 50}) {
    surprise(board);
    sleep_ms(gap);
    start_source(board);
  }
  EXPECT_THAT(board.recording().edges(kVdd, start), IsEmpty());
  EXPECT_THAT(afterglows(board.recording()), AllOf(SizeIs(3), Each(Le(leeway(2)))));
  expect_no_fault(board);
}

TEST(Standalone, ASourceThatFlapsCyclesNoSupply) {
  Board board(hdmi_tree(kS500));
  const auto flap = [&](Ms half_period, Ms duration) {
    for (const Ms end = now() + duration; now() < end;) {
      for (const bool sending : {true, false}) {
        set_hdmi_source(board.wiring(), sending);
        sleep_ms(half_period);
      }
    }
  };
  for (const Ms half_period : {25, 190}) flap(half_period, 10'000);
  EXPECT_THAT(board.recording().edges(kVdd), IsEmpty()) << "none was steady enough to wake it";

  for (const Ms half_period : {250, 400}) flap(half_period, 20'000);
  EXPECT_EQ(board.recording().order({kVdd, kVbl, kBlon}), "vdd+ vbl+");

  flap(100, 10'000);
  EXPECT_EQ(board.read("state"), "off");
  EXPECT_EQ(board.number("power_on_count"), 1);
  expect_no_fault(board);
}

TEST(Standalone, BurstsOnTheSignalPinNeitherWakeThePanelNorCycleIt) {
  Board board(hdmi_tree(kP650));
  const auto burst = [&](bool rests_high) {
    for (int pulse = 0; pulse < 200; ++pulse) {
      board.drive(kSignal, !rests_high);
      if (pulse % 2 == 0) sleep_ms(0.2);
      board.drive(kSignal, rests_high);
    }
    sleep_ms(700);
  };
  for (int round = 0; round < 5; ++round) burst(false);
  EXPECT_THAT(board.recording().edges(kVdd), IsEmpty());

  start_source(board);
  const Ms start = now();
  for (int round = 0; round < 5; ++round) burst(true);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(board.recording().order({kVdd, kVbl, kVideo, kBlon}, start), "blon- blon+");
  expect_no_fault(board);
}

TEST(Standalone, ALinkThatFailsUnderASteadySignalIsAFault) {
  Board board(hdmi_tree(kS485));
  start_source(board);
  board.set_link(Link::kBroken);
  sleep_ms(100);
  board.set_link(Link::kSound);
  ASSERT_TRUE(board.wait_lit());
  sleep_ms(kRest);
  EXPECT_EQ(board.number("link_loss_count"), 1);
  EXPECT_THAT(board.log.lines("lost lock"), SizeIs(1));

  const Ms start = now();
  board.set_link(Link::kBrokenUntilPowerCycle);
  ASSERT_TRUE(board.wait_for(kVdd, false));
  EXPECT_EQ(board.number("link_loss_count"), 2);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board, start), "blon- video- vdd- vdd+ video+ blon+");
  EXPECT_EQ(board.number("link_recovery_count"), 1);
}

TEST(Standalone, WithNoSourceItCallsNoProvider) {
  Tree tree = hdmi_tree(kS500);
  fit_hdmi(tree.add_second(kP650));
  tree.second->encoder.remove("signal-gpios");
  Board board(tree);
  sleep_ms(10'000);
  for (const Slot* slot : both(board)) {
    ASSERT_EQ(driver_of(slot->wiring().encoder.name()), "vbyone-standalone-encoder");
  }
  const long long calls = board.calls() + board.second().calls();
  sleep_ms(600'000);
  EXPECT_EQ(board.calls() + board.second().calls(), calls);
  expect_no_fault(board);
}

TEST(Standalone, ATimeoutOfZeroKeepsASplashAndThenCutsTwelveVoltsInOrder) {
  Tree tree = hdmi_tree(kS500);
  tree.boot_lit().boot_with({kSignal}).encoder.set("signal-timeout-ms", 0);
  Board board(tree);
  sleep_ms(kRest);
  EXPECT_THAT(board.recording().edges(), IsEmpty());
  surprise(board);
  ASSERT_TRUE(board.wait_for(kVdd, false));
  const Recording recording = board.recording();
  EXPECT_THAT(recording.fall(kVdd) - recording.fall(kBlon), between(210.0, 210 + leeway(2)));
}

TEST(Standalone, APanelThatIsFoundHalfOnStartsAfresh) {
  Tree tree = hdmi_tree(kS500);
  tree.encoder.remove("signal-gpios");
  tree.boot_with({kVdd, kCrtc, kLanes, kEncoderPower});
  Board board(tree);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(order_of_supplies(board), "video- vdd- vdd+ video+ blon+");
}

TEST(Standalone, OutlastsASupplyAndAPinThatFailForAWhile) {
  Tree tree = hdmi_tree(kS485);
  tree.encoder.unplugged();
  tree.soc.unplugged();
  Board board(tree);
  board.fail(Call::kRegulator, 1, 8);
  board.plug(tree.encoder);
  board.plug(tree.soc);
  ASSERT_TRUE(board.wait_for(kEncoderPower, true));
  EXPECT_THAT(board.log.lines("cannot switch the transmitter's power-supply on"), SizeIs(1));

  sleep_ms(kRest);
  board.fail(Call::kGpio, 1, 8);
  start_source(board);
  EXPECT_THAT(board.log.lines("cannot read signal-gpios"), SizeIs(1));
}

TEST(Standalone, RefusesABoardOnWhichItCouldNotKeepTheOrder) {
  const auto refused = [](const std::string& message, void (*spoil)(Wiring&)) {
    Tree tree = hdmi_tree(kS500);
    spoil(tree);
    Board board(tree);
    sleep_ms(5000);
    EXPECT_EQ(driver_of("encoder"), "");
    EXPECT_THAT(board.log.lines(message, kLogError), SizeIs(Ge(1)));
    EXPECT_THAT(board.recording().edges(), IsEmpty());
  };
  refused("powerdown-gpios is required", [](Wiring& w) { w.encoder.remove("powerdown-gpios"); });
  refused("signal-timeout-ms must be a number up to 60000",
          [](Wiring& w) { w.encoder.set("signal-timeout-ms", 60'001); });
  refused("signal-gpios or the panel's lock-gpios is required", [](Wiring& w) {
    w.encoder.remove("signal-gpios");
    w.panel.remove("lock-gpios");
  });
}

}  // namespace
}  // namespace vbyone::test
