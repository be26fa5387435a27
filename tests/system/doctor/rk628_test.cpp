// SPDX-License-Identifier: GPL-2.0-only
// Trees with an RK628's monitor, and trees that need one.
#include "harness/rockchip.hpp"
#include "visit.hpp"

namespace vbyone::test {
namespace {

Tree tree_with_monitor(Rockchip soc = Rockchip::kRk3588) {
  Tree tree(kS500);
  fit_monitored_rockchip(tree, soc);
  return tree;
}

TEST_F(Doctor, WaitsForTheReportOfAnRk628) {
  for (const Rockchip soc : {Rockchip::kRk3588, Rockchip::kRgb}) {
    Tree tree = tree_with_monitor(soc);
    tree.rk628.set("hdmi-lock-ms", 1300).set("infoframe-ms", 3000);
    const Board board(tree);
    Display display = board.display();
    ASSERT_EQ(display.on(), 0);
    EXPECT_EQ(Visit().findings, Lines{});
  }
}

TEST_F(Doctor, NamesWhatKeepsAMonitoredRk628Dark) {
  const struct {
    const char* source;
    const char* finding;
    const char* words;
  } mistakes[] = {
      {"&rk628_0 { rk628-hdmi-in; };", "PROBLEM: probe-failed at /monitor", "rk628,hdmi-in"},
      {"&rk628_0 { rk628-gvi { gvi,lanes = <4>; }; };", "PROBLEM: probe-failed at /panel",
       "the panel has 8"},
      {R"(&monitor { status = "disabled"; };)", "PROBLEM: node-disabled at /monitor", "okay"},
      {"&monitor { monitored-panel = <&gpio>; };", "PROBLEM: no-monitor at /monitor", "/panel"},
      {R"(&rk628_0 { compatible = "foo,rk628"; };)", "PROBLEM: not-bound at /rk628-0", "foo,rk628"},
      {"&rk628_0 { hdmi-lock-ms = <60000>; };", "PROBLEM: no-signal at /panel", "HDMI input"},
      {"&panel_in { /delete-property/ bus-width; };", "PROBLEM: bus-format", "bus-width = <24>"},
      {"&panel { video-stop-latency-ms = <4000>; };", "WARNING: needless-latency", "Remove it"},
  };
  for (const auto& mistake : mistakes) {
    SCOPED_TRACE(mistake.source);
    must_run("dmesg -c >/dev/null");
    const WrongBoard board(tree_with_monitor().append(mistake.source));
    std::optional<Display> display;
    if (!driver_of("display").empty()) {
      ASSERT_EQ(display.emplace(board.display()).on(), 0);
    }
    const Visit visit;
    EXPECT_THAT(visit.findings, testing::Contains(HasSubstr(mistake.finding)));
    EXPECT_THAT(visit.words, HasSubstr(mistake.words));
  }
}

TEST_F(Doctor, NamesWhatAnRk628WithNoMonitorRisks) {
  Tree tree(kS500);
  fit_rockchip(tree, Rockchip::kRk3588);
  tree.rk628.remove("rk628,hdmi-in").set("rk628-hdmi-in").set("power-supply", "<&vdd>");
  {
    const Board board(tree);
    const Display display = board.light();
    EXPECT_EQ(Visit().findings, (Lines{"WARNING: vendor-drives-panel at /rk628-0",
                                       "WARNING: vendor-spelling at /rk628-0"}));
  }
  Tree rgb(kS500);
  fit_rockchip(rgb, Rockchip::kRgb);
  const WrongBoard board(rgb);
  EXPECT_THAT(Visit().findings, testing::Contains("PROBLEM: no-monitor at /rk628-0"));
}

}  // namespace
}  // namespace vbyone::test
