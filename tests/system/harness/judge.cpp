// SPDX-License-Identifier: GPL-2.0-only
#include "harness/judge.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "trace/check.hpp"

namespace vbyone::test {
namespace {

trace::Report check(std::istream& vcd, const Judge& judge) {
  trace::Report report = trace::check_stream(vcd, "the recording", judge.model, judge.options);
  // Otherwise a supply that chatters would be put down to the instrument.
  EXPECT_TRUE(report.exact) << "the recording does not say that its edges are exact";
  return report;
}

}  // namespace

Judge::Judge(const Wiring& wiring)
    : model(wiring.model.name), wires_(connector_wires(wiring.model)) {
  // A board that cannot see LOCKN counts from the start of video.
  if (!wiring.panel.has("lock-gpios")) options.channels[trace::kLockn] = "";
}

Judge& Judge::limit(const std::string& rule, Ms value) {
  options.limits[rule] = value;
  return *this;
}

Judge& Judge::expect_broken(const std::set<std::string>& rules) {
  expected_.insert(rules.begin(), rules.end());
  return *this;
}

Judge& Judge::allow_broken(const std::set<std::string>& rules) {
  allowed_.insert(rules.begin(), rules.end());
  return *this;
}

trace::Report Judge::report(const Recording& recording) const {
  std::stringstream vcd;
  recording.write_vcd(vcd, wires_);
  return check(vcd, *this);
}

void Judge::enforce(const Recording& recording, const std::string& vcd_file) const {
  std::fstream vcd(vcd_file, std::ios::in | std::ios::out | std::ios::trunc);
  recording.write_vcd(vcd, wires_);
  ASSERT_TRUE(vcd.seekg(0)) << "cannot write " << vcd_file;

  const trace::Report verdict = check(vcd, *this);
  std::set<std::string> broken;
  for (const std::string& rule : verdict.ids(trace::Verdict::kBroken)) {
    if (expected_.contains(rule) || !(allows_any_ || allowed_.contains(rule))) broken.insert(rule);
  }
  EXPECT_EQ(broken, expected_) << "in " << vcd_file << ", which starts at "
                               << std::to_string(recording.start()) << " ms:\n"
                               << trace::to_text(verdict);
}

}  // namespace vbyone::test
