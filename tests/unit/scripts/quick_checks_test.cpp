// SPDX-License-Identifier: GPL-2.0-only
// What `make check` chooses to run, and that it names what it leaves out.
#include <gmock/gmock.h>

#include "unit/scripts/shell.hpp"

namespace vbyone::scripts {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

class QuickChecks : public ShellTest {
 protected:
  // In a tree with one commit on main, whose run-checks only prints what it was given.
  Outcome after(const std::string& change) const {
    return bash(R"sh(unset BASE FILES KERNEL_SOURCE "${!GIT_@}"
      export GIT_CONFIG_GLOBAL=/dev/null
      commit() { git add -A && git -c user.name=test -c user.email=test@invalid commit -qm change; }
      mkdir -p $CACHE/tree/{scripts,drivers/core}
      cp scripts/{common.sh,failure.sh,lint,quick-checks} $CACHE/tree/scripts
      cd $CACHE/tree
      install <(echo 'echo "$* on [$FILES]"') scripts/run-checks
      touch drivers/core/old.c old.cpp
      git init -qb main && commit
      )sh" + change +
                "\nscripts/quick-checks test-unit-slow test-unit-quick");
  }
};

TEST_F(QuickChecks, LintNothingInACleanTree) {
  const Outcome outcome = after("");
  EXPECT_THAT(outcome.out, EndsWith("\ntest-unit-quick on []\n"));
  EXPECT_THAT(outcome.out, testing::ContainsRegex("Left to 'make test':.* test-unit-slow"));
}

TEST_F(QuickChecks, LintWhatABranchHasCommittedEditedOrAdded) {
  const Outcome outcome = after(R"(git checkout -qb topic; touch committed.md; commit
      echo >old.cpp; touch new.md; rm drivers/core/old.c)");
  EXPECT_THAT(
      outcome.out,
      EndsWith("\nlint-format lint-spdx test-unit-quick on [committed.md old.cpp new.md]\n"));
}

TEST_F(QuickChecks, NameCheckpatchAsLeftOutWhileItIsNotInTheCache) {
  const Outcome outcome = after("echo >drivers/core/old.c");
  EXPECT_THAT(outcome.out, HasSubstr("Left to 'make test': lint-checkpatch"));
  EXPECT_THAT(outcome.out, HasSubstr("\nlint-layers lint-spdx test-unit-quick on"));
}

TEST_F(QuickChecks, RunCheckpatchFromTheCache) {
  write("kernel-source-0/scripts/checkpatch.pl", "");
  write("kernel-source-0.done", "");
  const Outcome outcome = after("echo >drivers/core/old.c");
  EXPECT_THAT(outcome.out, Not(HasSubstr("Left to 'make test': lint-checkpatch")));
  EXPECT_THAT(outcome.out, HasSubstr("lint-checkpatch test-unit-quick on [drivers/core/old.c]"));
}

TEST_F(QuickChecks, LintEveryFileWhereThereIsNoHistory) {
  EXPECT_THAT(after("rm -rf .git").out,
              EndsWith("\nlint-format lint-layers lint-shell lint-spdx test-unit-quick on []\n"));
}

TEST_F(QuickChecks, RefuseAnUnknownBase) {
  const Outcome outcome = after("export BASE=nowhere");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("there is no commit 'nowhere'"));
}

}  // namespace
}  // namespace vbyone::scripts
