// SPDX-License-Identifier: GPL-2.0-only
#include "harness/amlogic.hpp"
#include "harness/hdmi.hpp"
#include "system/fleet/common.hpp"

namespace vbyone::test {
namespace {

using enum Wire;

TEST(OffAndOn, ReturnWhenItHasHappened) {
  Board board(kS850);
  EXPECT_THAT(panelctl("on"), Says("panel is on, but dark: nothing sends it video"));
  const Display display = board.light();
  for (int twice = 0; twice < 2; ++twice) {
    EXPECT_THAT(panelctl("off"), Prints("panel is off.\n"));
    for (const Wire wire : {kBlon, kVbl, kVideo, kVdd}) EXPECT_FALSE(board.level(wire));
  }
  const Ms start = now();
  EXPECT_THAT(panelctl("on"), Prints("panel is lit.\n"));
  EXPECT_LT(now() - board.recording().rise(kBlon, start), leeway(50));

  Process off("exec panelctl off");
  ASSERT_TRUE(board.wait_for(kBlon, false));
  EXPECT_THAT(panelctl("on"), Prints("panel is lit.\n"));
  EXPECT_THAT(off.wait(), Fails(1, "panel was switched on again meanwhile"));

  EXPECT_THAT(run("panelctl off", kNobody), Fails(1, "join the group vbyone"));
  EXPECT_THAT(panelctl("off --all --panel panel"), Fails(2, "not both"));
  EXPECT_TRUE(board.level(kBlon));
}

TEST(OffAndOn, FailWithTheCause) {
  Board board(kS500);
  const Display display = board.light();
  board.fail(Call::kRegulator, 1, 1000);
  EXPECT_THAT(panelctl("off"), Fails(1, "keep failing"));
  board.fail(Call::kRegulator, 0);
  ASSERT_TRUE(wait_until([&] { return board.read("standby_state") == "off"; }, 60'000));
  board.set_link(Link::kBroken);
  EXPECT_THAT(panelctl("on"), Fails(1, "does not lock to the video"));
}

TEST(Off, SaysThatVideoKeeps12VOn) {
  Tree tree(kS500);
  tree.without_encoder();
  Board board(tree);
  const Display display = board.light();
  EXPECT_THAT(panelctl("off"),
              Says("panel is dark, but 12 V stays on: nothing can stop its video"));
  EXPECT_FALSE(board.level(kVbl));
  EXPECT_TRUE(board.level(kVdd));
  EXPECT_EQ(field(panelctl("off --json").out, "still_powered"), "true");
}

TEST(OffAndOn, WaitForAmlogicsDriver) {
  Tree tree(kP650);
  fit_amlogic(tree);
  Board board(tree);
  write_file(board.board_path("amlogic"), "enable");
  ASSERT_TRUE(board.wait_lit());
  EXPECT_THAT(panelctl("off"), Prints("panel is off.\n"));
  for (const Wire wire : {kBlon, kVbl, kVideo, kVdd}) EXPECT_FALSE(board.level(wire));
  EXPECT_THAT(panelctl("on"), Prints("panel is lit.\n"));
}

TEST(OffAndOn, WaitForTheLockWhereNothingElseShowsTheSource) {
  Tree tree(kS500);
  fit_hdmi(tree);
  tree.encoder.remove("signal-gpios");
  Board board(tree);
  set_hdmi_source(tree, true);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_THAT(panelctl("off"), Prints("panel is off.\n"));
  EXPECT_THAT(panelctl("on"), Prints("panel is lit.\n"));
}

TEST(Pattern, NeedsTheSourcesConnectorBehindAStandaloneEncoder) {
  Tree tree(kS500);
  fit_hdmi(tree);
  // The board's HDMI source has no DRM device, so another maker's display stands for that.
  tree.add_second(kT850).use_mainline_drivers();
  Board board(tree);
  board.second().judge.allow_broken({"video-to-light"});  // panel-lvds has no such delay
  EXPECT_THAT(panelctl("pattern red --panel panel"),
              Fails(1, "name the source's output with --connector"));
  Process pattern("exec panelctl pattern red --connector LVDS-1");
  ASSERT_TRUE(board.second().wait_for(kBlon, true)) << pattern.err();
  EXPECT_THAT(board.second().scanout(0), testing::Each(0x3ff00000));
}

TEST(Off, SaysThatANeighbourKeeps12VOnUntilAllGo) {
  Tree tree(kS500);
  tree.add_second(kT850);
  Board board(tree.share_vdd());
  const Display first = board.light(), second = board.second().light();
  EXPECT_THAT(panelctl("off"), Fails(2, "give --all, or --panel"));
  EXPECT_THAT(panelctl("off --panel panel"), Says("12 V stays on: panel1 shares the supply"));
  EXPECT_THAT(panelctl("off --all"), Prints("panel is off.\npanel1 is off.\n"));
  EXPECT_FALSE(board.level(kVdd));
  EXPECT_THAT(panelctl("on --all"), Prints("panel is lit.\npanel1 is lit.\n"));
}

TEST(Off, SaysThat12VIsAlwaysOn) {
  Tree tree(kS500);
  tree.boot_with({kVdd}).vdd.set("regulator-always-on");
  Board board(tree);
  const Display display = board.light();
  EXPECT_THAT(panelctl("off"), Says("is always on, or another device holds it"));
}

std::string why_dark(const std::string& name = "panel") {
  return must_run("panelctl status --panel " + name + " | sed -n 's/^  dark_reason *//p'");
}

TEST(Status, SaysWhyAPanelIsDarkAndWhichBacklightIsItsOwn) {
  using testing::StartsWith;
  Tree tree(kS500);
  tree.add_second(kT850);
  Board board(tree);
  EXPECT_EQ(field(panelctl("list --json --panel panel1").out, "backlight"), "\"backlight1\"");
  EXPECT_EQ(field(panelctl("status --json --panel panel").out, "backlight"), "\"panel\"");
  EXPECT_THAT(why_dark(), StartsWith("no-video: nothing sends"));
  Display display = board.display();
  ASSERT_EQ(display.on(), 0);
  EXPECT_THAT(why_dark(), StartsWith("starting: "));
  const Display second = board.second().light();

  for (const Slot* slot : board.slots()) {
    const std::string name = slot->wiring().panel.name();
    EXPECT_EQ(why_dark(name), "none\n");
    write_file(slot->backlight_path("bl_power"), "4");
    EXPECT_THAT(why_dark(name),
                StartsWith("level: bl_power is 4; write 0 to " + slot->backlight_path("bl_power")));
    slot->set_brightness(0);
    write_file(slot->backlight_path("bl_power"), "0");
    EXPECT_THAT(why_dark(name), StartsWith("level: the brightness is 0"));
  }

  board.fail(Call::kPwm, 1, 1000);
  board.set_brightness(500);
  sleep_ms(1000);
  EXPECT_THAT(why_dark(), StartsWith("failure: "));
  board.fail(Call::kPwm, 0);
  ASSERT_TRUE(board.wait_lit());
  board.set_link(Link::kBroken);
  sleep_ms(500);
  EXPECT_THAT(why_dark(), StartsWith("link: "));
  board.set_link(Link::kSound);
  ASSERT_TRUE(board.wait_lit());
  board.set_converter_fault(true);
  ASSERT_TRUE(board.wait_for(kBlon, false));
  EXPECT_THAT(why_dark(), StartsWith("fault: "));
  board.write("standby", "1");
  EXPECT_THAT(why_dark(), StartsWith("standby: "));
}

}  // namespace
}  // namespace vbyone::test
