// SPDX-License-Identifier: GPL-2.0-only
// A C file as statements. The kernel's style stands in for a parser: indentation is structure.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace vbyone::upstream {

using Names = std::set<std::string>;

// A blank line, a comment, a directive, or a statement with the lines that continue it. The head
// of a block, such as `if (a)`, is a statement of its own.
struct Statement {
  std::string text;  // with no final newline
  std::string code;  // as long as `text`, with spaces for comments and for what is in quotes
  int line = 0;      // before any change

  bool blank() const { return text.empty(); }
  bool comment() const { return !blank() && bare().empty(); }
  bool directive() const { return code.starts_with('#'); }
  std::size_t depth() const { return text.find_first_not_of('\t'); }
  // The code, without the white space around it.
  std::string bare() const;
  std::vector<std::string> words() const;
  // The header that it includes, with its quotes or brackets; or nothing.
  std::string included() const;
};

// The statements [begin, end) of a function, a variable, a type, a prototype or a macro.
struct Item {
  std::size_t begin = 0;
  std::size_t end = 0;
  Names defines;  // none for a use of a macro, such as module_init()
  bool local = false;
};

struct Source {
  Source(std::string file, const std::string& text);

  bool header() const { return path.ends_with(".h"); }
  std::string text() const;
  Names words() const;
  std::vector<Item> items() const;
  Names definitions() const;

  // The index after a statement and the block that it heads, if any.
  std::size_t end_of_block(std::size_t head) const;
  // Takes with it a comment that would be left with no subject, and spare blank lines.
  void erase(std::size_t begin, std::size_t end);

  std::string path;
  std::vector<Statement> statements;
};

std::vector<std::string> split_lines(const std::string& text);

}  // namespace vbyone::upstream
