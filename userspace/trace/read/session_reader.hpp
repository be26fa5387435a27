// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <istream>
#include <memory>

#include "trace/options.hpp"
#include "trace/read/file_reader.hpp"

namespace vbyone::trace {

// A session that sigrok-cli or PulseView saved (.sr). `stream` must be able to seek. Throws Error.
std::unique_ptr<FileReader> open_session(std::istream& stream, const std::string& name,
                                         const Options& options);

}  // namespace vbyone::trace
