// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <iosfwd>
#include <span>
#include <string_view>

#include "support/error.hpp"
#include "trace/options.hpp"
#include "trace/result.hpp"

namespace vbyone::trace {

// Throws UsageError if the model or a limit is wrong, which needs no file to tell.
void check_usage(std::string_view model, const Options& options);
// Judges the files of one capture. Throws Error on bad input, and UsageError on bad options.
Report check_inputs(std::span<const Input> inputs, std::string_view model,
                    const Options& options = {});
// Likewise, for one. Errors call the stream `name`.
Report check_stream(std::istream& stream, std::string_view name, std::string_view model,
                    const Options& options = {});

}  // namespace vbyone::trace
