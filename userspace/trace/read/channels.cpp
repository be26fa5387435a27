// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/channels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <limits>

#include "support/error.hpp"
#include "support/text.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {
namespace {

constexpr std::size_t kMostListed = 16;

// As schematics write an active-low signal: /BLON, BLON# or BLON*.
bool is_marked_inverse(std::string_view name) {
  constexpr std::string_view kMarks = "/\\!~#*";
  return !name.empty() &&
         (kMarks.find(name.front()) != kMarks.npos || kMarks.find(name.back()) != kMarks.npos);
}

std::optional<Signal> signal_named(std::string_view name) {
  return is_marked_inverse(name) ? std::nullopt : find_signal(name);
}

// A signal that is one word of the name, as in "CH1 video".
std::optional<Signal> signal_within(std::string_view name) {
  for (std::size_t at = 0; at < name.size();) {
    const std::size_t end = std::min(name.find_first_of(" _.-", at), name.size());
    if (const std::optional<Signal> signal = signal_named(name.substr(at, end - at))) return signal;
    at = end + 1;
  }
  return std::nullopt;
}

std::string for_a_shell(std::string_view text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("=,._:-/").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (std::all_of(text.begin(), text.end(), is_plain)) return std::string(text);
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

// The channels of all files, in one list.
class Directory {
 public:
  explicit Directory(const std::vector<FileChannels>& files) : files_(files) {
    for (std::size_t file = 0; file < files.size(); ++file) {
      const std::vector<Channel>& channels = files[file].channels;
      for (std::size_t index = 0; index < channels.size(); ++index) {
        Entry& entry = entries_.emplace_back(Entry{channels[index], file, index});
        if (files.size() > 1) qualify(entry, channels.size() == 1);
      }
    }
  }

  std::vector<Taps> assign(const Options& options) {
    std::vector<Taps> taps(files_.size());
    for (const auto& [signal, name] : options.channels) {
      if (name.empty()) continue;
      const auto [entry, bit] = find_mapped(signal, name);
      taps[entry->file][signal] = Tap{entry->index, bit};
      entry->is_mapped = true;
    }
    for (const Signal signal : kSignals) {
      if (options.channels.contains(signal)) continue;
      const Entry* entry = find_only(signal, [&](const Entry& e) {
        return !e.is_mapped && !e.channel.bits &&
               (signal_named(e.channel.name) == signal || e.by_file_name == signal);
      });
      if (entry != nullptr) taps[entry->file][signal] = Tap{entry->index};
    }
    if (std::all_of(taps.begin(), taps.end(),
                    [](const Taps& some) { return signals_in(some) == 0; })) {
      fail(fmt::format("no channel is named after a panel signal ({}). The channels are: {}{}",
                       signal_names(kAllSignals), list(), suggestion()));
    }
    return taps;
  }

 private:
  struct Entry {
    Channel channel;
    std::size_t file;
    std::size_t index;
    std::optional<Signal> by_file_name = {};
    bool is_mapped = false;
  };

  // Among several files, a channel is also FILE:CHANNEL, and a file's only channel is FILE.
  void qualify(Entry& entry, bool is_alone) const {
    const std::filesystem::path file = files_[entry.file].name;
    Channel& channel = entry.channel;
    channel.aliases.push_back(channel.path);
    for (const std::string& name : {file.string(), file.filename().string()}) {
      channel.aliases.push_back(name + ":" + channel.name);
      if (is_alone) channel.aliases.push_back(name);
    }
    channel.path = is_alone ? file.string() : file.string() + ":" + channel.path;
    if (!channel.data.empty()) channel.data += " " + std::to_string(entry.file);
    if (!is_alone) return;
    channel.aliases.push_back(file.stem().string());
    if (!signal_named(channel.name)) entry.by_file_name = signal_named(file.stem().string());
  }

  [[noreturn]] void fail(std::string_view message) const {
    std::string names;
    for (const FileChannels& file : files_) add_to_list(names, file.name);
    throw Error(fmt::format("{}: {}", names, message));
  }

  // The shortest that --map would take for this channel and no other.
  std::string sure_name(const Entry& entry) const {
    const Channel& channel = entry.channel;
    const auto is_namesake = [&](const Entry& other) { return other.channel.name == channel.name; };
    const bool is_unique = std::count_if(entries_.begin(), entries_.end(), is_namesake) == 1;
    const bool can_be_typed = channel.name.find_first_of(",=") == std::string::npos &&
                              printable(channel.name) == channel.name;
    return is_unique && can_be_typed ? channel.name : channel.path;
  }

  std::string list() const {
    std::string names;
    for (std::size_t i = 0; i < std::min(entries_.size(), kMostListed); ++i) {
      const auto& bits = entries_[i].channel.bits;
      add_to_list(names, excerpt(sure_name(entries_[i]) +
                                 (bits ? fmt::format("[{}:{}]", bits->first, bits->second) : "")));
    }
    if (entries_.size() > kMostListed) add_to_list(names, "...");
    return names.empty() ? "none" : names;
  }

  // By the words in the names, or else in the order of the signals.
  std::string suggestion() const {
    PerSignal<std::string> by_word;
    std::vector<std::string> in_order;
    for (std::size_t i = 0; i < std::min(entries_.size(), kMostListed); ++i) {
      const Channel& channel = entries_[i].channel;
      const std::string name = sure_name(entries_[i]);
      if (channel.bits) {
        const auto [low, high] = std::minmax(channel.bits->first, channel.bits->second);
        for (long long n = low; n <= high && in_order.size() < kSignals.size(); ++n)
          in_order.push_back(fmt::format("{}[{}]", name, n));
        continue;
      }
      in_order.push_back(name);
      if (const std::optional<Signal> signal = signal_within(channel.name)) by_word[*signal] = name;
    }
    const bool has_words = by_word != PerSignal<std::string>{};
    std::string pairs;
    for (const Signal signal : kSignals) {
      const std::string name = has_words                  ? by_word[signal]
                               : signal < in_order.size() ? in_order[signal]
                                                          : "";
      if (!name.empty())
        pairs +=
            fmt::format("{}{}={}", pairs.empty() ? "" : ",", signal_name(signal), printable(name));
    }
    return pairs.empty() ? "" : ". Correct this to match your probes: --map " + for_a_shell(pairs);
  }

  template <typename Matches>
  Entry* find_only(Signal signal, Matches matches) {
    Entry* found = nullptr;
    for (Entry& entry : entries_) {
      if (!matches(entry)) continue;
      if (found == nullptr) {
        found = &entry;
      } else if (entry.channel.data.empty() || entry.channel.data != found->channel.data) {
        fail(fmt::format("both {0} and {1} could be {2}; pick one with --map {2}=CHANNEL",
                         excerpt(sure_name(*found)), excerpt(sure_name(entry)),
                         signal_name(signal)));
      }
    }
    return found;
  }

  // A whole path beats a name, and a name an alias.
  Entry* find_named(Signal signal, std::string_view wanted, bool is_bus, bool exactly) {
    const std::string folded = fold_name(wanted);
    const auto is_it = [&](const std::string& name) {
      return exactly ? name == wanted : !folded.empty() && fold_name(name) == folded;
    };
    for (const int rank : {0, 1, 2}) {
      Entry* entry = find_only(signal, [&](const Entry& e) {
        const Channel& channel = e.channel;
        if (channel.bits.has_value() != is_bus) return false;
        if (rank == 2) return std::any_of(channel.aliases.begin(), channel.aliases.end(), is_it);
        return is_it(rank == 0 ? channel.path : channel.name);
      });
      if (entry != nullptr) return entry;
    }
    return nullptr;
  }

  std::pair<Entry*, std::size_t> find_mapped(Signal signal, std::string_view name) {
    const std::size_t open = name.rfind('[');
    constexpr long long kNoBit = std::numeric_limits<long long>::min();
    const long long number =
        open != name.npos && name.ends_with(']')
            ? parse_integer(name.substr(open + 1, name.size() - open - 2)).value_or(kNoBit)
            : kNoBit;
    for (const bool exactly : {true, false}) {
      if (Entry* entry = find_named(signal, name, false, exactly)) return {entry, 0};
      Entry* bus =
          find_named(signal, number != kNoBit ? trim(name.substr(0, open)) : name, true, exactly);
      if (bus == nullptr || !bus->channel.bits) continue;
      const auto [left, right] = *bus->channel.bits;
      if (number < std::min(left, right) || number > std::max(left, right)) {
        fail(fmt::format("{} is a bus with the bits {} to {}; name one, as in --map {}",
                         excerpt(bus->channel.name), right, left,
                         for_a_shell(fmt::format("{}={}[{}]", signal_name(signal),
                                                 printable(sure_name(*bus)), right))));
      }
      return {bus, static_cast<std::size_t>(std::abs(number - right))};
    }
    fail(fmt::format("no channel is called {}; give --map {}= one of: {}", excerpt(name),
                     signal_name(signal), list()));
  }

  const std::vector<FileChannels>& files_;
  std::vector<Entry> entries_;
};

}  // namespace

std::vector<Taps> assign_channels(const std::vector<FileChannels>& files, const Options& options) {
  return Directory(files).assign(options);
}

}  // namespace vbyone::trace
