// SPDX-License-Identifier: GPL-2.0-only
#include "source.hpp"

#include <algorithm>
#include <cctype>
#include <regex>
#include <sstream>

#include "support/text.hpp"

namespace vbyone::upstream {
namespace {

constexpr auto kNowhere = std::string::npos;

bool in_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

std::string blank_out_comments_and_strings(std::string text) {
  const auto blank_out = [&](std::size_t begin, std::size_t end) {
    for (; begin < std::min(end, text.size()); ++begin) {
      if (text[begin] != '\n') text[begin] = ' ';
    }
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.compare(at, 2, "/*") == 0) {
      blank_out(at, std::min(text.find("*/", at), text.size()) + 2);
    } else if (text.compare(at, 2, "//") == 0) {
      blank_out(at, text.find('\n', at));
    } else if (text[at] == '"' || text[at] == '\'') {
      std::size_t end = at + 1;
      while (end < text.size() && text[end] != text[at]) end += text[end] == '\\' ? 2 : 1;
      blank_out(at + 1, end);
      at = end;
    }
  }
  return text;
}

bool is_complete(const Statement& statement) {
  const std::string code = statement.bare();
  if (statement.text.rfind("/*") != kNowhere &&
      statement.text.find("*/", statement.text.rfind("/*")) == kNowhere) {
    return false;
  }
  if (code.empty() || statement.directive()) return !code.ends_with('\\');
  if (std::ranges::count(code, '(') > std::ranges::count(code, ')')) return false;
  if (code.find_last_of(";{},") == code.size() - 1) return true;

  // What else ends a line is a label, the head of a block, or the last entry of a list.
  static const std::regex ends(
      R"((case )?\w+:|\w+|(else )?(if|for|while|\w*for_each\w*) ?\([^]*\))");
  return (statement.depth() == 0 && code.ends_with(')')) || std::regex_match(code, ends);
}

Names defined_by(const std::vector<Statement>& statements, std::size_t begin, std::size_t end) {
  static const std::regex macro(R"(^#\s*define\s+(\w+))");
  static const std::regex type(R"(^(?:struct|enum|union) (\w+) ?[{;])");
  static const std::regex by_macro(R"(^static [A-Z_]+\((\w+))");
  static const std::regex other(R"(^\w[\w\s*]*?[\s*](\w+) ?[(\[=;])");
  const std::string code = statements[begin].bare();
  std::smatch found;
  Names names;
  for (const std::regex* form : {&macro, &type, &by_macro, &other}) {
    if (names.empty() && std::regex_search(code, found, *form)) names.insert(found[1]);
  }
  if (code.starts_with("enum ") && code.find('(') == kNowhere) {
    for (std::size_t i = begin; i < end; ++i) {
      for (const std::string& word : statements[i].words()) {
        if (std::isupper(static_cast<unsigned char>(word[0])) != 0) names.insert(word);
      }
    }
  }
  return names;
}

}  // namespace

std::vector<std::string> split_lines(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string Statement::bare() const { return std::string(trim(code)); }

std::vector<std::string> Statement::words() const {
  std::vector<std::string> found;
  if (!included().empty()) return found;
  for (auto at = code.begin(); (at = std::find_if(at, code.end(), in_word)) != code.end();) {
    const auto end = std::find_if_not(at, code.end(), in_word);
    found.emplace_back(at, end);
    at = end;
  }
  return found;
}

std::string Statement::included() const {
  constexpr std::string_view kInclude = "#include ";
  return text.starts_with(kInclude) ? text.substr(kInclude.size(), bare().size() - kInclude.size())
                                    : "";
}

Source::Source(std::string file, const std::string& text) : path(std::move(file)) {
  const std::vector<std::string> lines = split_lines(text);
  const std::vector<std::string> code = split_lines(blank_out_comments_and_strings(text));
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (statements.empty() || is_complete(statements.back())) {
      statements.push_back({lines[i], code[i], static_cast<int>(i + 1)});
    } else {
      statements.back().text += '\n' + lines[i];
      statements.back().code += '\n' + code[i];
    }
  }
}

std::string Source::text() const {
  std::string all;
  for (const Statement& statement : statements) all += statement.text + '\n';
  return all;
}

Names Source::words() const {
  Names all;
  for (const Statement& statement : statements) {
    for (const std::string& word : statement.words()) all.insert(word);
  }
  return all;
}

std::size_t Source::end_of_block(std::size_t head) const {
  const std::size_t depth = statements[head].depth();
  std::size_t end = head + 1;
  const auto at = [&](std::size_t i) { return i < statements.size() ? statements[i].bare() : ""; };
  if (statements[head].directive()) return end;
  if (at(head).ends_with('{') || (at(end) == "{" && statements[end].depth() == depth)) {
    while (end < statements.size() &&
           !(statements[end].depth() == depth && at(end).starts_with('}'))) {
      ++end;
    }
    return at(end).ends_with('{') ? end_of_block(end) : std::min(end + 1, statements.size());
  }
  while (end < statements.size() && !statements[end].blank() && statements[end].depth() > depth) {
    ++end;
  }
  return end;
}

std::vector<Item> Source::items() const {
  std::vector<Item> found;
  for (std::size_t i = 0; i < statements.size();) {
    const Statement& first = statements[i];
    const std::size_t end = first.bare().empty() ? i + 1 : end_of_block(i);
    // Such as a header's guard.
    const bool flag = first.code.starts_with("#define") && first.words().size() == 2;
    const bool forward = first.words().size() == 2 && first.code.starts_with("struct ") &&
                         first.bare().ends_with(';');
    if (!first.bare().empty() && !flag && !forward) {
      const bool exported = header() || !(first.directive() || first.code.starts_with("static "));
      found.push_back({i, end, defined_by(statements, i, end), !exported});
    }
    i = end;
  }
  return found;
}

Names Source::definitions() const {
  Names all;
  for (const Item& item : items()) {
    if (!item.local) all.insert(item.defines.begin(), item.defines.end());
  }
  return all;
}

void Source::erase(std::size_t begin, std::size_t end) {
  const auto closes = [&](std::size_t i) {
    return i >= statements.size() || statements[i].blank() || statements[i].bare().starts_with('}');
  };
  // One that opens a paragraph may be about all of it.
  if (begin > 1 && statements[begin - 1].comment() &&
      (closes(end) || statements[end].comment() || statements[begin - 2].bare().ends_with(';'))) {
    --begin;
  }
  if (begin > 0 && statements[begin - 1].blank() && closes(end)) {
    --begin;
  } else if (begin > 0 && statements[begin - 1].bare().ends_with('{') && end < statements.size() &&
             statements[end].blank()) {
    ++end;
  }
  const auto first = statements.begin();
  statements.erase(first + static_cast<long>(begin), first + static_cast<long>(end));
}

}  // namespace vbyone::upstream
