// SPDX-License-Identifier: GPL-2.0-only
// What `make demo` and `make shell` show, which is the first that a newcomer sees.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

#include "harness/process.hpp"
#include "support/sysfs.hpp"

namespace vbyone::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::vector<std::string> boards() {
  std::vector<std::string> names;
  for (const auto& file : list_folder(VBYONE_ROOT "/tests/board/root/usr/share/vbyone/demo")) {
    names.push_back(file.filename());
  }
  return names;
}

class Present : public testing::TestWithParam<std::string> {
 protected:
  static Result present(const std::string& what, const std::string& command = {}) {
    const char* kernel = std::getenv("KERNEL");
    const std::string folder =
        fmt::format("{}/present-tests/{}-{}", kernel ? kernel : "6.12", what, GetParam());
    return run(fmt::format("cd '{}' && exec tests/board/present {} P650QVF03.0 {} {} '{}'",
                           VBYONE_ROOT, what, GetParam(), folder, command));
  }
};

TEST_P(Present, TheDemoLightsThePanelByTheRulesAndStoresACode) {
  const Result demo = present("demo");
  EXPECT_EQ(demo.status, 0) << demo.out << demo.err;
  EXPECT_THAT(demo.out, HasSubstr("BLON on"));
  EXPECT_THAT(demo.out, HasSubstr("PASS: 0 broken"));
  EXPECT_THAT(demo.out, HasSubstr("live code 70, stored code 70, stores so far 1"));
}

TEST_P(Present, TheShellOpensOnALitPanel) {
  const Result shell = present("shell", "panelctl list --json");
  EXPECT_EQ(shell.status, 0) << shell.out << shell.err;
  EXPECT_THAT(shell.out, HasSubstr("The panel is lit."));
  EXPECT_THAT(shell.out, HasSubstr(R"("state":"lit")"));
  EXPECT_THAT(shell.out, Not(HasSubstr("No such file")));
}

INSTANTIATE_TEST_SUITE_P(Boards, Present, testing::ValuesIn(boards()),
                         [](const auto& board) { return board.param; });

}  // namespace
}  // namespace vbyone::test
