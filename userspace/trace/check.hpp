// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <filesystem>
#include <iosfwd>
#include <string_view>

#include "support/error.hpp"
#include "trace/options.hpp"
#include "trace/result.hpp"

namespace vbyone::trace {

// The capture is well formed, but no rule is either held or broken in it.
class NothingDecided : public Error {
 public:
  using Error::Error;
};

// Judges a VCD or CSV capture. Throws Error on bad input, and UsageError on bad options.
Report check_file(const std::filesystem::path& file, std::string_view model,
                  const Options& options = {});

// Likewise. Errors call the stream `name`.
Report check_stream(std::istream& stream, std::string_view name, std::string_view model,
                    const Options& options = {});

}  // namespace vbyone::trace
