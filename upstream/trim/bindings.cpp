// SPDX-License-Identifier: GPL-2.0-only
// By lines and their indentation, as a library would not give back the layout.
#include <algorithm>
#include <regex>

#include "trim.hpp"

namespace vbyone::upstream {
namespace {

// A key, a line of an example, an entry of a list, or a reference to a file.
bool is_left_out(const std::string& line, const LeftOut& left_out) {
  static const std::regex property(R"(^ *(?:- )?["']?([^\s"':]+)["']?(?::| =|;|$))");
  static const std::regex reference(R"(- \$ref: (.*)#$)");
  std::smatch found;
  if (std::regex_search(line, found, reference)) {
    return std::ranges::any_of(left_out.files, [&](const std::string& file) {
      return file.ends_with('/' + found.str(1));
    });
  }
  return std::regex_search(line, found, property) && is_listed(left_out.properties, found[1]);
}

// Of the first line from `at` on that is not blank.
std::size_t indent_at(const std::vector<std::string>& lines, std::size_t at) {
  while (at < lines.size() && lines[at].empty()) ++at;
  return at < lines.size() ? lines[at].find_first_not_of(' ') : 0;
}

}  // namespace

std::string trim_binding(const std::string& yaml, const LeftOut& left_out) {
  std::vector<std::string> lines = split_lines(yaml);
  // From the end, so that a key is seen after all that is under it has gone.
  for (std::size_t at = lines.size(); at-- > 1;) {
    const std::size_t indent = indent_at(lines, at);
    const bool emptied = lines[at].ends_with(':') && indent_at(lines, at + 1) <= indent;
    if (!emptied && !is_left_out(lines[at], left_out)) continue;

    std::size_t end = at + 1;
    while (indent_at(lines, end) > indent) ++end;
    if (end < lines.size() && lines[end].empty() &&
        (lines[at - 1].empty() || lines[at - 1].ends_with(':'))) {
      ++end;
    }
    lines.erase(lines.begin() + static_cast<long>(at), lines.begin() + static_cast<long>(end));
  }
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

}  // namespace vbyone::upstream
