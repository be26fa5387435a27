// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cli/command.hpp"

namespace vbyone::cli {

// Each is defined in the file of its name, and listed in commands.cpp.
std::unique_ptr<Command> list_command();
std::unique_ptr<Command> status_command();
std::unique_ptr<Command> brightness_command();
std::unique_ptr<Command> hours_command();
std::unique_ptr<Command> metrics_command();
std::unique_ptr<Command> vcom_tune_command();
std::unique_ptr<Command> vcom_auto_command();
std::unique_ptr<Command> vcom_line_command();
std::unique_ptr<Command> vcom_summary_command();
std::unique_ptr<Command> doctor_command();
std::unique_ptr<Command> check_trace_command();
std::unique_ptr<Command> pattern_command();
std::unique_ptr<Command> edid_command();

// These two share standby.cpp.
std::unique_ptr<Command> off_command();
std::unique_ptr<Command> on_command();

// These four share vcom_code.cpp.
std::unique_ptr<Command> vcom_get_command();
std::unique_ptr<Command> vcom_set_command();
std::unique_ptr<Command> vcom_save_command();
std::unique_ptr<Command> vcom_revert_command();

// In the order of the help text.
std::vector<std::unique_ptr<Command>> all_commands();

}  // namespace vbyone::cli
