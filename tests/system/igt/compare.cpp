// SPDX-License-Identifier: GPL-2.0-only
// IGT's KMS tests on our drivers, and on mainline's as a control.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>
#include <regex>
#include <sstream>

#include "harness/board.hpp"

namespace vbyone::test {
namespace {

// From "kms_atomic@plane-invalid-params" to SUCCESS, SKIP, FAIL or CRASH.
using Outcomes = std::map<std::string, std::string>;

constexpr int kIgtSkipped = 77;

// `entry` is a program, or PROGRAM@PATTERN for some of its subtests. The exit status counts too,
// since some programs have no subtests and any can die early.
void run_program(const std::string& entry, const std::string& side, Outcomes& outcomes) {
  const std::string name = entry.substr(0, entry.find('@'));
  const std::string choice =
      name == entry ? "" : fmt::format("--run-subtest '{}'", entry.substr(name.size() + 1));
  const Result result =
      run(fmt::format("LD_LIBRARY_PATH=/tmp/igt/lib exec /tmp/igt/tests/{} {} 2>&1", name, choice));
  write_file(fmt::format("/out/{}.{}.log", name, side), result.out);

  static const std::regex verdict("^Subtest ([^ ]+): ([A-Z]+)");
  const std::size_t before = outcomes.size();
  std::istringstream lines(result.out);
  std::smatch found;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("Subtest ") && std::regex_search(line, found, verdict)) {
      outcomes[name + '@' + found.str(1)] = found.str(2);
    }
  }
  if (outcomes.size() == before || result.status >= 128) {
    outcomes[name] = result.status == 0             ? "SUCCESS"
                     : result.status == kIgtSkipped ? "SKIP"
                                                    : "FAIL";
  }
}

Outcomes run_all(const std::string& side) {
  Outcomes outcomes;
  std::istringstream list(read_file("/tmp/igt/list"));
  for (std::string line; std::getline(list, line);) {
    if (!line.starts_with("kms_")) continue;
    fmt::print("{}: {}\n", side, line);
    run_program(line, side, outcomes);
  }
  std::map<std::string, int> counts;
  std::string table;
  for (const auto& [name, outcome] : outcomes) {
    ++counts[outcome];
    table += fmt::format("{} {}\n", name, outcome);
  }
  write_file(fmt::format("/out/{}.txt", side), table);
  for (const auto& [outcome, count] : counts) fmt::print("{}: {} {}\n", side, count, outcome);
  return outcomes;
}

void print_verdict(const Board& board, const std::string& side) {
  const Recording seen = board.recording();
  fmt::print("{}: 12 V came on {} times and BLON {} times; {} rules broken\n", side,
             seen.rises(Wire::kVdd).size(), seen.rises(Wire::kBlon).size(),
             board.judge.report(seen).ids(trace::Verdict::kBroken).size());
}

Outcomes run_on_ours() {
  const Board board(kP650);
  Outcomes outcomes = run_all("vbyone");
  print_verdict(board, "vbyone");
  EXPECT_THAT(board.recording().rises(Wire::kVideo), testing::Not(testing::IsEmpty()));
  return outcomes;
}

Outcomes run_on_mainline() {
  Tree tree(kP650);
  tree.use_mainline_drivers();
  Board board(tree);
  board.judge.allow_any_broken();
  Outcomes outcomes = run_all("mainline");
  // So that the count covers the last switching off.
  write_file(fmt::format("{}/prune", kBoardFolder), "1");
  print_verdict(board, "mainline");
  return outcomes;
}

TEST(Igt, NothingFailsOnlyWithOurDriversAndTheRecordingIsLegal) {
  Outcomes ours = run_on_ours();
  Outcomes control = run_on_mainline();
  const auto failed = [](const std::string& outcome) {
    return !outcome.empty() && outcome != "SUCCESS" && outcome != "SKIP";
  };
  int passed = 0;
  for (const auto& [name, outcome] : control) {
    if (outcome != "SUCCESS") continue;
    ++passed;
    EXPECT_EQ(ours[name], outcome) << name;
  }
  EXPECT_GT(passed, 0) << "IGT did not run: see its logs";
  for (const auto& [name, outcome] : ours) {
    EXPECT_TRUE(!failed(outcome) || failed(control[name])) << name << ": " << outcome;
  }
}

}  // namespace
}  // namespace vbyone::test
