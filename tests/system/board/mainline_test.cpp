// SPDX-License-Identifier: GPL-2.0-only
// The judge can fail: mainline's generic drivers, tuned as far as they go, break the datasheets.
#include <gmock/gmock.h>
#include <gtest/gtest-spi.h>

#include "harness/board.hpp"

namespace vbyone::test {
namespace {

Tree mainline(const Model& model) {
  Tree tree(model);
  tree.use_mainline_drivers();
  return tree;
}

void light_and_dim(const Board& board) {
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  board.set_brightness(2);
  sleep_ms(500);
  ASSERT_EQ(display.off(), 0);
}

// Up to Linux 6.1, pwm-backlight still switched its supply on before it started the PWM.
std::set<std::string> rules_of_pwm_order() {
  if (kernel_is("5.10") || kernel_is("6.1")) return {};
  return {"backlight-power-to-pwm", "pwm-without-24v"};
}

TEST(Mainline, BreaksOnlyThePwmOrderOfTheP650) {
  Board board(mainline(kP650));
  board.judge.expect_broken(rules_of_pwm_order());
  light_and_dim(board);
}

TEST(Mainline, BreaksTwoMoreRulesOfTheS850) {
  Board board(mainline(kS850));
  board.judge.expect_broken(rules_of_pwm_order())
      .expect_broken({"light-to-duty-change", "video-off-to-power-off"});
  light_and_dim(board);
}

void light_open_cell() {
  const Board board(mainline(kT850));
  const Display display = board.light();
}

TEST(Teardown, FailsATestThatBrokeARule) {
  EXPECT_NONFATAL_FAILURE(light_open_cell(), "video-to-light");
}

TEST(Teardown, FailsATestThatExpectedABreachInVain) {
  EXPECT_NONFATAL_FAILURE(Board(mainline(kP650)).judge.expect_broken({"off-on"}), "off-on");
}

}  // namespace
}  // namespace vbyone::test
