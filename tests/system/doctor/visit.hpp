// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gmock/gmock.h>

#include <sstream>

#include "harness/board.hpp"

namespace vbyone::test {

using testing::HasSubstr;
using Lines = std::vector<std::string>;

// One run of `panelctl doctor`, read as a user would read it.
struct Visit {
  explicit Visit(const std::string& arguments = {}, std::optional<uid_t> user = {})
      : result(run("exec panelctl doctor " + arguments, user)) {
    EXPECT_EQ(result.err, "");
    std::istringstream lines(result.out);
    bool has_problem = false;
    bool is_past_findings = false;
    for (std::string line; std::getline(lines, line);) {
      has_problem |= line.starts_with("PROBLEM: ");
      if (line.starts_with("PROBLEM: ") || line.starts_with("WARNING: ")) findings.push_back(line);
      is_past_findings |= line.starts_with("IF IT IS DARK: ");
      if (!findings.empty() && !is_past_findings && line.starts_with(std::string(11, ' '))) {
        command = line;
      }
    }
    EXPECT_EQ(result.status, has_problem ? 1 : 0) << result;
    std::istringstream stream(result.out);
    for (std::string word; stream >> word;) words += word + ' ';
  }

  // Does as the doctor says.
  void take_the_cure() const {
    ASSERT_NE(command, "") << result;
    must_run(command);
    coldplug();
  }

  Result result;
  Lines findings;       // the heading of each
  std::string command;  // of the last that has one
  std::string words;    // the whole report, unwrapped
};

// A board that is wrongly described may break any rule.
class WrongBoard : public Board {
 public:
  explicit WrongBoard(const Tree& tree) : Board(tree) { judge.allow_any_broken(); }
};

// Every board has the same device names, so an earlier one's complaints are dismissed.
class Doctor : public testing::Test {
 protected:
  void SetUp() override { must_run("modprobe i2c-dev && dmesg -c >/dev/null"); }
};

}  // namespace vbyone::test
