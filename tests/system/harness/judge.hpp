// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <set>
#include <string>
#include <vector>

#include "harness/recording.hpp"
#include "harness/tree.hpp"
#include "trace/options.hpp"
#include "trace/report/text.hpp"
#include "trace/result.hpp"

namespace vbyone::test {

// Holds one slot's recording to the datasheet. Rules go by their ids, such as "video-to-light".
class Judge {
 public:
  explicit Judge(const Wiring& wiring);

  // For a tree that overrides a delay.
  Judge& limit(const std::string& rule, Ms value);
  // These rules must be broken, for a board that cannot keep them.
  Judge& expect_broken(const std::set<std::string>& rules);
  // These may be. Say why.
  Judge& allow_broken(const std::set<std::string>& rules);
  // For a board that is miswired on purpose, or whose drivers are not ours.
  void allow_any_broken() { allows_any_ = true; }

  trace::Report report(const Recording& recording) const;
  // Saves the recording as `vcd_file`, and fails the running test unless the verdict is as told.
  void enforce(const Recording& recording, const std::string& vcd_file) const;

  std::string model;
  trace::Options options;

 private:
  std::vector<Wire> wires_;
  std::set<std::string> expected_, allowed_;
  bool allows_any_ = false;
};

}  // namespace vbyone::test
