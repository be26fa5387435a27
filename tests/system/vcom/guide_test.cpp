// SPDX-License-Identifier: GPL-2.0-only
// Follows docs/guides/tune-cells.md, on the board that `make shell` gives it.
#include "system/vcom/guide.hpp"

#include "pty.hpp"

namespace vbyone::test {
namespace {

constexpr std::string_view kEndOfPrompt = "(q ends): ";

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
