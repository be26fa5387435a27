// SPDX-License-Identifier: GPL-2.0-only
#include <cmath>
#include <csignal>

#include "system/fleet/common.hpp"

namespace vbyone::test {
namespace {

// CIE 1976, from 0 to 100. A difference of 1 can just be seen side by side.
double lightness(double duty) { return 116 * std::cbrt(duty) - 16; }

// The changes of duty between the lowest and 97%, above which a model may have a forbidden gap.
std::vector<PwmSetting> ramp_since(const Slot& slot, Ms start) {
  std::vector<PwmSetting> ramp = slot.recording().pwm_settings(start);
  std::erase_if(ramp, [&](const PwmSetting& setting) {
    return setting.time < start || setting.duty == 0 || setting.duty > 0.97;
  });
  return ramp;
}

void expect_even(const std::vector<PwmSetting>& ramp) {
  // On a slow machine, a step may last two frames.
  const bool is_slow = leeway(1) > 1;
  ASSERT_GT(ramp.size(), is_slow ? 25 : 50);
  const double first = lightness(ramp.front().duty), span = lightness(ramp.back().duty) - first;
  for (size_t i = 1; i < ramp.size(); ++i) {
    const double share = (ramp[i].time - ramp[0].time) / (ramp.back().time - ramp[0].time);
    ASSERT_NEAR(lightness(ramp[i].duty), first + share * span, 1) << i;
    ASSERT_NEAR(lightness(ramp[i].duty), lightness(ramp[i - 1].duty), is_slow ? 1.3 : 1) << i;
  }
}

TEST(Brightness, ReadsAndSetsAsBrightnessctlCounts) {
  Board board(kS500);
  const Display display = board.light();
  for (const int percent : {1, 33, 50, 60, 99, 100}) {
    must_run(fmt::format("brightnessctl -d panel set {}%", percent));
    const long long level = level_of(board);
    board.set_brightness(7);
    EXPECT_THAT(panelctl(fmt::format("brightness {}%", percent)),
                Prints(fmt::format("panel is at {} of 1023 ({}%).\n", level, percent)));
    EXPECT_THAT(run("panelctl brightness", kNobody), Prints(fmt::format("{}\n", level)));
  }
  EXPECT_THAT(panelctl("brightness 1024"), Fails(2, "the top level is 1023"));
  EXPECT_THAT(panelctl("brightness --fade 1s"), Fails(2, "needs a LEVEL"));
  EXPECT_THAT(run("panelctl brightness 5", kNobody), Fails(1, "no permission"));
  EXPECT_EQ(level_of(board), 1023);

  must_run("panelctl brightness 0");
  EXPECT_FALSE(board.level(Wire::kBlon));
  must_run("panelctl brightness 300");
  EXPECT_TRUE(board.level(Wire::kBlon));

  must_run("panelctl off");
  EXPECT_LT(time_of([] { EXPECT_THAT(panelctl("brightness 900 --fade 1h"), Says("but dark")); }),
            leeway(100));
  EXPECT_EQ(level_of(board), 900);
}

TEST(Fade, FromDarkWaitsOutTheLightUpAndIsEven) {
  for (const Model& model : {kS500, kP650}) {
    SCOPED_TRACE(model);
    Board board(model);
    const Display display = board.light();
    board.set_brightness(0);
    sleep_ms(3000);
    Ms start = now();
    must_run("panelctl brightness 100% --fade 2s");
    std::vector<PwmSetting> ramp = ramp_since(board, start);
    ASSERT_GT(ramp.size(), 2);
    EXPECT_NEAR(ramp[0].duty, 0.05, 0.005);
    EXPECT_GT(ramp[1].time, board.recording().rise(Wire::kBlon, start));
    EXPECT_NEAR(lightness(ramp[1].duty), lightness(ramp[0].duty), 1);
    EXPECT_NEAR(now() - ramp[1].time, 2000, leeway(60));
    expect_even({ramp.begin() + 1, ramp.end()});
    sleep_ms(20);
    EXPECT_EQ(board.recording().pwm().duty, 1);

    start = now();
    must_run("panelctl brightness 0 --fade 2s");
    EXPECT_NEAR(board.recording().fall(Wire::kBlon, start) - start, 2000, leeway(60));
    expect_even(ramp_since(board, start));
  }
}

TEST(Fade, SpendsItsTimeBelowTheThermalCap) {
  Board board(kS500);
  const Display display = board.light();
  set_cooling_state(5);
  sleep_ms(100);
  const Ms start = now();
  must_run("panelctl brightness 1 --fade 2s");
  EXPECT_LT(ramp_since(board, start).at(0).time - start, leeway(60));
  expect_even(ramp_since(board, start));
  EXPECT_THAT(panelctl("brightness 1000 --fade 1s"), Says("but the thermal cap holds it at"));
  EXPECT_EQ(level_of(board), 1000);
}

TEST(Fade, GivesWayToAnyLaterChange) {
  Board board(kS500);
  const Display display = board.light();
  board.set_brightness(900);
  sleep_ms(100);
  const Ms start = now();
  Process down("exec panelctl brightness 1 --fade 2s");
  sleep_ms(1000);
  must_run("panelctl brightness 900 --fade 1s");
  EXPECT_THAT(down.wait(), Says("taken over"));
  const std::vector<PwmSetting> ramp = ramp_since(board, start);
  const auto turn = std::ranges::min_element(ramp, {}, &PwmSetting::duty);
  expect_even({ramp.begin(), turn + 1});
  expect_even({turn + 1, ramp.end()});
  EXPECT_NEAR(lightness(turn->duty), lightness((turn + 1)->duty), 1);

  // The first finds the level that it asks for, and the second knows nothing of panelctl.
  for (const auto& [later, level] :
       {std::pair{"panelctl brightness 900", 900}, {"brightnessctl -d panel set 800", 800}}) {
    Process slow("exec panelctl brightness 890 --fade 10min");
    sleep_ms(500);
    must_run(later);
    EXPECT_THAT(slow.wait(), Says("taken over"));
    EXPECT_EQ(level_of(board), level);
  }

  Process stopped("exec panelctl brightness 1 --fade 2s");
  sleep_ms(500);
  stopped.signal(SIGSTOP);
  must_run("panelctl brightness 1000");
  stopped.signal(SIGCONT);
  EXPECT_THAT(stopped.wait(), Says("taken over"));
  EXPECT_EQ(level_of(board), 1000);
}

TEST(Fade, KeepsAWallInStepAndOutlivesOneOfItsPanels) {
  Tree tree(kS850);
  for (const Model& model : {kP650, kS500, kT850}) tree.add_panel(model);
  Board board(tree);
  std::vector<Display> displays;
  for (const Slot* slot : board.slots()) displays.push_back(slot->light());
  must_run("panelctl brightness 0 --all");
  sleep_ms(3000);
  const Ms start = now();
  must_run("panelctl brightness 80% --fade 2s --all");
  EXPECT_THAT(panelctl("brightness --all"),
              Prints("panel 818\npanel1 818\npanel2 818\npanel3 204\n"));
  for (const int slot : {1, 2}) {
    EXPECT_NEAR(ramp_since(*board.slots().at(slot), start).at(2).time,
                ramp_since(board, start).at(2).time, leeway(25));
  }
  EXPECT_THAT(panelctl("brightness 300 --all"), Fails(2, "the top level is 255"));
  EXPECT_EQ(level_of(board), 818);

  Process fade("exec panelctl brightness 10% --fade 10s --all");
  sleep_ms(500);
  displays.erase(displays.begin());
  unbind("panel");
  EXPECT_EQ(fade.wait().status, 1);
  EXPECT_EQ(level_of(board.second()), 102);
}

TEST(LowestDuty, IsRaisedByTheBoardForEveryLevelAndCap) {
  Tree tree(kS850);
  tree.panel.set("pwm-min-duty-percent", 20);
  Board board(tree);
  board.judge.limit("pwm-min-duty", 20);
  const Display display = board.light();
  const Ms start = now();
  must_run("panelctl brightness 1 --fade 2s");
  sleep_ms(20);
  expect_even(ramp_since(board, start));
  EXPECT_NEAR(board.recording().pwm().duty, 0.2, 0.005);
  board.set_brightness(1023);
  set_cooling_state(10);
  sleep_ms(100);
  EXPECT_NEAR(board.recording().pwm().duty, 0.2, 0.005);
}

TEST(LowestDuty, CannotLeaveTheDatasheet) {
  Tree tree(kS850);
  tree.panel.set("pwm-min-duty-percent", 1);
  tree.add_second(kS850).panel.set("pwm-min-duty-percent", 97);
  Board board(tree);
  EXPECT_THAT(board.log.lines("is 1, below the datasheet's; using 5"), Not(IsEmpty()));
  EXPECT_THAT(board.log.lines("pwm-min-duty-percent must be a number below 97"), Not(IsEmpty()));
  EXPECT_EQ(driver_of("panel1"), "");
  const Display display = board.light();
  board.set_brightness(1);
  sleep_ms(100);
  EXPECT_NEAR(board.recording().pwm().duty, 0.05, 0.005);
}

}  // namespace
}  // namespace vbyone::test
