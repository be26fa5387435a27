// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/level.hpp"

#include "sign.hpp"
#include "support/error.hpp"

namespace vbyone::fleet {
namespace {

TEST(TypedLevel, IsANumberOrAPercentage) {
  for (const auto& [text, level] : {std::pair{"0", 0},
                                    {"1023", 1023},
                                    {" 0600", 600},
                                    {"0%", 0},
                                    {"0.01%", 1},
                                    {"50%", 512},
                                    {"60 %", 614},
                                    {"100%", 1023}}) {
    EXPECT_EQ(Level(text).of(1023), level) << text;
  }
}

TEST(TypedLevel, IsRefusedWithTheCause) {
  for (const auto& [text, cause] : {std::pair{"1024", "the top level is 1023"},
                                    {"99999999999", "the top level is 1023"},
                                    {"101%", "from 0% to 100%"},
                                    {"0.5", "a whole number"},
                                    {"nan%", "not 'nan%'"},
                                    {"", "not ''"},
                                    {"+10%", "is a step"},
                                    {"10%-", "is a step"},
                                    {"-5", "is a step"}}) {
    EXPECT_THAT([typed = text] { Level(typed).of(1023); },
                ThrowsMessage<UsageError>(HasSubstr(cause)));
  }
}

TEST(FadeTime, NeedsItsUnit) {
  for (const auto& [text, ms] : {std::pair{"0", 0},
                                 {"500ms", 500},
                                 {"1.5 s", 1500},
                                 {"10min", 600'000},
                                 {"2m", 120'000},
                                 {"1h", 3'600'000}}) {
    EXPECT_EQ(parse_fade_time(text).count(), ms) << text;
  }
  for (const char* text : {"2", "2000", "-1s", "61min", "s", "infs", "2us", ""}) {
    EXPECT_THROW(parse_fade_time(text), UsageError) << text;
  }
}

TEST(FadePath, IsEvenInLightnessAndEndsExactly) {
  EXPECT_EQ(level_between(1, 1023, 0.5, false), 512);
  EXPECT_EQ(level_between(8, 1000, 0.5, true), 216);
  for (int level = 1; level <= 65535; level += 97) {
    EXPECT_EQ(level_between(level, 7, 0, true), level);
    EXPECT_EQ(level_between(7, level, 1, true), level);
  }
}

}  // namespace
}  // namespace vbyone::fleet
