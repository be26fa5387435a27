// SPDX-License-Identifier: GPL-2.0-only
// Follows docs/guides/tune-cells.md, on the board that `make shell` gives it.
#include <cctype>
#include <span>

#include "pty.hpp"
#include "system/vcom/helpers.hpp"

namespace vbyone::test {
namespace {

constexpr std::string_view kEndOfPrompt = "(q ends): ";

struct GuideStep {
  std::string command;
  std::vector<std::string> output;  // "..." stands for any lines
};

std::vector<GuideStep> steps_of(const std::string& guide) {
  std::vector<GuideStep> steps;
  bool is_in_console = false;
  for (const std::string& line : lines_of(guide)) {
    if (line.starts_with("```")) {
      is_in_console = line == "```console";
    } else if (is_in_console && line.starts_with("$ ")) {
      steps.push_back({line.substr(2), {}});
    } else if (is_in_console) {
      steps.back().output.push_back(line);
    }
  }
  return steps;
}

// The sensor has noise, so what follows a decimal point is left out.
std::string without_fractions(const std::string& line) {
  std::string kept;
  for (const char character : line) {
    if (std::isdigit(character) == 0 || !kept.ends_with('.')) kept += character;
  }
  return kept.erase(kept.find_last_not_of(" \r") + 1);
}

bool fits(std::span<const std::string> shown, std::span<const std::string> guide) {
  if (guide.empty()) return shown.empty();
  if (guide[0] == "...") {
    return fits(shown, guide.subspan(1)) || (!shown.empty() && fits(shown.subspan(1), guide));
  }
  return !shown.empty() && without_fractions(shown[0]) == without_fractions(guide[0]) &&
         fits(shown.subspan(1), guide.subspan(1));
}

TEST(Guide, EachCommandPrintsWhatItSays) {
  const std::vector<GuideStep> steps = steps_of(read_file("/tmp/tune-cells.md"));
  ASSERT_GE(steps.size(), 5);
  Tree tree = Tree::with_photodiode("");
  tree.display.set("fbdev");
  Board board(with_i2c_dev(tree));
  ASSERT_TRUE(board.wait_lit());
  must_run("mkdir /tmp/guide");
  for (const auto& [command, output] : steps) {
    SCOPED_TRACE(command);
    Pty terminal;
    Process process(fmt::format("cd /tmp/guide; exec {} <>{} >&0 2>&0", command, terminal.path()));
    for (const std::string& line : output) {
      const size_t prompt = line.find(kEndOfPrompt);
      if (prompt == std::string::npos) continue;
      ASSERT_TRUE(terminal.shows(kEndOfPrompt, 30'000));
      terminal.type(line.substr(prompt + kEndOfPrompt.size()) + '\r');
    }
    EXPECT_EQ(process.wait().status, 0);
    EXPECT_TRUE(fits(lines_of(terminal.all()), output)) << terminal.all();
  }
}

}  // namespace
}  // namespace vbyone::test
