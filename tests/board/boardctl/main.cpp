// SPDX-License-Identifier: GPL-2.0-only
// The parts of the harness that the demo and the shell need.
#include <fmt/core.h>
#include <strings.h>

#include <iostream>

#include "boards.hpp"
#include "harness/recording.hpp"
#include "harness/tree.hpp"
#include "support/error.hpp"

namespace vbyone::test {
namespace {

constexpr std::string_view kUsage =
    "usage: boardctl tree BOARD MODEL [SECOND-MODEL]  print a board's device tree\n"
    "       boardctl console-tree BOARD MODEL         likewise, with a framebuffer console\n"
    "       boardctl vcd MODEL                        print the first panel's recording so far";

Model find_model(const std::string& wanted) {
  std::string known;
  for (const Model& model : kModels) {
    for (const std::string_view name : {model.name, model.nickname, model.compatible}) {
      if (strcasecmp(std::string(name).c_str(), wanted.c_str()) == 0) return model;
    }
    known += fmt::format(" {}", model.name);
  }
  throw UsageError(fmt::format("there is no panel '{}'; use one of{}", wanted, known));
}

void print_tree(Tree& tree, const std::string& board) {
  fit_board(tree, board);
  std::cout << tree.source();
}

// An open cell gets a light sensor, so that it can be tuned.
Tree console_tree(const Model& model) {
  if (std::string_view(model.name) != kT850.name) return Tree::with_console(model);
  Tree tree = Tree::with_photodiode("");
  tree.display.set("fbdev");
  return tree;
}

void obey(const std::vector<std::string>& words) {
  if (words.size() == 2 && words[0] == "vcd") {
    read_recording(0).write_vcd(std::cout, connector_wires(find_model(words[1])));
  } else if (words.size() == 3 && words[0] == "console-tree") {
    Tree tree = console_tree(find_model(words[2]));
    print_tree(tree, words[1]);
  } else if ((words.size() == 3 || words.size() == 4) && words[0] == "tree") {
    Tree tree(find_model(words[2]));
    if (words.size() == 4) tree.add_second(find_model(words[3]));
    print_tree(tree, words[1]);
  } else {
    throw UsageError(std::string(kUsage));
  }
}

}  // namespace
}  // namespace vbyone::test

int main(int argc, char** argv) {
  try {
    vbyone::test::obey({argv + 1, argv + argc});
    return vbyone::kExitDone;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return vbyone::kExitFailed;
  }
}
