// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <memory>

#include "trace/options.hpp"
#include "trace/read/file_reader.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {

// A value change dump (IEEE 1364): wires, bits of buses, and reals as volts. Throws Error.
std::unique_ptr<FileReader> open_vcd(std::unique_ptr<LineReader> lines, const Options& options);

}  // namespace vbyone::trace
