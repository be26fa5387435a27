// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/tune/keys.hpp"

#include <array>
#include <string_view>
#include <utility>

namespace vbyone::tune {
namespace {

constexpr char kEscape = '\x1b';

struct Binding {
  Key key;
  std::string_view characters;
  std::array<std::string_view, 4> sequences = {};  // without their escape
};

constexpr auto kBindings = std::to_array<Binding>({
    {Key::kFineUp, "+=", {"[A", "OA", "[C", "OC"}},
    {Key::kFineDown, "-_", {"[B", "OB", "[D", "OD"}},
    {Key::kCoarseUp, "]", {"[5~"}},
    {Key::kCoarseDown, "[", {"[6~"}},
    {Key::kNextPattern, "nN "},
    {Key::kPreviousPattern, "pP"},
    {Key::kRevert, "rR"},
    {Key::kStore, "sS"},
    {Key::kYes, "yY"},
    {Key::kQuit, "qQ\x04"},
    {Key::kInterrupt, "\x03"},
});

Key key_of_character(char byte) {
  for (const Binding& binding : kBindings) {
    if (binding.characters.find(byte) != std::string_view::npos) return binding.key;
  }
  return Key::kOther;
}

Key key_of_sequence(std::string_view sequence) {
  for (const Binding& binding : kBindings) {
    for (const std::string_view bound : binding.sequences) {
      if (bound == sequence) return binding.key;
    }
  }
  return Key::kOther;
}

// The classes of ECMA-48's control sequences.
bool is_parameter(char byte) { return byte >= ' ' && byte <= '?'; }
bool is_final(char byte) { return byte >= '@' && byte <= '~'; }

}  // namespace

std::optional<Key> KeyDecoder::feed(char byte) {
  const std::string pending = std::exchange(sequence_, {});
  if (byte == kEscape) {
    sequence_ = byte;
    return std::nullopt;
  }
  const bool is_inside = pending.size() > 1;
  const bool is_introducer = pending.size() == 1 && (byte == '[' || byte == 'O');
  if (is_introducer || (is_inside && is_parameter(byte))) {
    sequence_ = pending + byte;
    return std::nullopt;
  }
  if (is_inside && is_final(byte)) return key_of_sequence(pending.substr(1) + byte);
  return key_of_character(byte);
}

}  // namespace vbyone::tune
