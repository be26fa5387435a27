// SPDX-License-Identifier: GPL-2.0-only
// Sessions that sigrok would not write. Those that it does are in sigrok_test.cpp.
#include <gmock/gmock.h>

#include "capture.hpp"
#include "zip.hpp"

namespace vbyone::trace {
namespace {

using testing::HasSubstr;

std::string session(std::vector<ZipPart> parts, const std::string& rate = "samplerate=100 Hz\n") {
  parts.push_back({"version", "2"});
  parts.push_back({"metadata", "[device 1]\n" + rate + "unitsize=2\nprobe1=vdd\nprobe9=video\n"});
  return zip_of(parts);
}

// Two bytes each: off, three with 12 V, and one with video too.
std::string session_samples() { return {"\0\0\1\0\1\0\1\0\1\1", 10}; }

TEST(Session, ASampleMaySpanTwoParts) {
  const std::string samples = session_samples();
  EXPECT_EQ(power_to_video(
                session({{"logic-1-2", samples.substr(3)}, {"logic-1-1", samples.substr(0, 3)}})),
            30);
}

TEST(Session, WithoutARateNeedsOne) {
  const std::string file = session({{"logic-1", session_samples()}}, "");
  EXPECT_THAT(error_from(file), HasSubstr("give --sample-rate"));
  EXPECT_EQ(power_to_video(file, {.sample_rate_hz = 100}), 30);
}

TEST(Session, LostOrDamagedSamplesAreRefused) {
  const std::string samples = session_samples();
  EXPECT_THAT(error_from(session({{"logic-1-1", samples}, {"logic-1-3", samples}})),
              HasSubstr("lacks its part 'logic-1-2'"));
  EXPECT_THAT(error_from(session({{"logic-1", samples.substr(1)}})),
              HasSubstr("in the middle of one"));
  std::string damaged = session({{"logic-1", samples}});
  damaged[damaged.find(samples) + 4] = 0;
  EXPECT_THAT(error_from(damaged), HasSubstr("is damaged"));
}

TEST(Session, AnArchivePastTheLimitIsRefusedByItsDirectory) {
  std::vector<ZipPart> parts;
  for (int n = 1; n <= 8; ++n) parts.push_back({fmt::format("logic-1-{}", n), "", 4'000'000'000});
  EXPECT_THAT(error_from(session(parts)), HasSubstr("unpacks to more than"));
  EXPECT_THAT(error_from(session({{"logic-1", session_samples(), 4}})), HasSubstr("is damaged"));
}

TEST(Session, OtherArchivesAreNamed) {
  EXPECT_THAT(error_from(zip_of({{"meta.json", "{}"}})),
              HasSubstr("Saleae Logic 2 (.sal); export"));
  EXPECT_THAT(error_from(zip_of({{"boot.csv", "0"}})), HasSubstr("no sigrok session; unpack it"));
}

}  // namespace
}  // namespace vbyone::trace
