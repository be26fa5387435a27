// SPDX-License-Identifier: GPL-2.0-only
// Follows docs/guides/bring-up-a-board.md.
#include "system/vcom/guide.hpp"

#include "visit.hpp"

namespace vbyone::test {
namespace {

// On the board of `make shell`, and on one as the guide has it before its last step.
TEST_F(Doctor, EachCommandOfTheGuidePrintsWhatItSays) {
  for (const bool has_panel : {true, false}) {
    std::vector<GuideStep> steps = steps_of(read_file("/tmp/bring-up-a-board.md"));
    ASSERT_GE(steps.size(), 6);
    Tree tree = Tree::with_console(kS500);
    if (!has_panel) {
      tree.glass.set("never-locks");
      tree.panel.remove("lock-gpios").remove("backlight-fault-gpios");
      steps.pop_back();
    }
    const Board board(tree);
    ASSERT_TRUE(board.wait_lit());
    for (const auto& [command, output] : steps) {
      const Result result = run("cd /tmp; " + command);
      EXPECT_EQ(result.status, 0) << command << '\n' << result;
      EXPECT_TRUE(fits(lines_of(result.out + result.err), output)) << command << '\n' << result;
    }
  }
}

}  // namespace
}  // namespace vbyone::test
