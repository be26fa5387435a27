// SPDX-License-Identifier: GPL-2.0-only
#include "cli/commands.hpp"

namespace vbyone::cli {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  // Looking at the panels.
  commands.push_back(list_command());

  // Tuning VCOM.

  // Bringing up a board.

  return commands;
}

}  // namespace vbyone::cli
