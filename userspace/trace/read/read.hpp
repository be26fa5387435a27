// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <istream>
#include <span>
#include <string>

#include "trace/capture.hpp"
#include "trace/options.hpp"

namespace vbyone::trace {

// Reads the files of one capture side by side, and hands on their values in time order. Each
// file's format is told by its content. Throws Error.
void read_capture(std::span<const Input> inputs, const Options& options, ValueSink& sink);

}  // namespace vbyone::trace
