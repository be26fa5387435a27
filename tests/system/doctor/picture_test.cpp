// SPDX-License-Identifier: GPL-2.0-only
// Boards on which every driver is bound.
#include "visit.hpp"

namespace vbyone::test {
namespace {

TEST_F(Doctor, FindsNothingOnALitPanelAndTouchesNothing) {
  for (const Model& model : kModels) {
    SCOPED_TRACE(model);
    const Board board(model);
    const Display display = board.light();
    const Ms start = now();
    const long long writes = board.calls(Call::kI2c) + board.calls(Call::kPwm);
    const Visit visit;
    EXPECT_EQ(visit.findings, Lines{});
    EXPECT_THAT(visit.words,
                HasSubstr("> /encoder (vbyone-encoder) > /panel (panel-vbyone) model " +
                          std::string(model.name)));
    EXPECT_EQ(Visit("", kNobody).findings, Lines{});
    EXPECT_TRUE(board.recording().edges(start).empty());
    EXPECT_EQ(board.calls(Call::kI2c) + board.calls(Call::kPwm), writes);
  }
}

TEST_F(Doctor, WaitsForAPanelThatIsLightingUp) {
  const Board board(kP650);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  ASSERT_EQ(board.read("state"), "dark");
  EXPECT_EQ(Visit().findings, Lines{});
}

TEST_F(Doctor, NoMode) {
  const Board board(kS500);
  EXPECT_EQ(Visit().findings, Lines{"PROBLEM: no-mode at /panel"});
  EXPECT_TRUE(board.recording().edges().empty());

  Display display = board.light();
  ASSERT_EQ(display.off(), 0);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: no-mode at /panel"});
  EXPECT_THAT(visit.command, HasSubstr("panelctl pattern white --panel panel"));
}

TEST_F(Doctor, Asleep) {
  const Board board(kS500);
  Display display = board.light();
  ASSERT_EQ(display.dpms(false), 0);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: blanked at /panel"});
  EXPECT_THAT(visit.words, HasSubstr("DPMS"));
}

TEST_F(Doctor, NoLockAtEveryPointOfTheDriversRecovery) {
  const Board board(kS500);
  board.set_link(Link::kBroken);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  for (int visits = 0; visits < 12; ++visits) {
    EXPECT_EQ(Visit().findings, Lines{"PROBLEM: no-lock at /panel"}) << visits;
    sleep_ms(230);
  }
  ASSERT_GE(board.number("link_recovery_count"), 2);

  board.set_link(Link::kSound);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(Visit().findings, Lines{"WARNING: lock-was-lost at /panel"});
}

TEST_F(Doctor, ConverterFault) {
  const Board board(kS850);
  const Display display = board.light();
  board.set_converter_fault(true);
  ASSERT_TRUE(board.wait_for(Wire::kBlon, false));
  for (int visits = 0; visits < 8; ++visits) {
    EXPECT_EQ(Visit().findings, Lines{"PROBLEM: converter-fault at /panel"}) << visits;
    sleep_ms(450);
  }

  board.set_converter_fault(false);
  ASSERT_TRUE(wait_until([&] { return board.read("fault") == "none"; }, 60'000));
  EXPECT_EQ(Visit().findings, Lines{"WARNING: converter-had-fault at /panel"});
}

TEST_F(Doctor, BrightnessZeroOrBlanked) {
  struct Case {
    const char *file, *value, *finding;
  };
  for (const Model& model : {kS500, kT850}) {
    const Board board(model);
    const Display display = board.light();
    for (const Case& spoilt : {Case{"brightness", "0", "PROBLEM: brightness-zero at /panel"},
                               Case{"bl_power", "4", "PROBLEM: blanked at /panel"}}) {
      write_file(board.backlight_path(spoilt.file), spoilt.value);
      ASSERT_TRUE(board.wait_for(Wire::kBlon, false));
      const Visit visit;
      EXPECT_EQ(visit.findings, Lines{spoilt.finding}) << model;
      visit.take_the_cure();
      EXPECT_TRUE(board.wait_lit());
      EXPECT_EQ(Visit().findings, Lines{});
    }
  }
}

TEST_F(Doctor, Standby) {
  const Board board(kS500);
  const Display display = board.light();
  board.write("standby", "1");
  ASSERT_TRUE(board.wait_for(Wire::kVdd, false));
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: standby at /panel"});
  visit.take_the_cure();
  EXPECT_EQ(Visit().findings, Lines{});
}

TEST_F(Doctor, ACallThatKeepsFailing) {
  const Board board(kS500);
  Display display = board.display();
  board.fail(Call::kPwm, 1, 1000);
  ASSERT_EQ(display.on(), 0);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: call-fails at /panel"});
  EXPECT_THAT(visit.words, HasSubstr("The driver says: \"panel-vbyone panel: cannot"));
  board.fail(Call::kPwm, 0);
}

TEST_F(Doctor, StaysDarkForAnotherReason) {
  Tree tree(kS500);
  tree.panel.set("video-to-light-delay-ms", 50'000);
  const Board board(tree);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  EXPECT_EQ(Visit().findings, Lines{"PROBLEM: stays-dark at /panel"});
}

TEST_F(Doctor, ThermalCap) {
  Tree tree(kS850);
  tree.cool_above(70'000, 5);
  const Board board(tree);
  const Display display = board.light();
  board.set_temperature(75'500);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"WARNING: thermal-cap at /panel"});
  EXPECT_THAT(visit.words, HasSubstr("capped at level " + board.read("brightness_limit")));
  EXPECT_THAT(visit.words, HasSubstr("The zone panel-thermal reads 75.5 C."));
  board.set_temperature(40'000);
  EXPECT_EQ(Visit().findings, Lines{});
}

TEST_F(Doctor, I2cDevMissing) {
  const Board board(kT850);
  const Display display = board.light();
  must_run("rmmod i2c-dev");
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"WARNING: i2c-dev-missing"});
  visit.take_the_cure();
  EXPECT_EQ(Visit().findings, Lines{});
}

TEST_F(Doctor, I2cClock) {
  for (const auto& [hertz, findings] : {std::pair{270'000, Lines{}},
                                        {350'000, {"WARNING: i2c-too-fast at /i2c"}},
                                        {350'001, {"PROBLEM: i2c-too-fast at /i2c"}}}) {
    Tree tree(kT850);
    tree.i2c.set("clock-frequency", hertz);
    const Board board(tree);
    const Display display = board.light();
    EXPECT_EQ(Visit().findings, findings) << hertz;
  }
}

TEST_F(Doctor, NoI2cBus) {
  Tree tree(kT850);
  tree.panel.remove("i2c-parent").remove("wp-gpios");
  const Board board(tree);
  const Display display = board.light();
  EXPECT_EQ(Visit().findings, Lines{"WARNING: no-i2c-bus at /panel"});
}

TEST_F(Doctor, TellsTwoPanelsApart) {
  Tree tree(kS500);
  tree.add_second(kP650).panel.set_text("label", "right");
  const Board board(tree);
  const Display display = board.light();
  EXPECT_EQ(Visit().findings, Lines{"PROBLEM: no-mode at /panel1"});
  EXPECT_EQ(Visit("--panel s500dj2-ks5").findings, Lines{});
  unbind("display1");
  EXPECT_EQ(Visit("--panel right").findings, Lines{"PROBLEM: controller-not-bound at /display1"});
  EXPECT_THAT(run("panelctl doctor --panel left").err, HasSubstr("one of: /panel, /panel1"));
}

TEST_F(Doctor, Json) {
  const Board board(kS500);
  const Display display = board.light();
  board.set_brightness(0);
  const Result result = run("panelctl doctor --json");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out,
              testing::StartsWith(R"({"healthy":false,"findings":[{"id":"brightness-zero",)"
                                  R"("severity":"problem","node":"/panel","cause":")"));
  EXPECT_THAT(result.out,
              HasSubstr(R"("command":"echo 1023 > /sys/class/backlight/panel/brightness"}],)"));
}

}  // namespace
}  // namespace vbyone::test
