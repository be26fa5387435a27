// SPDX-License-Identifier: GPL-2.0-only
// Follows docs/guides/run-a-fleet.md.
#include "system/vcom/guide.hpp"

#include "system/clients/weston.hpp"
#include "system/fleet/systemd.hpp"

namespace vbyone::test {
namespace {

constexpr const char* kGuide = "/tmp/run-a-fleet.md";

// The first block of commands for a real sign that has this text.
std::string guide_block(const std::string& text) {
  const std::string guide = read_file(kGuide);
  const std::string opening = "```sh\n";
  for (size_t start = 0; (start = guide.find(opening, start)) != guide.npos;) {
    start += opening.size();
    std::string block = guide.substr(start, guide.find("```", start) - start);
    if (block.find(text) != block.npos) return block;
  }
  throw Error("the guide has no commands with " + text);
}

class FleetGuide : public testing::Test {
  void SetUp() override { Systemd::install(); }
};

TEST_F(FleetGuide, EachCommandPrintsWhatItSays) {
  const std::vector<GuideStep> steps = steps_of(read_file(kGuide));
  ASSERT_GE(steps.size(), 10);
  Board board(Tree::with_console(kP650));
  ASSERT_TRUE(board.wait_lit());
  for (const auto& [command, output] : steps) {
    const Result result = run("BOARD=" + board.board_path("") + "; " + command);
    EXPECT_EQ(result.status, 0) << command;
    EXPECT_TRUE(fits(lines_of(result.out + result.err), output)) << command << '\n' << result;
  }
}

TEST_F(FleetGuide, OpeningHoursSwitchASignUnderWeston) {
  Board board(kS500);
  Weston weston;
  ASSERT_TRUE(board.wait_lit(kWestonTimeout)) << weston.err();
  const auto seconds_past = [](int hour) { return time(nullptr) % 86400 - hour * 3600L; };
  {
    const Systemd boot;
    must_run("date -s 21:59:50");
    boot.run(guide_block("opening-hours.timer"));
    ASSERT_TRUE(board.wait_for(Wire::kVdd, false, 90'000));
    EXPECT_THAT(seconds_past(22), testing::AllOf(testing::Ge(0), testing::Le(leeway(2))));
  }

  // After a power cut at night, the driver comes up lit.
  must_run("panelctl on; date -s 03:00:00");
  const Systemd boot;
  ASSERT_TRUE(board.wait_for(Wire::kVdd, false));
  sleep_ms(1000);
  must_run("date -s 06:59:55");
  ASSERT_TRUE(board.wait_lit(90'000));
  EXPECT_THAT(seconds_past(7), testing::AllOf(testing::Ge(0), testing::Le(leeway(3))));
  sleep_ms(1000);
  must_run("date -s 23:00:00");
  EXPECT_TRUE(board.wait_for(Wire::kVdd, false)) << "the clock was set";

  EXPECT_TRUE(weston.running()) << weston.err();
  weston.signal(SIGTERM);
  EXPECT_EQ(weston.wait().status, 0);
}

TEST_F(FleetGuide, NodeExporterServesTheMetrics) {
  Tree tree(kS500);
  tree.panel.set("label", R"("Gate \"7\"} 1\n\\ \xff")");
  Board board(tree);
  const Display display = board.light();
  const Systemd boot;
  boot.run(guide_block("panelctl-metrics.timer"));
  const Process exporter(
      boot.inside("exec prometheus-node-exporter --web.listen-address=127.0.0.1:9100 "
                  "--collector.disable-defaults --collector.textfile"));
  const auto scrape = [] { return run("wget -qO- http://127.0.0.1:9100/metrics").out; };
  ASSERT_TRUE(wait_until([&] { return scrape().find("vbyone_panels 1") != std::string::npos; },
                         30'000, 2000))
      << exporter.err();
  const std::string before = scrape();
  EXPECT_EQ(sample(before, "node_textfile_scrape_error"), 0);
  EXPECT_THAT(before, testing::ContainsRegex("node_textfile_mtime_seconds.file=\".*vbyone.prom\""));
  EXPECT_THAT(before, HasSubstr(R"(vbyone_state{label="Gate \"7\"} 1\\x0a\\ )"
                                "\ufffd"
                                R"(",model="S500DJ2-KS5",panel="panel",state="lit"} 1)"));

  board.set_link(Link::kBrokenUntilPowerCycle);
  board.set_brightness(700);
  sleep_ms(32'000);
  const std::string after = scrape();
  EXPECT_EQ(sample(after, "vbyone_link_losses_total"), 1);
  EXPECT_EQ(sample(after, "vbyone_link_recoveries_total"), 1);
  EXPECT_EQ(sample(after, "vbyone_power_ons_total"), 2);
  EXPECT_EQ(sample(after, "vbyone_brightness_level"), 700);
  EXPECT_EQ(sample(after, "vbyone_rated_led_life_seconds"), 30'000 * 3600);
  EXPECT_GT(sample(after, "vbyone_lit_seconds_total"), sample(before, "vbyone_lit_seconds_total"));
}

}  // namespace
}  // namespace vbyone::test
