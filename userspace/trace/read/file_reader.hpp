// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trace/capture.hpp"

namespace vbyone::trace {

inline constexpr std::size_t kMostChannels = 16'384;

struct Channel {
  std::string name;
  std::string path;                       // names it alone: a VCD's scope.name, a table's column3
  std::vector<std::string> aliases = {};  // other names that --map accepts
  std::string data = {};  // channels with the same non-empty one carry the same values
  // A bus has bits with numbers, from that of its leftmost to that of its rightmost.
  std::optional<std::pair<long long, long long>> bits = {};
};

// Where a signal is in a file.
struct Tap {
  std::size_t channel = 0;
  std::size_t bit = 0;  // of a bus, counted from the right
};
using Taps = PerSignal<std::optional<Tap>>;

// One file of a capture, whose header has been read. All of these throw Error.
class FileReader {
 public:
  virtual ~FileReader() = default;

  virtual const std::vector<Channel>& channels() const = 0;
  virtual void select(const Taps& taps) = 0;
  // The time of the next values, or none at the file's end.
  virtual std::optional<Time> next() = 0;
  virtual void deliver(ValueSink& sink) = 0;
  // If so, its last values say nothing of the time after its end.
  virtual bool lists_samples() const = 0;
};

inline SignalSet signals_in(const Taps& taps) {
  SignalSet signals = 0;
  for (const Signal signal : kSignals) signals |= taps[signal] ? bit(signal) : 0;
  return signals;
}

}  // namespace vbyone::trace
