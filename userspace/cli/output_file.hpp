// SPDX-License-Identifier: GPL-2.0-only
// A file that a command writes, where "-" is standard output.
#pragma once

#include "cli/command.hpp"

namespace vbyone::cli {

// Throws UsageError if the file and the JSON report would both go to standard output.
void check_output(const std::string& option, const std::string& path, const Globals& globals);

// Whether to write `path` would destroy one of the `inputs`, among which "-" is standard input.
bool would_replace(const std::string& path, const std::vector<std::string>& inputs);

void write_output(const std::string& path, std::string_view bytes);

}  // namespace vbyone::cli
