// SPDX-License-Identifier: GPL-2.0-only
#include <gmock/gmock.h>

#include "capture.hpp"

namespace vbyone::trace {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

// Four lines, so that the body starts on line 5.
std::string header(std::string_view timescale = "1 ms", std::string_view vdd = "vdd",
                   std::string_view video = "video") {
  return fmt::format(
      "$timescale {} $end\n$var wire 1 ! {} $end\n$var wire 1 \" {} $end\n$enddefinitions $end\n",
      timescale, vdd, video);
}

constexpr const char* kBody = "#0 0! 0\"\n#100 1!\n#130 1\"\n#200\n";

TEST(Vcd, EveryTimescale) {
  for (const auto& [timescale, ms] : {std::pair{"1 s", 3e4},
                                      {"100ms", 3e3},
                                      {"1 ms", 30.0},
                                      {"10 us", 0.3},
                                      {"\n  1ns\n", 3e-5},
                                      {"100 ps", 3e-6}}) {
    EXPECT_DOUBLE_EQ(power_to_video(header(timescale) + kBody), ms) << timescale;
  }
  EXPECT_EQ(power_to_video(header("1 fs") + "#0 0! 0\" #1000000 1! #30000001000000 1\"\n"), 30);
}

TEST(Vcd, AClockThatCountsSince1970KeepsItsNanoseconds) {
  EXPECT_EQ(power_to_video(header("1 ns") +
                           "#0 0! 0\"\n#1800000000000000001 1!\n#1800000000020000000 1\"\n"),
            19.999999);
}

TEST(Vcd, ASimulatorsDumpWithScopesVectorsAndComments) {
  EXPECT_EQ(power_to_video(R"($date today $end $timescale 1ms $end
$scope module top $end $var reg 8 # data [7:0] $end $var wire 1 !a VCC $end
$scope module panel $end $var wire 1 !a vcc $end $var wire 1 $ Video $end $upscope $end
$upscope $end $enddefinitions $end
#0 $dumpvars bxxxxxxxx # x!a b0 $ $end
#50 0!a $comment #999 1!a $end
#100 1!a b1010 #
#130 b1 $
)"),
            30);
}

TEST(Vcd, ValuesBeforeTheFirstTimeAreThoseOfTimeZero) {
  EXPECT_EQ(power_to_video(header() + "$dumpvars 0! 0\" $end\n#100 1!\n#105 1\"\n"), 5);
  EXPECT_EQ(check_text(header() + "#50 $dumpvars 0! 0\" $end #100 1!\n", kS500).start,
            50 * kMillisecond);
}

TEST(Vcd, ACommentMayLookLikeAnAnalogueReading) {
  EXPECT_EQ(power_to_video("$comment supply: 12 V\n$end\n" + header() + kBody), 30);
}

TEST(Vcd, RealsAreVolts) {
  EXPECT_EQ(power_to_video("$timescale 1 ms $end $var real 64 a vdd $end $var wire 1 b video $end "
                           "$enddefinitions $end #0 r0 a 0b #95 r6 a #100 r11.9 a #130 1b\n"),
            30);
}

TEST(Vcd, MalformedFilesAreRefusedWithTheirLine) {
  for (const auto& [text, error] : std::vector<std::pair<std::string, std::string>>{
           {header() + "#0 0!\n#20 1!\n#10 0!\n", "capture:7: time goes back"},
           {header() + "#0 0!\n#1x 1!\n", "capture:6: '#1x' is not a time"},
           {header() + "#-5 1!\n", "capture:5: '#-5' is not a time"},
           {header() + "#99999999999999999999\n", "capture:5: '#99999999999999999999' is too late"},
           {header() + "#0 1?\n", "capture:5: no $var declares the code '?'"},
           {header() + "#0\ngoodbye\n", "capture:6: expected a time or a value change"},
           {header() + "#0 b2 !\n", "capture:5: '2' is not a level"},
           {header() + "#0 rnan !\n", "capture:5: 'rnan' is not a real value"},
           {header() + "#0 1", "capture:5: the last value has no variable"},
           {header() + kBody + header(), "capture:9: unexpected '$timescale'"},
           {header(), "capture:4: the file ends before its first sample"},
           {header("1 furlong"), "capture:1: '1 furlong' is not a timescale"},
           {"$var wire 1 ! vdd $end\n$enddefinitions $end\n", "capture:2: there is no $timescale"},
           {"$timescale 1 ms $end\n$var wire\n1", "capture:2: '$var' has no $end"},
           {"$timescale 1 ms $end\n$var wire 1 $end\n", "capture:2: $var needs a type"},
           {"$timescale 1 ms $end\n", "capture:1: the file ends before $enddefinitions"}}) {
    EXPECT_THAT(error_from(text), StartsWith(error));
  }
}

// Otherwise the breach that was in the lost part would turn into a pass.
TEST(Vcd, AFileCutInMidLineIsRefused) {
  const std::string whole = header() + "#0 0! 0\"\n#100 1!\n#130 1\"\n#2000 0!\n";
  for (const std::size_t lost : {2, 3, 4, 5, 6, 7, 8}) {
    const std::string cut = whole.substr(0, whole.size() - lost);
    if (cut.ends_with("#2000") || cut.ends_with("#200")) continue;  // a last time needs no value
    EXPECT_THAT(error_from(cut), testing::AllOf(StartsWith("capture:8: "), HasSubstr("cut short")))
        << cut;
  }
}

TEST(Channels, AreFoundInAnyCaseAndByPinName) {
  for (const char* name : {"VDD", "V_DD", "Vin", "VCC"}) {
    EXPECT_EQ(power_to_video(header("1 ms", name, "VIDEO") + kBody), 30) << name;
  }
  for (const auto& [pin, signal] : {std::pair{"LCOKN", kLockn},
                                    {"VDDB", kVbl},
                                    {"E_PWM", kPwm},
                                    {"PDIM", kPwm},
                                    {"VBLON", kBlon},
                                    {"LD_EN", kLd},
                                    {"LDC", kLd}}) {
    EXPECT_EQ(find_signal(pin), signal) << pin;
  }
}

TEST(Channels, MapNamesOverridesAndLeavesOut) {
  const std::string unnamed = header("1 ms", "D0", "Channel 1") + kBody;
  EXPECT_THAT(error_from(unnamed), HasSubstr("The channels are: 'D0', 'Channel 1'"));
  EXPECT_EQ(power_to_video(unnamed, {.channels = {{kVdd, "d0"}, {kVideo, "channel1"}}}), 30);
  EXPECT_THAT(error_from(unnamed, {.channels = {{kVdd, "D7"}}}),
              HasSubstr("no channel is called 'D7'"));
  EXPECT_EQ(power_to_video(header() + kBody, {.channels = {{kVdd, "video"}, {kVideo, "vdd"}}}),
            -30);
  EXPECT_EQ(check_text(header() + kBody, kS500, {.channels = {{kVideo, ""}}}).captured, bit(kVdd));
}

TEST(Channels, ADoubtIsNeverSettledByGuessing) {
  EXPECT_THAT(error_from(header("1 ms", "vdd", "VCC") + kBody),
              HasSubstr("both 'vdd' and 'VCC' could be vdd"));
  EXPECT_THAT(error_from("Time,vdd,vdd\n0,0,0\n"), HasSubstr("both 'column2' and 'column3'"));
  for (const char* inverse : {"/vdd", "!VDD", "~vdd", "VDD#", "#VDD", "VDD*", "VDD/", "VDD\\"}) {
    EXPECT_EQ(check_text(header("1 ms", inverse) + kBody, kS500).captured, bit(kVideo));
  }
}

TEST(Channels, TheMapThatIsSuggestedCanBeGivenAsItIs) {
  const std::string unnamed = header("1 ms", "CH2 video", "CH1 vdd") + kBody;
  EXPECT_THAT(error_from(unnamed), testing::EndsWith("--map 'vdd=CH1 vdd,video=CH2 video'"));
  Options options;
  add_mappings(options, "vdd=CH1 vdd,video=CH2 video");
  EXPECT_EQ(power_to_video(unnamed, options), -30);
}

TEST(Channels, MayBeBitsOfABus) {
  const auto bus = [](std::string_view range) {
    return fmt::format(
        "$timescale 1 ms $end $var wire 4 ! gpio {} $end $enddefinitions $end\n"
        "#0 b0 !\n#100 b1 !\n#130 b101 !\n#200\n",
        range);
  };
  const Options options{.channels = {{kVdd, "gpio[4]"}, {kVideo, "gpio[6]"}}};
  EXPECT_EQ(power_to_video(bus("[7:4]"), options), 30);
  EXPECT_EQ(power_to_video(bus("[0:3]"), {.channels = {{kVdd, "gpio[3]"}, {kVideo, "gpio[1]"}}}),
            30);
  EXPECT_THAT(error_from(bus("[3:0]"), options), HasSubstr("is a bus with the bits 0 to 3"));
}

TEST(Channels, AnExactNameBeatsAScopedOne) {
  const std::string text =
      "$timescale 1 ms $end $var wire 1 a vdd $end $var wire 1 b video $end\n"
      "$scope module inner $end $var wire 1 c video $end $upscope $end $enddefinitions $end\n"
      "#0 0a 0b 0c\n#100 1a\n#110 1c\n#130 1b\n";
  EXPECT_EQ(power_to_video(text, {.channels = {{kVideo, "video"}}}), 30);
  EXPECT_EQ(power_to_video(text, {.channels = {{kVideo, "inner.video"}}}), 10);
}

TEST(Channels, CanBeInverted) {
  EXPECT_EQ(power_to_video(header() + "#0 1! 0\"\n#100 0!\n#130 1\"\n", {.inverted = bit(kVdd)}),
            30);
}

TEST(Resolution, ACoarseCaptureDecidesOnlyWhatItCan) {
  const auto verdict = [](int ticks) {
    const std::string body = fmt::format("#0 0! 0\"\n#10 1!\n#{} 1\"\n", 10 + ticks);
    return check_text(header("10 ms") + body, kT850).rule("power-to-video").verdict;
  };
  EXPECT_EQ(verdict(6), Verdict::kBroken);
  EXPECT_EQ(verdict(7), Verdict::kNotChecked);
  EXPECT_EQ(verdict(8), Verdict::kHeld);
}

TEST(Resolution, AnAliasedPwmDoesNotPass) {
  Capture capture;
  capture.high(kVbl, 1).pwm(300, 400, 25'000, 50);
  const Report report = check_text("time,vbl,pwm\n" + capture.rows(0.1), kP650);
  EXPECT_EQ(report.rule("pwm-max-frequency").reason, "needs a higher sample rate");
}

}  // namespace
}  // namespace vbyone::trace
