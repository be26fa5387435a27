// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/diagnosis.hpp"

#include <algorithm>
#include <cctype>

namespace vbyone::doctor {

std::ptrdiff_t count_problems(const Findings& findings) {
  return std::count_if(findings.begin(), findings.end(), [](const Finding& finding) {
    return finding.severity == Severity::kProblem;
  });
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("-_.,:/@+").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

std::string command_to_write(const std::string& value, const std::string& file) {
  return "echo " + shell_word(value) + " > " + shell_word(file);
}

}  // namespace vbyone::doctor
