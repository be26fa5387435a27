// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/options.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {

// Reads a table of samples or of changes, as logic analysers and oscilloscopes export it. Throws
// Error.
void read_csv(LineReader& lines, const Options& options, SampleSink& sink);

}  // namespace vbyone::trace
