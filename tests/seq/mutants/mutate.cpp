// SPDX-License-Identifier: GPL-2.0-only
// mutate-seq FILE...: copies the C files to the current folder, with a switch that breaks each
// guard and each delay. Prints the name of each mutant, in the order of their numbers.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <regex>
#include <set>
#include <sstream>
#include <tuple>
#include <vector>

namespace {

constexpr const char* kPrologue = R"(extern int vbyone_mutant;
#define MUTANT_true(n, x) (vbyone_mutant == n || (x))
#define MUTANT_false(n, x) (vbyone_mutant != n && (x))
#define MUTANT_removed(n, x) (vbyone_mutant == n ? (void)0 : x)
#define MUTANT_zero(n, x) (vbyone_mutant == n ? 0 : x)
#define MUTANT_halved(n, x) (vbyone_mutant == n ? x / 2 : x)
)";

using Words = std::set<std::string_view>;

const Words kTimerCalls = {"seq_start", "seq_start_from", "seq_set_timer", "seq_extend_timer",
                           "seq_cancel"};
const Words kTakeACondition = {"if", "seq_if", "seq_goal_if"};
const Words kEndAnExpression = {",", ";", "{", "}", "=", "|=", "&=", "?", ":", "return"};

struct Token {
  std::string before;  // space, comments and continued lines
  std::string text;
  std::string owner;  // the function or macro whose body it is in, if any
};

std::vector<Token> tokenise(const std::string& code) {
  static const std::regex token(
      R"(((?:\s|\\|//.*|/\*[^]*?\*/)*)(\w+|"[^"]*"|&&|\|\||->|[-+|&*=!<>]=|[^\s\\]))");
  std::vector<Token> tokens;
  std::string name;
  int braces = 0, brackets = 0;
  bool in_macro = false;
  for (std::sregex_iterator
           it(code.begin(), code.end(), token, std::regex_constants::match_continuous),
       end;
       it != end; ++it) {
    const std::string before = (*it)[1], text = (*it)[2];
    const std::string last = tokens.empty() ? "" : tokens.back().text;
    if (before.find('\n') != before.npos && before.find('\\') == before.npos) in_macro = false;
    if (text == "(" && !braces && !brackets && !in_macro) name = last;
    if (!braces && (text == "=" || (text == "{" && last != ")"))) name.clear();
    braces += (text == "{") - (text == "}");
    brackets += (text == "(") - (text == ")");
    tokens.push_back({before, text, braces || in_macro ? name : ""});
    if (last == "define") std::tie(name, in_macro) = std::pair(text, true);
  }
  return tokens;
}

struct Mutant {
  int first, last;  // tokens
  std::string_view change;

  // An outer one comes before those inside it.
  bool operator<(const Mutant& other) const {
    return std::tuple(first, -last, change) < std::tuple(other.first, -other.last, other.change);
  }
};

class File {
 public:
  explicit File(const std::filesystem::path& path) : name_(path.filename()) {
    std::ostringstream code;
    code << std::ifstream(path).rdbuf();
    tokens_ = tokenise(code.str());
    for (int at = 0; at < std::ssize(tokens_); ++at) {
      if (!tokens_[at].owner.empty()) find_mutants(at);
    }
  }

  void write(int& count) const {
    std::vector<std::string> opening(tokens_.size()), closing(tokens_.size());
    std::map<std::string, int> seen;
    for (const Mutant& mutant : mutants_) {
      opening[mutant.first] += fmt::format(" MUTANT_{}({}, ", mutant.change, ++count);
      closing[mutant.last] += ")";
      const std::string name = describe(mutant);
      const int repeat = ++seen[name];
      fmt::print("{}{}\n", name, repeat > 1 ? fmt::format(" ({})", repeat) : "");
    }

    std::ofstream out(name_);
    out.exceptions(std::ios::failbit | std::ios::badbit);
    out << kPrologue;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      out << tokens_[at].before << opening[at] << tokens_[at].text << closing[at];
    }
    out << '\n';
  }

 private:
  const std::string& text(int at) const { return tokens_.at(at).text; }

  // The furthest token, going by `step` from `at`, of an expression that `operators` also end.
  int reach(int at, int step, const Words& operators = {}) const {
    for (int depth = 0;; at += step) {
      const std::string& next = text(at + step);
      depth += step * ((next == "(" || next == "[") - (next == ")" || next == "]"));
      if (depth < 0 || (!depth && (kEndAnExpression.contains(next) || operators.contains(next)))) {
        return at;
      }
    }
  }

  int end_of_call(int at) const {
    for (at = reach(at + 1, 1) + 1; text(at) == ",";) at = reach(at, 1) + 1;
    return at;
  }

  // A term of && is dropped by making it true, and one of || by making it false.
  void add_terms(int at) {
    const bool is_and = text(at) == "&&";
    const Words ends = is_and ? Words{"&&", "||"} : Words{"||"};
    mutants_.insert({reach(at, -1, ends), at - 1, is_and ? "true" : "false"});
    mutants_.insert({at + 1, reach(at, 1, ends), is_and ? "true" : "false"});
  }

  void add_condition(int first, int last) {
    mutants_.insert({first, last, "true"});
    mutants_.insert({first, last, "false"});
  }

  void find_mutants(int at) {
    const std::string& word = text(at);
    if (word == "&&" || word == "||") {
      add_terms(at);
    } else if (word == "?" && text(at + 1) != ":") {
      add_condition(reach(at, -1), at - 1);
    } else if (kTakeACondition.contains(word)) {
      add_condition(at + 2, reach(at + 1, 1));
    } else if (kTimerCalls.contains(word)) {
      mutants_.insert({at, end_of_call(at), "removed"});
    } else if (word == "seq_elapsed") {
      mutants_.insert({at, end_of_call(at), "true"});
    } else if (word == "SEQ_BIT" && text(at + 2).starts_with("SEQ_")) {
      mutants_.insert({at, end_of_call(at), "zero"});
    } else if (word == "seq_delay" && is_length(at)) {
      mutants_.insert({at, end_of_call(at), "halved"});
    } else if (word.ends_with("_MS") && word != "SEQ_NS_PER_MS") {
      mutants_.insert({at, at, "halved"});
    }
  }

  // And not a test of whether the delay is 0.
  bool is_length(int at) const {
    const Words tests = {"&&", "||", "!"};
    return !tests.contains(text(at - 1)) && !tests.contains(text(end_of_call(at) + 1)) &&
           text(at - 2) != "if";
  }

  std::string describe(const Mutant& mutant) const {
    std::string code = text(mutant.first);
    for (int at = mutant.first + 1; at <= mutant.last; ++at) {
      code += (tokens_[at].before.empty() ? "" : " ") + text(at);
    }
    return fmt::format("{}: {} => {}", tokens_[mutant.first].owner, code, mutant.change);
  }

  std::string name_;
  std::vector<Token> tokens_;
  std::set<Mutant> mutants_;
};

}  // namespace

int main(int argc, char** argv) try {
  int count = 0;
  for (int i = 1; i < argc; ++i) File(argv[i]).write(count);
  return count ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
