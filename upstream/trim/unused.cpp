// SPDX-License-Identifier: GPL-2.0-only
#include <algorithm>
#include <map>

#include "trim.hpp"

namespace vbyone::upstream {
namespace {

// A name is in use in the files that mention it, if a use of a macro such as module_init() leads
// to that mention.
using Users = std::map<std::string, std::set<const Source*>>;

bool is_used(const Source& source, const Item& item, Users& users, const LeftOut& left_out) {
  const Statement& first = source.statements[item.begin];
  if (first.code.starts_with("EXPORT_SYMBOL")) {
    return std::ranges::any_of(users[first.words().at(1)], [&](const Source* user) {
      return is_listed(left_out.importers, user->path);
    });
  }
  return item.defines.empty() || std::ranges::any_of(item.defines, [&](const std::string& name) {
           return item.local ? users[name].contains(&source) : !users[name].empty();
         });
}

// Returns whether it learnt anything.
bool add_uses(const Source& source, const Item& item, Users& users) {
  bool added = false;
  for (std::size_t i = item.begin; i < item.end; ++i) {
    for (const std::string& word : source.statements[i].words()) {
      added |= users[word].insert(&source).second;
    }
  }
  return added;
}

}  // namespace

void remove_unused(std::vector<Source>& sources, const std::vector<Source>& whole,
                   const LeftOut& left_out) {
  Users users;
  for (const Source& source : whole) add_uses(source, {0, source.statements.size(), {}}, users);

  std::map<const Source*, std::vector<Item>> items;
  for (const Source& source : sources) items[&source] = source.items();
  for (bool added = true; added;) {
    added = false;
    for (const Source& source : sources) {
      for (const Item& item : items[&source]) {
        if (is_used(source, item, users, left_out)) added |= add_uses(source, item, users);
      }
    }
  }

  for (Source& source : sources) {
    for (const Item& item : std::vector(items[&source].rbegin(), items[&source].rend())) {
      if (!is_used(source, item, users, left_out)) source.erase(item.begin, item.end);
    }
    // A type that is declared ahead, and then not mentioned.
    for (std::size_t i = source.statements.size(); i-- > 0;) {
      const Statement& ahead = source.statements[i];
      const std::vector<std::string> words = ahead.words();
      if (words.size() != 2 || ahead.code != "struct " + words[1] + ';') continue;
      const auto mentions = [&](const Statement& other) {
        return std::ranges::count(other.words(), words[1]) > 0;
      };
      if (std::ranges::count_if(source.statements, mentions) == 1) source.erase(i, i + 1);
    }
  }
}

}  // namespace vbyone::upstream
