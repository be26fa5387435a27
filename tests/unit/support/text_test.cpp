// SPDX-License-Identifier: GPL-2.0-only
#include "support/text.hpp"

#include <gtest/gtest.h>

namespace vbyone {
namespace {

TEST(Numbers, AreReadWholeOrNotAtAll) {
  EXPECT_EQ(parse_integer("010"), 10);
  EXPECT_EQ(parse_integer("0x0A"), 10);
  EXPECT_EQ(parse_number("+1e-2"), 0.01);
  for (const char* text : {"", "7.5", "7x", "0x", "0x-1", "+-1", "99999999999999999999"}) {
    EXPECT_EQ(parse_integer(text), std::nullopt) << text;
  }
  for (const char* text : {"", "nan", "inf", "1,5", "1e999"}) {
    EXPECT_EQ(parse_number(text), std::nullopt) << text;
  }
}

TEST(Text, IsComparedWholeInEitherCase) {
  EXPECT_TRUE(equals_ignoring_case("T850qvn03.4", "t850QVN03.4"));
  EXPECT_FALSE(equals_ignoring_case("y", "yes"));
  EXPECT_FALSE(equals_ignoring_case("yes", "y"));
}

TEST(Text, CannotSteerTheTerminal) {
  EXPECT_EQ(printable("\033[2J\x7f\u00b5"), "\\x1b[2J\\x7f\u00b5");
}

}  // namespace
}  // namespace vbyone
