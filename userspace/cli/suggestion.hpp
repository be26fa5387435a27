// SPDX-License-Identifier: GPL-2.0-only
// What a word on the command line that fits nothing was probably meant to be.
#pragma once

#include <string>
#include <vector>

namespace vbyone::cli {

// `group` is the verb before it, such as "vcom", or empty. `commands` are full names: "vcom get".
std::string explain_unknown_command(const std::string& group, const std::string& typed,
                                    const std::vector<std::string>& commands,
                                    const std::string& hint);

std::string explain_unknown_option(const std::string& typed,
                                   const std::vector<std::string>& options,
                                   const std::string& hint);

}  // namespace vbyone::cli
