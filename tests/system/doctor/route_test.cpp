// SPDX-License-Identifier: GPL-2.0-only
// What comes before the panel: real display drivers, and the routes that chain nothing.
#include "harness/amlogic.hpp"
#include "harness/hdmi.hpp"
#include "harness/rockchip.hpp"
#include "harness/soc.hpp"
#include "visit.hpp"

namespace vbyone::test {
namespace {

TEST_F(Doctor, AControllerThatDoesNotKnowThePixelFormat) {
  Tree tree(kS500);
  tree.without_encoder();
  fit_soc(tree, Soc::kImx28);
  const WrongBoard board(tree);
  ASSERT_TRUE(board.wait_lit());
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: bus-format at /panel"});
  EXPECT_THAT(visit.words,
              HasSubstr("Set bus-width = <24> in the endpoint at the input of /panel"));
}

TEST_F(Doctor, AControllerThatRejectsEveryMode) {
  // No tidss makes a sync pulse of over 256 pixels.
  Tree tree(kGeneric);
  tree.without_encoder();
  tree.append("&panel { panel-timing { hsync-len = <296>; hback-porch = <88>; }; };");
  fit_soc(tree, Soc::kAm65x);
  const Board board(tree);
  EXPECT_EQ(Visit().findings, Lines{"PROBLEM: modes-rejected at /panel"});
}

TEST_F(Doctor, AnOutputThatChainsNothing) {
  Tree tree(kS500);
  tree.add_second(kP650).without_encoder().display.clear();
  tree.append(
      R"(&display { hdmi { port { hdmi_out: endpoint { remote-endpoint = <&far_in>; }; }; }; };
                 &panel1 { port { far_in: endpoint { remote-endpoint = <&hdmi_out>; }; }; };)");
  const Board board(tree);
  const Display display = board.light();
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: not-chained at /panel1"});
  EXPECT_THAT(visit.words, HasSubstr("vbyone-standalone-encoder"));
}

TEST_F(Doctor, FollowsAConverterOnHdmi) {
  for (const bool has_signal_pin : {true, false}) {
    Tree tree(kS500);
    fit_hdmi(tree);
    if (!has_signal_pin) tree.encoder.remove("signal-gpios");
    const Board board(tree);
    EXPECT_EQ(Visit().findings, Lines{"PROBLEM: no-signal at /panel"});
    must_run("rmmod vbyone-encoder");
    const Visit visit;
    EXPECT_EQ(visit.findings, Lines{"PROBLEM: module-not-loaded at /encoder"});
    visit.take_the_cure();
    set_hdmi_source(board.wiring(), true);
    EXPECT_EQ(Visit().findings, Lines{});
  }
}

TEST_F(Doctor, FollowsAmlogicsOwnOutput) {
  Tree tree(kP650);
  fit_amlogic(tree);
  tree.append("&soc { vbyone_1 { power_on_step = <2 0 0 0>, <0xff 0 0 0>; }; };");
  const Board board(tree);
  EXPECT_EQ(Visit().findings, Lines{"PROBLEM: no-signal at /panel"});
  write_file(board.board_path("amlogic"), "enable");
  EXPECT_EQ(Visit().findings, Lines{});
}

TEST_F(Doctor, WaitsOutTheLatencyOfAnRk628) {
  for (const Rockchip soc : {Rockchip::kRk3588, Rockchip::kRk3568}) {
    Tree tree(kS500);
    fit_rockchip(tree, soc);
    tree.rk628.set("rk628-hdmi-in").set("hdmi-lock-ms", 1300);
    if (soc == Rockchip::kRk3588) tree.panel.remove("lock-gpios");
    const Board board(tree);
    Display display = board.display();
    ASSERT_EQ(display.on(), 0);
    EXPECT_EQ(Visit().findings, Lines{});
    ASSERT_EQ(display.off(), 0);
    EXPECT_EQ(Visit().findings, Lines{"PROBLEM: no-mode at /panel"}) << "12 V is still on";
  }
}

}  // namespace
}  // namespace vbyone::test
