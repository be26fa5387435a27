// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

namespace vbyone::tune {

enum class Key {
  kFineUp,
  kFineDown,
  kCoarseUp,
  kCoarseDown,
  kNextPattern,
  kPreviousPattern,
  kRevert,
  kStore,
  kYes,
  kQuit,
  kInterrupt,
  kOther,
};

// Takes one byte at a time, since a serial line splits escape sequences anywhere. It swallows
// unknown sequences whole: F4 ends in S, and must not store.
class KeyDecoder {
 public:
  // No value in the middle of a sequence.
  std::optional<Key> feed(char byte);

 private:
  std::string sequence_;
};

}  // namespace vbyone::tune
