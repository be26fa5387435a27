// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace vbyone::doctor {

// A problem keeps the screen black or breaks the datasheet. A warning does neither.
enum class Severity { kProblem, kWarning };

struct Finding {
  std::string id;    // listed in docs/doctor.md
  std::string node;  // its path in the device tree, if it is about one
  std::string cause;
  std::string cure;
  std::string command = {};  // that carries the cure out, if one can
  Severity severity = Severity::kProblem;

  bool operator==(const Finding&) const = default;
};

using Findings = std::vector<Finding>;
using Facts = std::vector<std::pair<std::string, std::string>>;

std::ptrdiff_t count_problems(const Findings& findings);

struct Diagnosis {
  Facts system;
  std::vector<Facts> panels;
  std::vector<std::string> kernel_log;
  Findings findings;
  // Of the panels that are lit for all that the kernel knows. Their severity means nothing.
  Findings blind_spots;

  bool healthy() const { return count_problems(findings) == 0; }
};

// One word of a shell command, whatever it holds.
std::string shell_word(const std::string& text);
// As in "echo 0 > /sys/class/backlight/panel/bl_power".
std::string command_to_write(const std::string& value, const std::string& file);

}  // namespace vbyone::doctor
