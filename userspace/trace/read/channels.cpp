// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/channels.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace vbyone::trace {
namespace {

std::string list(const std::vector<Channel>& channels) {
  constexpr std::size_t kMostListed = 16;
  std::string names;
  for (std::size_t i = 0; i < std::min(channels.size(), kMostListed); ++i) {
    add_to_list(names, excerpt(channels[i].name));
  }
  if (channels.size() > kMostListed) add_to_list(names, "...");
  return names.empty() ? "none" : names;
}

// As schematics write an active-low signal: /BLON, BLON# or BLON*.
bool is_marked_inverse(std::string_view name) {
  constexpr std::string_view kMarks = "/\\!~#*";
  return !name.empty() &&
         (kMarks.find(name.front()) != kMarks.npos || kMarks.find(name.back()) != kMarks.npos);
}

// By its alias, where the names alone would not tell the two apart.
std::string name_beside(const Channel& channel, const Channel& other) {
  return excerpt(channel.name == other.name ? channel.alias : channel.name);
}

template <typename Matches>
std::optional<std::size_t> find_only(const std::vector<Channel>& channels, Signal signal,
                                     const LineReader& lines, Matches matches) {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (!matches(i)) continue;
    if (!found) {
      found = i;
    } else if (channels[i].source.empty() || channels[i].source != channels[*found].source) {
      lines.fail_file(fmt::format("both {0} and {1} could be {2}; pick one with --map {2}=CHANNEL",
                                  name_beside(channels[*found], channels[i]),
                                  name_beside(channels[i], channels[*found]), signal_name(signal)));
    }
  }
  return found;
}

}  // namespace

Assignment assign_channels(const std::vector<Channel>& channels, const Options& options,
                           const LineReader& lines) {
  Assignment assignment;
  std::vector<bool> mapped(channels.size());
  for (const auto& [signal, name] : options.channels) {
    if (name.empty()) continue;
    const std::string& exact = name;
    const std::string folded = fold_name(name);
    std::optional<std::size_t> index = find_only(channels, signal, lines, [&](std::size_t i) {
      return channels[i].name == exact || channels[i].alias == exact;
    });
    if (!index && !folded.empty()) {
      index = find_only(channels, signal, lines, [&](std::size_t i) {
        return fold_name(channels[i].name) == folded || fold_name(channels[i].alias) == folded;
      });
    }
    if (!index) {
      lines.fail_file(fmt::format("no channel is called {}; give --map {}= one of: {}",
                                  excerpt(name), signal_name(signal), list(channels)));
    }
    assignment[signal] = index;
    mapped[*index] = true;
  }

  for (const Signal signal : kSignals) {
    if (options.channels.contains(signal)) continue;
    assignment[signal] = find_only(channels, signal, lines, [&](std::size_t i) {
      const std::string& name = channels[i].name;
      return !mapped[i] && !is_marked_inverse(name) && find_signal(name) == signal;
    });
  }

  if (assignment == Assignment{}) {
    lines.fail_file(fmt::format(
        "no channel is named after a panel signal ({}); name them with --map, as in --map "
        "vdd=CHANNEL. The channels are: {}",
        signal_names(kAllSignals), list(channels)));
  }
  return assignment;
}

}  // namespace vbyone::trace
