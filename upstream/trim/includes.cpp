// SPDX-License-Identifier: GPL-2.0-only
#include <algorithm>
#include <map>

#include "trim.hpp"

namespace vbyone::upstream {
namespace {

// Whether `source` mentions anything that one of the kernel's headers itself defines.
bool needs(const Source& source, const std::string& header, const std::filesystem::path& folder) {
  static std::map<std::string, Names> known;
  const std::filesystem::path file = folder / header.substr(1, header.size() - 2);
  if (!known.contains(header) && exists(file)) {
    known[header] = Source(header + ".h", read_whole(file)).definitions();
  }
  // A plain word is more likely a variable's name.
  return std::ranges::any_of(source.words(), [&](const std::string& word) {
    return word.find('_') != std::string::npos && known[header].contains(word);
  });
}

// In order among those of its own folder. A new group goes after <linux/...>.
void add_include(Source& source, const std::string& header) {
  std::vector<Statement>& all = source.statements;
  const std::string line = "#include " + header;
  const std::string folder = header.substr(0, header.find('/') + 1);
  auto place = all.end();
  for (auto it = all.begin(); it != all.end(); ++it) {
    if (it->included() == header) return;
    if (!it->included().starts_with(folder)) continue;
    if (it->text < line) place = it + 1;
    if (place == all.end()) place = it;
  }
  if (place == all.end()) {
    place = std::ranges::find_if(all, [&](const Statement& statement) {
      return !statement.included().empty() && !statement.included().starts_with("<linux/");
    });
    place = all.insert(place, Statement{});
  }
  all.insert(place, {line, line});
}

// The one of `headers` that a statement of `source` includes, if any.
const Source* included_by(const Source& source, const Statement& statement,
                          const std::vector<Source>& headers) {
  const std::string name = statement.included();
  if (!name.starts_with('"')) return nullptr;
  const auto path =
      std::filesystem::path(source.path).replace_filename(name.substr(1, name.size() - 2));
  const auto found = std::ranges::find(headers, path.lexically_normal().string(), &Source::path);
  return found == headers.end() ? nullptr : &*found;
}

}  // namespace

void fit_includes(Source& source, const Source& original, const std::vector<Source>& dropped,
                  const std::filesystem::path& kernel_headers) {
  for (const Statement& statement : original.statements) {
    const Source* header = included_by(original, statement, dropped);
    if (header == nullptr) continue;
    for (const Statement& inner : header->statements) {
      const std::string name = inner.included();
      if (name.starts_with('<') && needs(source, name, kernel_headers)) add_include(source, name);
    }
  }
  for (std::size_t i = source.statements.size(); i-- > 0;) {
    const std::string name = source.statements[i].included();
    if (included_by(source, source.statements[i], dropped) != nullptr ||
        (name.starts_with('<') && needs(original, name, kernel_headers) &&
         !needs(source, name, kernel_headers))) {
      source.erase(i, i + 1);
    }
  }
}

}  // namespace vbyone::upstream
