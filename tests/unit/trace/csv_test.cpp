// SPDX-License-Identifier: GPL-2.0-only
// The instruments' layouts are typed in here: only sigrok_test.cpp reads a real tool's files.
#include <gmock/gmock.h>

#include <cmath>

#include "capture.hpp"

namespace vbyone::trace {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

constexpr const char* kPlain = "Time [s],vdd,video\n0,0,0\n0.1,1,0\n0.13,1,1\n0.2,1,1\n";

struct Dialect {
  const char* name;
  const char* text;
  bool by_number = false;  // its channels are CH1 and CH2
};

// In each, video comes 30 ms after the supply.
constexpr Dialect kDialects[] = {
    {"plain", kPlain},
    {"Saleae Logic 1", "Time[s], vdd, video\n0.000000000000000, 0, 0\n0.1, 1, 0\n0.13, 1, 1\n"},
    {"Saleae Logic 2 with a trigger",
     "Time [s],vdd,video\n-0.100000000,0,0\n0.000000000,1,0\n0.030000000,1,1\n"},
    {"Saleae Logic 2 with ISO 8601 times",
     "Time [s],vdd,video\n2024-02-29T23:59:59.890000000+00:00,0,0\n"
     "2024-02-29T23:59:59.990000000+00:00,1,0\n2024-03-01T00:00:00.020000000+00:00,1,1\n"},
    {"semicolons and decimal commas", "Time (s);vdd;video\n0;0;0\n0,1;12,1;0,02\n0,13;12;3,3\n"},
    {"quoted decimal commas",
     "\"Time\",\"vdd\",\"video\"\n\"0,0\",0,0\n\"0,1\",1,0\n\"0,13\",1,1\n"},
    {"tabs and milliseconds", "t/ms\tvdd\tvideo\n0\t0\t0\n100\t1\t0\n130\t1\t1\n"},
    {"aligned columns",
     "time_us  vdd video\n     0    0     0\n100000    1     0\n130000    1     1\n"},
    {"a unit row with dashes", "Time,vdd,video\nms,-,-\n0,0,0\n100,1,0\n130,1,1\n"},
    {"time repeated", "Time,vdd,Time,video\n0,0,0,0\n0.1,1,0.1,0\n0.13,1,0.13,1\n"},
    {"time last", "vdd,video,Time\n0,0,0\n1,0,0.1\n1,1,0.13\n"},
    {"comments, blank rows and a title",
     "Board 7\n# probe 1: vdd\n\nTime,vdd,video\n,,\n0,0,0\n; on\n0.1,1,0\n\n0.13,1,1\n,,\n"},
    {"a unit row with millivolts",
     "Time,vdd,video\n(ms),(V),(mV)\n\n0,0,3\n100,12,900\n130,12,3300\n"},
    {"Keysight",
     "x-axis,1,2\nsecond,Volt,Volt\n-10.0E-03,+1.0E-03,\n-5.0E-03,+1.0E-03,-2.0E-03\n"
     "+0.0E+00,+12.0E+00,+0.0E+00\n+30.0E-03,+12.0E+00,+3.3E+00\n"},
    {"Rigol",
     "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-3.0e-02,3.0e-02\n0,0.0,0.0,\n1,1.2e+01,0.0,\n"
     "2,1.2e+01,3.3,\n",
     true},
    {"Siglent",
     "Record Length,Analog:3\nSample Interval,CH1:3.0E-02\nSource,CH1,CH2\nSecond,Volt,Volt\n"
     "-0.03,0.0,0.0\n0,12.0,0.0\n0.03,12.0,3.3\n",
     true},
    {"Tektronix with labels",
     "Model,MSO4104\nSample Interval,0.03\nVertical Units,V,V\nLabel,vdd,video\nTIME,CH1,CH2\n"
     "-3.0e-02,0.04,0.02\n0.0e+00,12.1,0.02\n3.0e-02,12.1,3.3\n"},
};

TEST(Csv, EachDialectGivesTheSameInterval) {
  for (const Dialect& dialect : kDialects) {
    SCOPED_TRACE(dialect.name);
    Options options;
    if (dialect.by_number) add_mappings(options, "vdd=CH1,video=CH2");
    if (dialect.name == std::string_view("Keysight")) add_mappings(options, "vdd=1,video=2");
    EXPECT_EQ(power_to_video(dialect.text, options), 30);
  }
}

TEST(Csv, WithoutATimeColumnEachRowIsASample) {
  const std::string rows = "0,0\n1,0\n1,0\n1,0\n1,1\n";
  EXPECT_THAT(error_from("vdd,video\n" + rows), HasSubstr("give --sample-rate"));
  EXPECT_EQ(power_to_video("vdd,video\n" + rows, {.sample_rate_hz = 100}), 30);
  EXPECT_EQ(power_to_video(rows, {.channels = {{kVdd, "column1"}, {kVideo, "column2"}},
                                  .sample_rate_hz = 100}),
            30);
}

TEST(Csv, SamplesGiveTheVerdictsOfTheEdges) {
  const Capture capture = legal_innolux_cycles();
  const Report report = check_text("Time," + capture.names() + "\n" + capture.rows(0.05), kS500);
  EXPECT_EQ(report.resolution, 50'000);
  EXPECT_EQ(report.ids(Verdict::kHeld), capture.check(kS500).ids(Verdict::kHeld));
}

TEST(Csv, MalformedFilesAreRefusedWithTheirLine) {
  const std::string start = "Time,vdd,video\n0,0,0\n";
  for (const auto& [text, error] : std::vector<std::pair<std::string, std::string>>{
           {"Time,vdd,video\nNaN,0,0\n0.1,1,0\n", "capture:2: expected a number or 'Time'"},
           {"Time[s],vdd,Time[s],video\n0,0,0,0\n0.1,1,0.13,1\n",
            "capture:3: the channels have different times"},
           {start + "#N/A,1,0\n", "capture:3: expected a number in column 1"},
           {"Time;vdd;video\n0;0;0\n;1;0\n", "capture:3: expected a number in column 1"},
           {"Time,vdd,video\n0,0,\n0.1,1,\n", "capture: the column of video is empty"},
           {start + "0.1,1\n", "capture:3: expected 3 values, but the row has 2"},
           {start + "0,1,1,0\n", "capture:3: expected 3 values, but the row has 4"},
           {start + "0.1,high,0\n", "capture:3: expected a number in column 2, but found 'high'"},
           {start + "0.1,nan,0\n", "capture:3: expected a number in column 2"},
           {start + ",1,0\n", "capture:3: expected a number in column 1"},
           {start + "0.2,1,0\n0.1,1,1\n", "capture:4: time goes back from 0.2 s to 0.1 s"},
           {start + "1e300,1,0\n", "capture:3: the time is out of range"},
           {start + "0.1,1,0\n0.2,1,", "capture:4: the last row is incomplete"},
           {start + "0.1,1,0\n0.2,0,0\n0.3,12,0\n", "capture:5: vdd has been 0 or 1 so far"},
           {start + "0.1,12,3.3\n0.2,12,0", "capture:4: the last value makes an edge"},
           {"Time,vdd\n2024-02-28T00:00:00Z,0\n2024-02-30T00:00:00Z,1\n",
            "capture:3: expected a time"},
           {"Time,vdd,video\n", "capture:1: found neither a VCD header nor a row of numbers"}}) {
    EXPECT_THAT(error_from(text), StartsWith(error));
  }
}

// One row a millisecond.
template <typename Vdd, typename Video>
std::string scope(int length_ms, Vdd vdd, Video video) {
  std::string text = "Time (ms),vdd,video\n";
  for (int t = 0; t < length_ms; ++t) text += fmt::format("{},{:g},{:g}\n", t, vdd(t), video(t));
  return text;
}

double ramp(int t, int start, double volts) { return std::clamp<double>(t - start, 0, volts); }

TEST(Analogue, ASupplyIsOnAt90PercentAndItsRiseTimeLeavesTheLimit) {
  const std::string text = scope(
      100, [](int t) { return ramp(t, 10, 12); }, [](int t) { return t < 66 ? 0 : 3.3; });
  const RuleResult result = check_text(text, kT850).rule("power-to-video");
  EXPECT_EQ(power_to_video(text), 45);
  EXPECT_EQ(result.limit.value, 40);
  EXPECT_EQ(result.limit.symbol, "t2");

  Options early;
  add_thresholds(early, "vdd=2");
  EXPECT_EQ(power_to_video(text, early), 54);
  EXPECT_EQ(check_text(text, kT850, early).rule("power-to-video").limit.value, 70);
}

TEST(Analogue, NoiseOnASlopeMakesOneEdge) {
  const auto noisy = [](int t) { return ramp(t, 40, 33) / 10 + (t % 2 == 0 ? 0.3 : -0.3); };
  const std::string text = scope(
      100, [](int t) { return t < 5 ? 0 : 12.0; }, noisy);
  EXPECT_EQ(check_text(text, kS500).edges, 2);
}

TEST(Analogue, AVoltageThatFallsShortOfItsThresholdIsAnErrorNotALow) {
  const std::string text = scope(
      100, [](int t) { return t < 10 ? 0 : 3.3; }, [](int t) { return t < 40 ? 0 : 1.8; });
  EXPECT_THAT(error_from(text), HasSubstr("vdd peaks at 3.3 V, below the 10.8 V"));
  Options options;
  add_thresholds(options, "1.2");
  EXPECT_EQ(power_to_video(text, options), 30);
}

TEST(Analogue, TheOffTimeCountsOnlyWhileTheRailIsDischarged) {
  const auto off_time = [](double decay_ms) {
    const auto vdd = [=](int t) {
      return t < 100 || t >= 1200 ? 12 : 12 * std::exp((100 - t) / decay_ms);
    };
    return measured(check_text(scope(1300, vdd, [](int) { return 0.0; }), kS500), "off-on");
  };
  EXPECT_EQ(off_time(10), 1076);
  EXPECT_EQ(off_time(100), 869);
  EXPECT_EQ(off_time(1000), 0);
}

std::string utf16(std::string_view ascii, bool big_endian) {
  std::string text;
  for (const char c : ascii) text += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return text;
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string result;
  for (const char c : text) result += c == '\n' ? line_end : std::string_view(&c, 1);
  return result;
}

TEST(Text, EncodingsAndLineEndsChangeNothing) {
  const Capture capture = legal_innolux_cycles();
  // Both are longer than the blocks in which files are read.
  for (const std::string& text :
       {"$comment " + std::string(60'000, 'x') + " $end\n" + capture.vcd(),
        "Time," + capture.names() + "\n" + capture.rows(0.5)}) {
    const std::string expected = to_text(check_text(text, kS500));
    for (const std::string& saved :
         {"\xef\xbb\xbf" + text, with_line_ends(text, "\r\n"), with_line_ends(text, "\r"),
          "\xff\xfe" + utf16(text, false), "\xfe\xff" + utf16(text, true), utf16(text, false),
          text.substr(0, text.size() - 1)}) {
      EXPECT_EQ(to_text(check_text(saved, kS500)), expected);
    }
  }
}

TEST(Text, OtherKindsOfFileAreNamed) {
  EXPECT_THAT(error_from(""), HasSubstr("the file is empty"));
  EXPECT_THAT(error_from("PK\3\4rest"), HasSubstr("sigrok-cli -i FILE -O vcd"));
  EXPECT_THAT(error_from("\x1f\x8brest"), HasSubstr("zcat"));
  EXPECT_THAT(error_from(std::string("<SALEAE>\0\0\0\0", 12)), HasSubstr("not a text file"));
  EXPECT_THAT(error_from(std::string(2 << 20, 'x')), StartsWith("capture:1: the line is longer"));
  EXPECT_THAT(error_from(std::string(kPlain) + "0.3,\x1b[2J,1\n"), HasSubstr("'\\x1b[2J'"));
}

}  // namespace
}  // namespace vbyone::trace
