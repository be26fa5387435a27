// SPDX-License-Identifier: GPL-2.0-only
#include "cli/commands.hpp"

namespace vbyone::cli {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  // Looking at the panels.
  commands.push_back(list_command());
  commands.push_back(status_command());

  // Running a sign.
  commands.push_back(off_command());
  commands.push_back(on_command());
  commands.push_back(brightness_command());
  commands.push_back(hours_command());
  commands.push_back(metrics_command());

  // Tuning VCOM.
  commands.push_back(vcom_get_command());
  commands.push_back(vcom_set_command());
  commands.push_back(vcom_save_command());
  commands.push_back(vcom_revert_command());
  commands.push_back(vcom_tune_command());
  commands.push_back(vcom_auto_command());
  commands.push_back(vcom_line_command());
  commands.push_back(vcom_summary_command());

  // Bringing up a board.
  commands.push_back(doctor_command());
  commands.push_back(check_trace_command());
  commands.push_back(pattern_command());
  commands.push_back(edid_command());

  return commands;
}

}  // namespace vbyone::cli
