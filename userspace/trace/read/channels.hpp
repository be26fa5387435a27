// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trace/options.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {

inline constexpr std::size_t kMostChannels = 16'384;

struct Channel {
  std::string name;
  std::string alias;        // another name that --map accepts: a VCD's scope.name, a scope's CH1
  std::string source = {};  // channels with the same non-empty source carry the same data
};

// For each signal, the index of the channel that carries it.
using Assignment = PerSignal<std::optional<std::size_t>>;

// Throws if a mapped channel is missing, if two channels claim a signal, or if none is known.
Assignment assign_channels(const std::vector<Channel>& channels, const Options& options,
                           const LineReader& lines);

}  // namespace vbyone::trace
