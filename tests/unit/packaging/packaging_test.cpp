// SPDX-License-Identifier: GPL-2.0-only
// Holds what is installed beside panelctl to what the built panelctl says of itself.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdio>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>

namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Words = std::set<std::string>;

// Runs in the top folder, with the built panelctl first in the path.
std::string run(const std::string& command) {
  const std::string script = "cd '" VBYONE_ROOT "' && PATH='" VBYONE_BUILD "':$PATH && " + command;
  FILE* pipe = popen(script.c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot start " + command);
  std::string output;
  for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
  if (pclose(pipe) != 0) throw std::runtime_error(command + " failed:\n" + output);
  return output;
}

Words words_of(const std::string& text) {
  Words words;
  std::istringstream stream(text);
  for (std::string word; stream >> word;) words.insert(word);
  return words;
}

// The first word of each entry below a heading of a help text. "-h,--help" gives "--help".
Words entries(const std::string& help, const std::string& heading) {
  Words found;
  std::istringstream lines(help);
  std::string line;
  while (std::getline(lines, line) && line != heading) {
  }
  while (std::getline(lines, line) && !line.empty()) {
    const std::string name = line.substr(2, line.find(' ', 2) - 2);
    if (!name.empty()) found.insert(name.substr(name.find(',') + 1));
  }
  return found;
}

struct Usage {
  Words options;
  Words subcommands;
};

void collect(const std::string& command, std::map<std::string, Usage>& all) {
  const std::string help = run(command + " --help");
  all[command] = {entries(help, "Options:"), entries(help, "Subcommands:")};
  const std::string prefix = command + " ";
  for (const std::string& name : all[command].subcommands) collect(prefix + name, all);
}

// By the words that begin the command, such as "panelctl vcom get".
std::map<std::string, Usage> all_commands() {
  std::map<std::string, Usage> all;
  collect("panelctl", all);
  if (!all.at("panelctl vcom save").options.contains("--yes")) {
    throw std::runtime_error("the help is no longer laid out as this test reads it");
  }
  return all;
}

Words offered(const std::string& line) {
  return words_of(run("tests/unit/packaging/complete '" + line + "'"));
}

// The options that the page's .TP tags define, and those that each .SY synopsis names.
struct Page {
  Words defined;
  std::map<std::string, Words> synopses;
};

Page read_page() {
  Page page;
  std::istringstream lines(run(R"(sed 's/\\-/-/g; s/"//g' userspace/packaging/panelctl.1)"));
  std::string synopsis;
  std::string previous;
  for (std::string line; std::getline(lines, line); previous = line) {
    if (line.starts_with(".SY ")) page.synopses[synopsis = line.substr(4)];
    if (line == ".YS") synopsis.clear();
    for (const std::string& word : words_of(line)) {
      if (!word.starts_with("--")) continue;
      if (!synopsis.empty()) page.synopses[synopsis].insert(word);
      if (previous == ".TP" || previous == ".TQ") page.defined.insert(word);
    }
  }
  return page;
}

TEST(ManPage, GivesEachCommandExactlyItsOptions) {
  const auto commands = all_commands();
  std::map<std::string, Words> expected;
  for (auto [command, usage] : commands) {
    if (!usage.subcommands.empty()) continue;
    for (const std::string& common : commands.at("panelctl").options) usage.options.erase(common);
    expected[command] = usage.options;
  }
  EXPECT_EQ(read_page().synopses, expected);
}

TEST(ManPage, ExplainsEveryOptionAndNoOther) {
  Words options;
  for (auto [command, usage] : all_commands()) options.merge(usage.options);
  EXPECT_EQ(read_page().defined, options);
}

TEST(ManPage, FormatsWithoutWarnings) {
  EXPECT_EQ(run("groff -man -ww -z -Tutf8 userspace/packaging/panelctl.1 2>&1"), "");
}

TEST(Completion, OffersEveryCommandAndOption) {
  for (const auto& [command, usage] : all_commands()) {
    EXPECT_EQ(offered(command + " --"), usage.options) << command;
    if (usage.subcommands.empty()) continue;
    EXPECT_EQ(offered(command + " "), usage.subcommands) << command;
  }
}

TEST(Completion, FindsTheCommandAfterOptions) {
  EXPECT_THAT(offered("panelctl --json vcom --panel left re"), ElementsAre("revert"));
}

TEST(Completion, OffersValues) {
  EXPECT_THAT(offered("panelctl pattern la"), ElementsAre("lanes"));
  EXPECT_THAT(offered("panelctl vcom tune --pattern fl"), Contains("flicker-1+2dot"));
  EXPECT_THAT(offered("panelctl vcom tune --pattern gr"), IsEmpty());
  EXPECT_THAT(offered("panelctl pattern --depth "), ElementsAre("10", "8"));
  EXPECT_THAT(offered("panelctl check-trace --model=T"), ElementsAre("T850QVN03.4"));
  EXPECT_THAT(offered("panelctl check-trace LICEN"), Contains("LICENSE"));
  EXPECT_THAT(offered("panelctl vcom summary LICEN"), Contains("LICENSE"));
  EXPECT_THAT(offered("panelctl pattern --output LICEN"), Contains("LICENSE"));
  EXPECT_THAT(offered("panelctl pattern --seconds "), IsEmpty());
}

TEST(Completion, OffersOnlyModelsThatPanelctlKnows) {
  const Words models = offered("panelctl check-trace --model ");
  EXPECT_EQ(models.size(), 6U);
  for (const std::string& model : models) {
    EXPECT_THAT(run("panelctl check-trace /dev/null --model " + model + " 2>&1; echo status $?"),
                HasSubstr("status 1"))
        << "the capture is at fault, not the usage";
  }
}

TEST(Packages, CarryTheVersionOfPanelctl) {
  EXPECT_EQ(run(R"(sed -n '1s/.*(\(.*\)).*/panelctl \1/p' debian/changelog)"),
            run("panelctl --version"));
}

}  // namespace
