// SPDX-License-Identifier: GPL-2.0-only
// No script fails without a word.
#include <gmock/gmock.h>

#include "unit/scripts/shell.hpp"

namespace vbyone::scripts {
namespace {

using testing::AllOf;
using testing::HasSubstr;

using Failure = ShellTest;

TEST_F(Failure, OfASilentCommandNamesItOnce) {
  for (const char* script :
       {"grep needle /dev/null", "found=$(grep needle /dev/null | sort)",
        "fill() { found=$(grep needle /dev/null); }; provide $CACHE/a b c fill"}) {
    const Outcome outcome = bash(std::string(". scripts/common.sh\n") + script + "\necho went on");
    EXPECT_EQ(outcome.status, 1) << script;
    EXPECT_EQ(outcome.out, "") << script;
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("grep needle /dev/null"), HasSubstr("script, line 2"),
                                   HasSubstr("try again")));
    EXPECT_EQ(outcome.err.find("status"), outcome.err.rfind("status")) << outcome.err;
  }
}

TEST_F(Failure, ThatWasExplainedIsNotExplainedAgain) {
  const Outcome outcome = bash(
      ". scripts/common.sh; inner() { die no such thing; }; outer() { x=$(inner); }; y=$(outer)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.err, "script: no such thing\n");
}

TEST_F(Failure, ThatAScriptExpectsIsSilent) {
  const Outcome outcome = bash(R"sh(. scripts/common.sh
    mapfile -t none < <(grep needle /dev/null)
    for word in $(grep needle /dev/null); do echo "$word"; done
    grep needle /dev/null || echo fine)sh");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out + outcome.err, "fine\n");
}

TEST_F(Failure, LeavesNothingHalfMadeInTheCache) {
  EXPECT_EQ(bash(". scripts/common.sh; fill() { false; }; cached thing key fill").status, 1);
  EXPECT_THAT(bash(". scripts/common.sh; fill() { :; }; cached thing key fill").err,
              HasSubstr("PREPARE thing"));
}

// A bare `set -e` stops with no message. The guest's scripts set a trap of their own.
TEST_F(Failure, IsReportedByEveryScriptThatStopsAtOne) {
  const Outcome outcome = bash(R"sh(grep -rlE '^set -[a-zA-Z]*e' .ci scripts tests userspace |
    xargs grep -LE '^trap .*(ERR|status.*EXIT)$')sh");
  EXPECT_EQ(outcome.out + outcome.err, "") << "source scripts/failure.sh in place of `set -e`";
}

}  // namespace
}  // namespace vbyone::scripts
