// SPDX-License-Identifier: GPL-2.0-only
// Only a use that can go with no change to the meaning of the rest is deleted.
#include <fmt/core.h>

#include <algorithm>
#include <regex>

#include "trim.hpp"

namespace vbyone::upstream {
namespace {

// What leads up to a member, and the arguments of a call.
constexpr auto kOwner = R"((?:\w+(?:\(\w*\)|\[\w+\])?(?:->|\.))*)";
constexpr auto kArguments = R"((?:\((?:[^()]|\([^()]*\))*\)))";

bool has_form(const Statement& statement, const std::string& pattern) {
  return std::regex_match(statement.bare(), std::regex(pattern));
}

// `a ?: zero`, `a || zero` and `a && !zero` are all `a`, in either order.
bool drop_operand(Statement& statement, const std::string& name) {
  const std::string zero = fmt::format(R"({}\b{}\b{}?)", kOwner, name, kArguments);
  const std::string after = R"(\s*(?:\?:|\|\||[),;]))";
  const std::string before = R"((?:\(|= |return ))";
  for (const std::string& pattern : {
           fmt::format(R"((\s*(?:\?:|\|\|)\s*{}){})", zero, after),
           fmt::format(R"((\s*&&\s*!{})(?:\s*&&|{}))", zero, after),
           fmt::format(R"({}((?:{}\s*(?:\?:|\|\|)|!{}\s*&&)\s*))", before, zero, zero),
       }) {
    std::smatch found;
    if (!std::regex_search(statement.code, found, std::regex(pattern))) continue;
    const auto at = found.position(1);
    const auto length = found.length(1);
    statement.text.erase(at, length);
    statement.code.erase(at, length);
    return true;
  }
  return false;
}

bool is_never_true(const Statement& statement, const std::string& name) {
  const std::string zero = fmt::format(R"({0}{1}{2}?|(?:IS_ERR|atomic_xchg)\(&?{0}{1}(?:, 0)?\))",
                                       kOwner, name, kArguments);
  return has_form(statement,
                  fmt::format(R"(if \((?:!?\w+ && )?(?:{})(?: &&[^|?]*)?\)(?: \{{)?)", zero));
}

bool is_all_about(const Statement& statement, const std::string& name) {
  const std::string it = kOwner + name;
  const std::vector<std::string> forms = {
      it + R"((?:->\w+)?)" + kArguments + ";?",                              // a call of it
      R"((?:\w+\(&|WRITE_ONCE\())" + it + R"((?:,[^]*)?\);)",                // a call on it
      it + R"((?:\[\w+\]|\.\w+)?(?: [-+|]?= [^]*|\+\+);)",                   // a store
      R"(\w[\w ]* \**)" + name + " = [^]*;",                                 // a variable
      R"((?!return |goto )\w[\w ]* \**(?:\w+(?:\[\w*\])?|\(\*\w+\)[^]*);)",  // a member
      "[^]*,",                                                               // an entry of a table
  };
  return std::ranges::any_of(forms, [&](const auto& form) { return has_form(statement, form); });
}

bool heads_one_statement(const Statement& statement) {
  return !statement.directive() && !statement.bare().empty() &&
         statement.bare().find_last_of(";{},:") != statement.bare().size() - 1;
}

// A block with an `else`, or under a head that does something, has to stay.
bool erase_block(Source& source, std::size_t begin) {
  const std::size_t end = source.end_of_block(begin);
  const std::vector<Statement>& all = source.statements;
  for (std::size_t i = begin; i <= end && i < all.size(); ++i) {
    if (all[i].depth() <= all[begin].depth() && has_form(all[i], R"((\} )?else\b[^]*)"))
      return false;
  }
  if (all[begin].depth() > 0 && heads_one_statement(all[begin - 1])) {
    return has_form(all[begin - 1], R"(if \((?:BIT\(|[^(=+-]|[=!]=|->)*\))") &&
           erase_block(source, begin - 1);
  }
  source.erase(begin, end);
  return true;
}

// The kernel's style has none around a single line, unless another branch needs them, and none
// around nothing.
void remove_spare_braces(Source& source) {
  std::vector<Statement>& all = source.statements;
  for (std::size_t i = 0; i + 2 < all.size(); ++i) {
    if (all[i].bare().ends_with("= {") && all[i + 1].bare() == "},") source.erase(i, i + 2);
  }
  for (std::size_t i = 0; i + 2 < all.size(); ++i) {
    if (all[i + 2].bare() != "}" || !all[i + 1].bare().ends_with(';') ||
        !has_form(all[i], R"((if|for|while) .* \{)") ||
        all[i + 1].text.find('\n') != std::string::npos) {
      continue;
    }
    all[i].text.resize(all[i].text.size() - 2);
    all[i].code.resize(all[i].text.size());
    source.erase(i + 2, i + 3);
  }
}

void remove_kernel_doc(Statement& comment, const LeftOut& left_out) {
  static const std::regex entry(R"(\n \* @(\w+):.*(?:\n \*\t.*)*)");
  const std::string text = comment.text;
  for (std::sregex_iterator it(text.begin(), text.end(), entry), end; it != end; ++it) {
    if (is_listed(left_out.names, (*it)[1])) {
      comment.text.erase(comment.text.find(it->str()), it->length());
    }
  }
  comment.code.assign(comment.text.size(), ' ');
}

// In a table.
bool is_entry_of_property(const Statement& statement, const LeftOut& left_out) {
  static const std::regex entry(R"re([^"]*"([^"]*)"[^"]*,)re");
  std::smatch found;
  return std::regex_match(statement.text, found, entry) && is_listed(left_out.properties, found[1]);
}

// Returns whether it changed anything.
bool remove_use(Source& source, std::size_t at, const std::string& name, const LeftOut& left_out) {
  Statement& statement = source.statements[at];
  if (statement.depth() == 0) {
    for (const Item& item : source.items()) {
      if (item.begin != at || !(item.defines.contains(name) || item.defines.empty())) continue;
      source.erase(item.begin, item.end);
      return true;
    }
    return has_form(statement, R"(struct \w+;)") && erase_block(source, at);
  }
  if (is_listed(left_out.zeros, name)) {
    if (drop_operand(statement, name)) return true;
    if (is_never_true(statement, name)) return erase_block(source, at);
  }
  return is_all_about(statement, name) && erase_block(source, at);
}

}  // namespace

std::vector<std::string> remove_uses(Source& source, const LeftOut& left_out) {
  std::erase_if(source.statements, [&](const Statement& statement) {
    return is_entry_of_property(statement, left_out);
  });
  std::vector<std::string> stuck;
  for (std::size_t at = 0; at < source.statements.size(); ++at) {
    if (source.statements[at].comment()) remove_kernel_doc(source.statements[at], left_out);
    std::vector<std::string> gone = source.statements[at].words();
    std::erase_if(gone, [&](const std::string& word) { return !is_listed(left_out.names, word); });
    if (gone.empty()) continue;

    if (std::ranges::any_of(gone, [&](const std::string& name) {
          return remove_use(source, at, name, left_out);
        })) {
      stuck.clear();
      at = 0;
    } else {
      stuck.push_back(fmt::format("{}:{}: cannot take {} out of `{}`", source.path,
                                  source.statements[at].line, gone[0],
                                  source.statements[at].bare()));
    }
  }
  remove_spare_braces(source);
  return stuck;
}

}  // namespace vbyone::upstream
