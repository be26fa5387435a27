// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/tune/keys.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace vbyone::tune {
namespace {

using enum Key;

std::vector<Key> decode(std::string_view bytes) {
  KeyDecoder decoder;
  std::vector<Key> keys;
  for (const char byte : bytes) {
    if (const auto key = decoder.feed(byte)) keys.push_back(*key);
  }
  return keys;
}

TEST(Keys, NeedNoEscapeSequences) {
  EXPECT_EQ(decode("+-][nprsyq"),
            (std::vector{kFineUp, kFineDown, kCoarseUp, kCoarseDown, kNextPattern, kPreviousPattern,
                         kRevert, kStore, kYes, kQuit}));
}

TEST(Keys, IgnoreCapsLock) { EXPECT_EQ(decode("NPRSYQ"), decode("nprsyq")); }

TEST(Keys, ArrowsWorkInBothCursorModes) {
  EXPECT_EQ(decode("\033[A\033[B\033[C\033[D"), decode("+-+-"));
  EXPECT_EQ(decode("\033OA\033OB\033OC\033OD"), decode("+-+-"));
  EXPECT_EQ(decode("\033[5~\033[6~"), decode("]["));
}

TEST(Keys, UnknownSequencesAreSwallowedWhole) {
  // F4, Shift-F2, F5, Ctrl-Up, and a report of the cursor's position.
  for (const char* bytes : {"\033OS", "\033[1;2Q", "\033[15~", "\033[1;5A", "\033[24;80R"}) {
    EXPECT_EQ(decode(bytes), std::vector{kOther}) << bytes + 1;
  }
}

TEST(Keys, ABrokenSequenceLosesNoKey) {
  EXPECT_EQ(decode("\033q"), std::vector{kQuit});
  EXPECT_EQ(decode("\033\033[A"), std::vector{kFineUp});
  EXPECT_EQ(decode("\033[1\003"), std::vector{kInterrupt});
}

TEST(Keys, LineNoiseDoesNothing) {
  EXPECT_EQ(decode({"\0\xff\r", 3}), (std::vector{kOther, kOther, kOther}));
}

}  // namespace
}  // namespace vbyone::tune
