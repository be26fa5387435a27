// SPDX-License-Identifier: GPL-2.0-only
#include "cli/suggestion.hpp"

#include <fmt/core.h>

#include <array>

#include "support/spelling.hpp"
#include "support/text.hpp"

namespace vbyone::cli {
namespace {

// What other tools call the same job.
constexpr auto kSynonyms = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"store", "vcom save"},
    {"burn", "vcom save"},
    {"program", "vcom save"},
    {"write", "vcom set"},
    {"read", "vcom get"},
    {"reset", "vcom revert"},
    {"restore", "vcom revert"},
    {"loop", "vcom line"},
    {"report", "vcom summary"},
    {"export", "vcom summary"},
    {"log", "vcom summary"},
    {"help", "--help"},
    {"version", "--version"},
});

std::string last_word(const std::string& name) { return name.substr(name.rfind(' ') + 1); }

std::optional<std::string> guess_command(const std::string& group, const std::string& typed,
                                         const std::vector<std::string>& commands) {
  for (const auto& [synonym, command] : kSynonyms) {
    if (equals_ignoring_case(synonym, typed)) return std::string(command);
  }
  // The group's own verbs first, so that they win a tie.
  std::vector<std::string> names;
  for (const bool is_own : {true, false}) {
    for (const std::string& name : commands) {
      if ((name == (group.empty() ? "" : group + " ") + last_word(name)) == is_own)
        names.push_back(name);
    }
  }
  std::vector<std::string> verbs;
  verbs.reserve(names.size());
  for (const std::string& name : names) verbs.push_back(last_word(name));
  const auto verb = nearest_word(typed, verbs);
  for (const std::string& name : names) {
    if (verb == last_word(name)) return name;
  }
  return std::nullopt;
}

}  // namespace

std::string explain_unknown_command(const std::string& group, const std::string& typed,
                                    const std::vector<std::string>& commands,
                                    const std::string& hint) {
  const auto meant = guess_command(group, typed, commands);
  return fmt::format("there is no command '{}{}{}'{}", group, group.empty() ? "" : " ",
                     printable(typed),
                     meant ? fmt::format(". Did you mean 'panelctl {}'?", *meant) : "; " + hint);
}

std::string explain_unknown_option(const std::string& typed,
                                   const std::vector<std::string>& options,
                                   const std::string& hint) {
  const std::string name = typed.substr(0, typed.find('='));
  const auto meant = nearest_word(name, options);
  return fmt::format("there is no option '{}'{}", printable(name),
                     meant ? fmt::format(". Did you mean '{}'?", *meant) : "; " + hint);
}

}  // namespace vbyone::cli
