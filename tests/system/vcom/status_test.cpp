// SPDX-License-Identifier: GPL-2.0-only
#include "system/vcom/helpers.hpp"

namespace vbyone::test {
namespace {

Tree two_panels() {
  Tree tree(kS500);
  tree.add_second(kT850).panel.set_text("label", "Gate 7");
  return tree;
}

bool prints_soon(const Process& process, const std::string& text, Ms timeout = 1000) {
  return wait_until([&] { return process.out().find(text) != std::string::npos; }, timeout);
}

TEST(List, IsEmptyWithoutAPanelWhileTheOthersFail) {
  EXPECT_THAT(panelctl("list --json"), Prints("[]\n"));
  EXPECT_THAT(panelctl("status"), Fails(1, "no panel found"));
  EXPECT_THAT(panelctl("vcom get"), Fails(1, "no panel found"));
}

TEST(List, ShowsEachPanelToAnyUser) {
  Board board(two_panels());
  const Result table = run("panelctl list", kNobody);
  EXPECT_THAT(
      lines_of(table.out),
      ElementsAre(testing::MatchesRegex("PANEL +MODEL +STATE +CONNECTOR +VCOM +BACKLIGHT +LABEL"),
                  testing::MatchesRegex("panel +S500DJ2-KS5 +off .* no +panel +-"),
                  testing::MatchesRegex("panel1 +T850QVN03.4 +off .* yes +backlight1 +Gate 7")));
  EXPECT_EQ(field(panelctl("list --json --panel 'gate 7'").out, "panel"), "\"panel1\"");
}

TEST(Status, ShowsWhatSysfsHolds) {
  Board board(two_panels());
  const Display display = board.light();
  board.set_brightness(700);
  sleep_ms(100);
  const std::string json = run("panelctl status --json --panel panel", kNobody).out;
  for (const auto& [name, value] : {std::pair{"state", "\"lit\""},
                                    {"link", "\"up\""},
                                    {"fault", "\"none\""},
                                    {"actual_brightness", "700"},
                                    {"power_on_count", "1"},
                                    {"local_dimming", "null"}}) {
    EXPECT_EQ(field(json, name), value);
  }
  EXPECT_THAT(panelctl("status"), Says("\npanel1\n  model                T850QVN03.4\n"));
}

TEST(Status, WatchFollowsFaultsBrightnessAndARebind) {
  Board board(kS500);
  const Process watch("exec panelctl status --watch", kNobody);
  ASSERT_TRUE(prints_soon(watch, "state=off"));
  {
    const Display display = board.light();
    EXPECT_TRUE(prints_soon(watch, "state=lit"));
    board.set_brightness(333);
    EXPECT_TRUE(prints_soon(watch, " brightness=333"));
    EXPECT_TRUE(prints_soon(watch, " actual_brightness=333")) << watch.out();
    board.set_link(Link::kBrokenUntilPowerCycle);
    EXPECT_TRUE(prints_soon(watch, "link_loss_count=1"));
  }
  unbind("panel");
  EXPECT_TRUE(prints_soon(watch, "state=unbound"));
  bind("panel-vbyone", "panel");
  sleep_ms(500);
  EXPECT_THAT(watch.out().substr(watch.out().find("unbound")), HasSubstr("model=S500DJ2-KS5"));
}

TEST(Status, WatchShowsAValueThatGoesAway) {
  Board board(kS500);
  ASSERT_EQ(board.light().off(), 0);  // which makes the connector known
  const Process watch("exec panelctl status --watch");
  ASSERT_TRUE(prints_soon(watch, " connector=card", 10'000));
  unbind("encoder");
  EXPECT_TRUE(prints_soon(watch, " connector=-", 10'000)) << watch.out();
}

TEST(Status, WatchSleepsWhileNothingChanges) {
  Board board(kS500);
  const Display display = board.light();
  Process watch("exec panelctl status --watch --json");
  sleep_ms(2000);
  const std::string usage = fmt::format("grep ctxt_switches /proc/{}/status", watch.pid());
  const std::string before = must_run(usage);
  sleep_ms(60'000);
  EXPECT_EQ(must_run(usage), before);
  EXPECT_TRUE(watch.running());
  ASSERT_EQ(lines_of(watch.out()).size(), 1);
  EXPECT_EQ(field(watch.out(), "state"), "\"lit\"");
}

}  // namespace
}  // namespace vbyone::test
