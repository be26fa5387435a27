// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <vector>

#include "trace/options.hpp"
#include "trace/read/file_reader.hpp"

namespace vbyone::trace {

struct FileChannels {
  std::string name;  // as errors call the file
  std::vector<Channel> channels;
};

// For each file, where its signals are. Throws Error if a mapped channel is missing, if two
// channels claim a signal, or if no signal is found.
std::vector<Taps> assign_channels(const std::vector<FileChannels>& files, const Options& options);

}  // namespace vbyone::trace
