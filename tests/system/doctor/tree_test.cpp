// SPDX-License-Identifier: GPL-2.0-only
// Boards whose device tree does not say what is wired.
#include "visit.hpp"

namespace vbyone::test {
namespace {

TEST_F(Doctor, GivesTheTestForAPwmThatIsUpsideDown) {
  Tree tree(kS500);
  tree.pwm.set("inverter");
  const WrongBoard board(tree);
  const Display display = board.light();
  const Visit visit;
  EXPECT_THAT(visit.words, HasSubstr("If that lights the screen, add PWM_POLARITY_INVERTED to "
                                     "pwms: echo 1 > /sys/class/backlight/panel/brightness"));
  EXPECT_THAT(visit.words, HasSubstr("The doctor cannot see the screen"));
  EXPECT_THAT(run("panelctl doctor --json").out, HasSubstr(R"("if_dark":[{"id":"pwm-polarity")"));
}

TEST_F(Doctor, NamesEachUnknownPropertyAndWhatWasMeant) {
  Tree tree(kS500);
  tree.panel.remove("backlight-supply").set("bl-supply", "<&vbl>");
  tree.panel.set("off_on_delay_ms", 2000).set("bus-width", 24).set("source-fills-black");
  tree.panel.set("vcom-store-delay-ms", 1000);
  tree.append("&encoder_in { buswidth = <24>; };");
  const Board board(tree);
  const Display display = board.light();
  const Visit visit;
  EXPECT_THAT(visit.findings, testing::Contains("PROBLEM: unknown-property at /panel").Times(1));
  EXPECT_THAT(visit.findings, testing::SizeIs(6));
  for (const char* cure : {"Did you mean backlight-supply?", "Did you mean off-on-delay-ms?",
                           "Move it to the endpoint", "Move it to /encoder.",
                           "It is for nodes such as \"auo,t850qvn03.4\"", "mean bus-width?"}) {
    EXPECT_THAT(visit.words, HasSubstr(cure));
  }
}

TEST_F(Doctor, AnOpenCellWithNoBacklight) {
  Tree tree(kT850);
  tree.panel.remove("backlight");
  const Board board(tree);
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  EXPECT_EQ(Visit().findings, Lines{"PROBLEM: no-backlight at /panel"});
}

TEST_F(Doctor, NamesThePinWhosePolarityIsWrong) {
  for (const bool has_feedback : {true, false}) {
    for (const bool is_blon : {true, false}) {
      Tree tree(kS500);
      if (is_blon) tree.panel.set("backlight-enable-gpios", "<&gpio 1 1>");
      if (!is_blon) tree.encoder.set("powerdown-gpios", "<&gpio 5 0>");
      if (!has_feedback) tree.panel.remove("lock-gpios").remove("backlight-fault-gpios");
      const WrongBoard board(tree);
      Display display = board.display();
      ASSERT_EQ(display.on(), 0);
      sleep_ms(2500);
      const Visit visit;
      EXPECT_EQ(visit.result.status, has_feedback ? 1 : 0) << visit.result;
      EXPECT_THAT(visit.words,
                  HasSubstr(is_blon ? "backlight-enable-gpios is GPIO_ACTIVE_LOW, which is wrong"
                                    : "powerdown-gpios is GPIO_ACTIVE_HIGH, which must be"));
    }
  }
}

TEST_F(Doctor, NamesTheOtherUserOfAPinOrAPwm) {
  Tree twice(kS850);
  twice.panel.set("local-dimming-gpios", "<&gpio 1 0>");
  Tree leftover(kS500);
  leftover.backlight.set_text("compatible", "pwm-backlight").set("pwms", "<&pwm 0 5000000 0>");
  for (const auto& [tree, words] :
       {std::pair{twice, "line 1 of /gpio, and so does local-dimming-gpios of /panel"},
        {leftover, "channel 0 of /pwm, and so does pwms of /backlight"}}) {
    const WrongBoard board(tree);
    EXPECT_THAT(Visit().words, HasSubstr(words));
  }
}

}  // namespace
}  // namespace vbyone::test
