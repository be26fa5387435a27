// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <memory>

#include "trace/options.hpp"
#include "trace/read/file_reader.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {

// A table of samples or of changes, as logic analysers and oscilloscopes export it. Times that are
// dates count from `first_date`, which the first file that has one sets. Throws Error.
std::unique_ptr<FileReader> open_csv(std::unique_ptr<LineReader> lines, const Options& options,
                                     std::optional<Time>& first_date);

}  // namespace vbyone::trace
