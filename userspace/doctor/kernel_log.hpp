// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <vector>

#include "doctor/files.hpp"

namespace vbyone::doctor {

// The warnings and errors that dmesg would show. Reading them takes nothing away.
class KernelLog {
 public:
  struct Line {
    double seconds;
    std::string text;

    // Whether the device or module of this name is the line's speaker, or its failed probe.
    bool concerns(const std::string& name) const;
  };

  explicit KernelLog(const fs::path& kmsg);

  bool readable() const { return readable_; }
  const std::vector<Line>& lines() const { return lines_; }
  // The text of each line that concerns it, oldest first.
  std::vector<std::string> about(const std::string& name) const;

 private:
  void add(const std::string& record);

  bool readable_ = false;
  std::vector<Line> lines_;
};

}  // namespace vbyone::doctor
