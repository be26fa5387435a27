// SPDX-License-Identifier: GPL-2.0-only
// The commands in a guide's console blocks, and what it says that they print.
#pragma once

#include <cctype>
#include <span>

#include "system/vcom/helpers.hpp"

namespace vbyone::test {

struct GuideStep {
  std::string command;
  std::vector<std::string> output;  // "..." stands for any lines
};

inline std::vector<GuideStep> steps_of(const std::string& guide) {
  std::vector<GuideStep> steps;
  bool is_in_console = false;
  for (const std::string& line : lines_of(guide)) {
    if (line.starts_with("```")) {
      is_in_console = line == "```console";
    } else if (is_in_console && line.starts_with("$ ")) {
      steps.push_back({line.substr(2), {}});
    } else if (is_in_console) {
      steps.back().output.push_back(line);
    }
  }
  return steps;
}

// Sensors and times have noise, so what follows a decimal point is left out.
inline std::string without_fractions(const std::string& line) {
  std::string kept;
  for (const char character : line) {
    if (std::isdigit(character) == 0 || !kept.ends_with('.')) kept += character;
  }
  return kept.erase(kept.find_last_not_of(" \r") + 1);
}

inline bool fits(std::span<const std::string> shown, std::span<const std::string> guide) {
  if (guide.empty()) return shown.empty();
  if (guide[0] == "...") {
    return fits(shown, guide.subspan(1)) || (!shown.empty() && fits(shown.subspan(1), guide));
  }
  return !shown.empty() && without_fractions(shown[0]) == without_fractions(guide[0]) &&
         fits(shown.subspan(1), guide.subspan(1));
}

}  // namespace vbyone::test
