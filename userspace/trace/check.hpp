// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <iosfwd>
#include <span>
#include <string_view>

#include "support/error.hpp"
#include "trace/options.hpp"
#include "trace/result.hpp"

namespace vbyone::trace {

// Judges the files of one capture. Throws Error on bad input, and UsageError on bad options.
Report check_inputs(std::span<const Input> inputs, std::string_view model,
                    const Options& options = {});
// Likewise, for one stream. Errors call the stream `name`.
Report check_stream(std::istream& stream, std::string_view name, std::string_view model,
                    const Options& options = {});

// Likewise, by their paths, where "-" is standard input. Bad options are refused before any is
// opened.
Report check_files(const std::vector<std::string>& paths, std::string_view model,
                   const Options& options);

// What errors call the file at this path.
std::string input_name(const std::string& path);

}  // namespace vbyone::trace
