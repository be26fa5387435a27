// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/options.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {

// Reads a value change dump (IEEE 1364): one-bit wires, and reals as volts. Throws Error.
void read_vcd(LineReader& lines, const Options& options, SampleSink& sink);

}  // namespace vbyone::trace
