// SPDX-License-Identifier: GPL-2.0-only
// trim LIST FOLDER KERNEL-HEADERS: takes what LIST leaves out from the files in FOLDER, in place.
#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <regex>
#include <sstream>
#include <utility>

#include "support/error.hpp"
#include "trim.hpp"

namespace vbyone::upstream {

bool is_listed(const std::vector<std::string>& list, const std::string& name) {
  return std::ranges::any_of(list, [&](std::string_view entry) {
    return entry.ends_with('*') ? name.starts_with(entry.substr(0, entry.size() - 1))
                                : name == entry;
  });
}

std::string read_whole(const std::filesystem::path& file) {
  std::ifstream stream(file);
  if (!stream) throw SystemError("cannot read " + file.string(), errno);
  std::ostringstream text;
  text << stream.rdbuf();
  return text.str();
}

namespace {

using Files = std::map<std::string, std::string>;
using Problems = std::vector<std::string>;

LeftOut read_list(const std::string& file) {
  LeftOut list;
  const std::map<std::string, std::vector<std::string>*> kinds = {
      {"file", &list.files},        {"whole", &list.whole},         {"name", &list.names},
      {"zero", &list.zeros},        {"property", &list.properties}, {"word", &list.words},
      {"importer", &list.importers}};
  for (const std::string& line : split_lines(read_whole(file))) {
    std::istringstream words(line);
    std::string kind;
    if (!(words >> kind) || kind.starts_with('#')) continue;
    if (!kinds.contains(kind)) throw Error(fmt::format("{}: there is no kind '{}'", file, kind));
    for (std::string entry; words >> entry;) kinds.at(kind)->push_back(entry);
  }
  list.names.insert(list.names.end(), list.zeros.begin(), list.zeros.end());
  return list;
}

// Otherwise what has been renamed would come back unseen.
void find_stale_entries(const Files& files, const LeftOut& list, Problems& problems) {
  std::string all;
  for (const auto& [path, text] : files) all.append(path).append(text);
  for (const auto* entries : {&list.files, &list.whole, &list.names, &list.properties}) {
    for (const std::string& entry : *entries) {
      if (all.find(entry.substr(0, entry.find('*'))) == std::string::npos) {
        problems.push_back(fmt::format("the list has {}, which the sources no longer do", entry));
      }
    }
  }
}

// In comments and strings too.
void find_leftovers(const Files& files, const Names& deleted, const LeftOut& list,
                    Problems& problems) {
  const std::regex word(R"((<\w+/)?[\w.-]*\w)");
  const std::regex stub(R"(^#\s*(if|ifdef|else)\b|^\{\n\})", std::regex::multiline);
  for (const auto& [path, text] : files) {
    const bool whole = is_listed(list.whole, path);
    Names found;
    for (std::sregex_iterator it(text.begin(), text.end(), word), end; it != end; ++it) {
      const std::string name = it->str();
      if (deleted.contains(name) || (!whole && is_listed(list.properties, name)))
        found.insert(name);
    }
    for (const std::string& pattern : list.words) {
      std::smatch match;
      if (std::regex_search(text, match, std::regex(pattern))) found.insert(match[0]);
    }
    for (const std::string& name : found) {
      problems.push_back(fmt::format("{} still mentions {}", path, name));
    }
    if (!whole && std::regex_search(text, stub)) {
      problems.push_back(path + " is left with an #if or an empty function");
    }
  }
}

// A header is no evidence, as it may only declare what is defined elsewhere. A structure that goes
// may share its name with a function that stays.
Names defined_only_in(const std::vector<Source>& dropped, const std::vector<Source>& kept) {
  Names names;
  for (const Source& source : dropped) {
    if (!source.header()) names.merge(source.definitions());
  }
  for (const Source& source : kept) {
    if (source.header()) continue;
    for (const Item& item : source.items()) {
      for (const std::string& name : item.defines) names.erase(name);
    }
  }
  return names;
}

Problems trim_files(Files& files, LeftOut list, const std::filesystem::path& kernel_headers) {
  Problems problems;
  find_stale_entries(files, list, problems);

  std::vector<Source> kept, whole, dropped;
  Names deleted;
  for (auto& [path, text] : files) {
    const bool goes = is_listed(list.files, path);
    if (path.ends_with(".c") || path.ends_with(".h")) {
      (goes ? dropped : is_listed(list.whole, path) ? whole : kept).emplace_back(path, text);
    } else if (path.ends_with(".yaml")) {
      text = trim_binding(text, list);
    }
    if (goes) deleted.insert(std::filesystem::path(path).filename());
  }
  std::erase_if(files, [&](const auto& file) { return is_listed(list.files, file.first); });
  for (const auto& [path, text] : files) deleted.erase(std::filesystem::path(path).filename());

  for (const std::string& name : defined_only_in(dropped, kept)) list.names.push_back(name);
  const std::vector<Source> originals = kept;
  for (Source& source : kept) remove_uses(source, list);
  remove_unused(kept, whole, list);

  Names left;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    for (const std::string& stuck : remove_uses(kept[i], list)) problems.push_back(stuck);
    fit_includes(kept[i], originals[i], dropped, kernel_headers);
    files[kept[i].path] = kept[i].text();
    left.merge(kept[i].words());
  }
  for (const auto* sources : {&originals, &std::as_const(dropped)}) {
    for (const Source& source : *sources) {
      for (const std::string& name : source.definitions()) {
        if (!left.contains(name) && name.find('_') != std::string::npos) deleted.insert(name);
      }
    }
  }
  find_leftovers(files, deleted, list, problems);
  return problems;
}

void run(const std::string& list, const std::filesystem::path& folder, const std::string& headers) {
  Files files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (!entry.is_directory()) files[entry.path().lexically_relative(folder)] = read_whole(entry);
  }
  const Files before = files;
  const Problems problems = trim_files(files, read_list(list), headers);
  for (const auto& [path, text] : before) {
    if (!files.contains(path)) {
      remove(folder / path);
    } else if (!(std::ofstream(folder / path) << files[path] << std::flush)) {
      throw SystemError("cannot write " + (folder / path).string(), errno);
    }
  }

  for (const std::string& problem : problems) fmt::print(stderr, "{}\n", problem);
  if (!problems.empty()) {
    throw Error(fmt::format("the sources do not fit {}: see upstream/README.md", list));
  }
}

}  // namespace
}  // namespace vbyone::upstream

int main(int argc, char** argv) try {
  if (argc != 4) throw vbyone::UsageError("give a list, a folder and the kernel's include folder");
  vbyone::upstream::run(argv[1], argv[2], argv[3]);
  return vbyone::kExitDone;
} catch (const std::exception& error) {
  std::fprintf(stderr, "trim: %s\n", error.what());
  return vbyone::kExitFailed;
}
