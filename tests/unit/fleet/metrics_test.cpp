// SPDX-License-Identifier: GPL-2.0-only
// Prometheus's own promtool judges the text and the alerts.
#include "fleet/metrics.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdlib>

#include "fleet/replace_file.hpp"
#include "sign.hpp"
#include "support/fd.hpp"

namespace vbyone::fleet {
namespace {

class Scrape : public Sign {
 protected:
  void SetUp() override {
    Sign::SetUp();
    for (const auto& [file, text] : {std::pair{"state", "lit"},
                                     {"dark_reason", "none"},
                                     {"link", "up"},
                                     {"fault", "none"},
                                     {"standby", "0"},
                                     {"power_on_count", "1"},
                                     {"link_loss_count", "2"},
                                     {"link_recovery_count", "3"},
                                     {"fault_count", "4"},
                                     {"brightness_limit", "800"},
                                     {"backlight/panel/brightness", "900"},
                                     {"backlight/panel/max_brightness", "1023"}}) {
      write(std::string("panel/") + file, text);
    }
    count(4004);
  }

  std::string metrics() const { return format_metrics({panel()}, path("kept")); }

  testing::AssertionResult promtool(const std::string& arguments) const {
    const std::string command = "cd '" VBYONE_ROOT "' && build/promtool/promtool " + arguments +
                                " >" + path("said") + " 2>&1";
    if (std::system(command.c_str()) == 0) return testing::AssertionSuccess();
    return testing::AssertionFailure() << read("said");
  }

  testing::AssertionResult passes_promtool(const std::string& text) const {
    write("text", text);
    return promtool("check metrics <" + path("text"));
  }
};

TEST_F(Scrape, OfNoPanelOrOfSeveralPassesPromtool) {
  EXPECT_THAT(format_metrics({}, path("kept")), testing::EndsWith("\nvbyone_panels 0\n"));
  EXPECT_TRUE(passes_promtool(format_metrics({}, path("kept"))));

  copy(panel().folder(), path("second"), std::filesystem::copy_options::recursive);
  const std::string text = format_metrics(panel::find_panels(folder()), path("kept"));
  EXPECT_TRUE(passes_promtool(text));
  EXPECT_THAT(text, HasSubstr("\nvbyone_lit_seconds_total{panel=\"second\",model=\"S500DJ2-KS5\","
                              "label=\"\"} 2.002\n"));
  EXPECT_FALSE(passes_promtool(text + "vbyone_panels{label=\"\"\"} 1\n"));
}

TEST_F(Scrape, KeepsAnyLabelAsText) {
  using std::string_literals::operator""s;
  write("panel/of_node/label", "a\"} 1\nup{b=\"\\ \xff \xc3\xa4\0z"s);
  EXPECT_THAT(metrics(),
              HasSubstr("label=\"a\\\"} 1\\\\x0aup{b=\\\"\\\\ \ufffd \u00e4\\\\x00z\"}"));
  std::string every_byte;
  for (int byte = 0; byte < 256; ++byte) every_byte += static_cast<char>(byte);
  write("panel/of_node/label", every_byte + "\u2028\\");
  EXPECT_TRUE(passes_promtool(metrics()));
}

TEST_F(Scrape, LeavesOutTotalsThatItCannotKnow) {
  write("kept/panel.json", "{");
  testing::internal::CaptureStderr();
  const std::string text = metrics();
  EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("panel.json is damaged"));
  EXPECT_THAT(text, Not(HasSubstr("seconds_total")));
  EXPECT_THAT(text, testing::ContainsRegex("vbyone_unsaved_powered_seconds[^ ]* 4.004"));
  EXPECT_THAT(text, HasSubstr("\nvbyone_panels 1\n"));
}

TEST_F(Scrape, HasEachMetricThatAnAlertUses) {
  const std::string text = metrics();
  const std::string alerts =
      (std::ostringstream()
       << std::ifstream(VBYONE_ROOT "/userspace/packaging/fleet/alerts.yml").rdbuf())
          .str();
  int found = 0;
  for (size_t at = 0; (at = alerts.find("vbyone_", at)) != alerts.npos; ++at, ++found) {
    const size_t end = alerts.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", at);
    EXPECT_THAT(text, HasSubstr("# TYPE " + alerts.substr(at, end - at) + ' '));
  }
  EXPECT_GT(found, 8);
}

TEST_F(Scrape, RaisesEachAlertWhenItShould) {
  EXPECT_TRUE(promtool("test rules tests/unit/fleet/alerts-test.yml"));
}

TEST_F(Scrape, IsPublishedWholeAndThroughALink) {
  write("file", "old");
  std::filesystem::create_symlink(path("file"), path("link"));
  std::ifstream reader(path("file"));
  const mode_t mask = umask(077);
  publish_file(path("link"), "new");
  umask(mask);
  EXPECT_EQ(read("file"), "new");
  EXPECT_EQ(reader.get(), 'o');
  EXPECT_TRUE(std::filesystem::is_symlink(path("link")));
  EXPECT_EQ(std::filesystem::status(path("file")).permissions(), std::filesystem::perms(0644));
}

TEST_F(Scrape, ReplacesTheLastOneThroughALinkInSharedMemory) {
  const ScratchFolder memory("/dev/shm/");
  memory.write("file", "old");
  std::filesystem::create_symlink("file", memory.path("link"));
  publish_file(memory.path("link"), "new");
  EXPECT_EQ(memory.read("file"), "new");
}

TEST_F(Scrape, IsAddedToAFileThatTheCallerHasOpen) {
  for (const std::string descriptors : {"/dev/fd/", "/proc/self/fd/"}) {
    write("file", "old ");
    const Fd file = Fd::open(path("file"), O_WRONLY | O_APPEND);
    publish_file(descriptors + std::to_string(file.get()), "new");
    EXPECT_EQ(read("file"), "old new") << descriptors;
  }
}

}  // namespace
}  // namespace vbyone::fleet
