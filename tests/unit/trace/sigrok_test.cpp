// SPDX-License-Identifier: GPL-2.0-only
// The real sigrok-cli takes in a known capture, and writes each of its formats.
#include <gmock/gmock.h>

#include "capture.hpp"
#include "unit/scratch_folder.hpp"

namespace vbyone::trace {
namespace {

class Sigrok : public InScratchFolder {
 protected:
  // `columns` tells sigrok-cli which are logic and which analogue.
  void record(const std::string& table, int hertz, const std::string& columns) {
    write("samples.csv", table);
    ASSERT_EQ(run(fmt::format("sigrok-cli -I csv:samplerate={}:column_formats='{}' -i samples.csv "
                              "-o session.sr",
                              hertz, columns)),
              0)
        << read("err");
  }

  std::string exported(const std::string& format) {
    EXPECT_EQ(run("sigrok-cli -i session.sr -O '" + format + "'"), 0) << read("err");
    return read("out");
  }
};

TEST_F(Sigrok, EveryExportGivesTheSameVerdicts) {
  const Capture capture = legal_innolux_cycles();
  // 24 kHz, because sigrok rounds a sample period that is no whole number of microseconds.
  record("time," + capture.names() + "\n" + capture.rows(1.0 / 24), 24'000, "-,*l");
  for (const char* format :
       {"vcd", "csv", "csv:time=true", "csv:time=true:dedup=true", "csv:label=channel:time=true",
        "csv:label=off", "csv:value=;:time=true:trigger=true"}) {
    SCOPED_TRACE(format);
    const Report report = check_text(exported(format), kS500);
    EXPECT_EQ(report.ids(Verdict::kHeld), capture.check(kS500).ids(Verdict::kHeld));
    EXPECT_NEAR(measured(report, "off-on"), 1010, 0.05);
    EXPECT_NEAR(measured(report, "video-to-light"), 510, 0.05);
    EXPECT_NEAR(measured(report, "pwm-max-frequency"), 160, 0.02);
    EXPECT_NEAR(measured(report, "pwm-min-duty"), 40, 0.7);
  }
  const Report session = check_text(read("session.sr"), kS500);
  EXPECT_EQ(session.ids(Verdict::kHeld), capture.check(kS500).ids(Verdict::kHeld));
  EXPECT_NEAR(measured(session, "video-to-light"), 510, 0.05);
}

TEST_F(Sigrok, AConversionWithNoSessionBetween) {
  write("samples.csv", "time,vdd,video\n" + Capture().high(kVdd, 10).high(kVideo, 40).rows(1));
  ASSERT_EQ(run("sigrok-cli -I 'csv:samplerate=1000:column_formats=-,*l' -i samples.csv -O vcd"),
            0);
  EXPECT_EQ(power_to_video(read("out")), 30);
}

TEST_F(Sigrok, AnalogueChannels) {
  std::string table = "vdd,video\n";
  for (int t = 0; t < 100; ++t) table += t < 10 ? "0,0\n" : t < 40 ? "12.1,0.1\n" : "12.1,3.3\n";
  record(table, 1000, "2a");
  EXPECT_EQ(power_to_video(read("session.sr")), 30);
  EXPECT_EQ(power_to_video(exported("csv")), 30);
  EXPECT_EQ(power_to_video(exported("csv:time=true")), 30);
}

TEST_F(Sigrok, ALiveDeviceWithAnalogueReadingsAmongTheEdges) {
  ASSERT_EQ(run("sigrok-cli -d demo:logic_channels=2:analog_channels=1 -c samplerate=1k "
                "--samples 50 -O vcd"),
            0);
  ASSERT_THAT(read("out"), testing::HasSubstr("\nA0: "));
  const Report report =
      check_text(read("out"), kS500, {.channels = {{kVdd, "D0"}, {kVideo, "D1"}}});
  EXPECT_EQ(report.end - report.start, 50 * kMillisecond);
}

}  // namespace
}  // namespace vbyone::trace
