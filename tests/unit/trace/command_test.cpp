// SPDX-License-Identifier: GPL-2.0-only
// The built panelctl, as a user runs it.
#include <gmock/gmock.h>

#include "capture.hpp"
#include "unit/scratch_folder.hpp"

namespace vbyone::trace {
namespace {

using testing::HasSubstr;

class CheckTrace : public InScratchFolder {
 protected:
  void SetUp() override {
    write("good.vcd", legal_innolux_cycles().vcd());
    write("bad.vcd", Capture().high(kVdd, 100).high(kVideo, 130).high(kBlon, 400).end(500).vcd());
  }

  int check(const std::string& arguments) { return run("panelctl check-trace " + arguments); }

  std::string xpath(const std::string& query) {
    EXPECT_EQ(run("xmllint --xpath \"" + query + "\" diagram.svg"), 0) << read("err");
    return read("out");
  }
};

TEST_F(CheckTrace, PrintsTheTimelineAndEachIntervalBesideItsLimit) {
  EXPECT_EQ(check("bad.vcd --model s485aj1-a01 --limit power-to-video=25"), 1);
  EXPECT_EQ(read("out"), R"(S485AJ1-A01: 500 ms captured, 3 edges, resolution 1 ns

            Time           Step   vdd video blon
                                   .    .    .
      0.100000 s                   #    .    .     12 V on
      0.130000 s     +30.000 ms    #    #    .     video on
      0.400000 s    +270.000 ms    #    #    #     BLON on

Rule                     Symbol          Limit        Measured        Margin           At  Verdict
Power on
  power-to-video                      >= 25 ms U     30.000 ms     +5.000 ms      0.100 s  held
  video-to-light                     >= 500 ms A    270.000 ms   -230.000 ms      0.130 s  BROKEN
Order
  video-without-power                    never                                             held
  light-without-video                    never                                             held

Not checked
  did not occur: off-on, dark-to-video-off, video-off-to-power-off
  needs lockn: lock-loss-to-dark
  needs pwm: pwm-to-light, light-to-duty-change, pwm-min-frequency, pwm-max-frequency, pwm-min-duty,
    light-without-pwm
  needs vbl: backlight-supply-off-on, backlight-off, backlight-supply-on, light-without-24v
  needs vbl, pwm: backlight-power-to-pwm, pwm-without-24v
  needs voltages at the connector: vdd-min-voltage, vdd-max-voltage, vdd-residue, vdd-rebound,
    vbl-min-voltage, vbl-max-voltage, vbl-min-rise, blon-min-high, blon-max-high, blon-max-low,
    pwm-min-high, pwm-max-high, pwm-max-low

Each row is the worst case. Which edges a datasheet symbol spans is assumed.
A  The limit is assumed; --limit RULE=VALUE replaces it.
U  The limit was given by the user.

FAIL: 1 broken, 3 held, 29 not checked. To decide the rest, capture: a whole cycle of on, off and on; a power-off; lockn, vbl and pwm too; vdd, vbl, pwm and blon in volts
)");
  EXPECT_EQ(read("err"), "");
}

TEST_F(CheckTrace, ExitStatus) {
  EXPECT_EQ(check("good.vcd --model S500DJ2-KS5"), 0);
  EXPECT_EQ(check("- --model S500DJ2-KS5 <good.vcd"), 0);
  EXPECT_EQ(check("good.vcd --model P650QVF03.0"), 1);
  EXPECT_EQ(check("bad.vcd --model S500DJ2-KS5 --map video=,blon="), 1);
  EXPECT_THAT(read("err"), HasSubstr("no rule of the S500DJ2-KS5 can be decided"));
  EXPECT_EQ(check("missing.vcd --model S500DJ2-KS5"), 1);
  EXPECT_THAT(read("err"), HasSubstr("cannot open missing.vcd: No such file"));
  EXPECT_EQ(check(". --model S500DJ2-KS5"), 1);
  EXPECT_THAT(read("err"), HasSubstr("Is a directory"));
  EXPECT_EQ(check("good.vcd"), 2);
  EXPECT_EQ(check("good.vcd --model S500DJ2-KS5 --map vdd"), 2);
  EXPECT_EQ(check("missing.vcd --model S500"), 2);
  EXPECT_THAT(read("err"), HasSubstr("use one of P650QVF03.0, T850QVN03.4"));
}

TEST_F(CheckTrace, LimitsAreAskedForCheckedFirstAndPrintedAsGiven) {
  EXPECT_EQ(check("good.vcd --model generic --map video=,lockn=,blon="), 1);
  EXPECT_THAT(read("err"), HasSubstr("with --limit"));
  EXPECT_EQ(check("missing.vcd --model generic --limit t7=1000"), 2);
  EXPECT_EQ(check("good.vcd --model generic --limit power-without-video=600000"), 0);
  EXPECT_THAT(read("out"), HasSubstr("<= 600000 ms U"));
}

TEST_F(CheckTrace, Json) {
  EXPECT_EQ(check("bad.vcd --model T850QVN03.4 --json >report"), 1);
  ASSERT_EQ(
      run("jq -c 'del(.rules, .next_capture), (.rules[] | select(.rule == \"video-to-light\") | "
          "del(.first_breaches, .worst.uncertainty))' report"),
      0);
  EXPECT_EQ(read("out"),
            R"({"model":"T850QVN03.4","passed":false,"signals":["vdd","video","blon"],)"
            R"("start_s":0,"end_s":0.5,"resolution_s":1e-09,"edges":3,"warnings":[]})"
            "\n"
            R"({"rule":"video-to-light","description":"valid video to BLON","symbol":"t3",)"
            R"("verdict":"broken","reason":null,"bound":"at-least","limit":640,)"
            R"("limit_source":"datasheet","unit":"ms",)"
            R"("worst":{"value":270,"margin":-370,"from_s":0.13,"to_s":0.4},)"
            R"("times_measured":1,"times_broken":1,"sample_rate_needed_hz":null})"
            "\n");
}

TEST_F(CheckTrace, TheDiagramMarksWhatIsBrokenAndNothingElse) {
  EXPECT_EQ(check("bad.vcd --model S500DJ2-KS5 --svg diagram.svg"), 1);
  EXPECT_EQ(xpath("//*[@class='end broken']/text()"), "video-to-light\n270.000 ms\n");
  EXPECT_EQ(xpath("count(//*[@class='band'])"), "2\n");
  EXPECT_EQ(check("good.vcd --model S500DJ2-KS5 --svg diagram.svg"), 0);
  EXPECT_EQ(xpath("count(//*[contains(@class,'broken') or @class='band'])"), "0\n");
}

TEST_F(CheckTrace, ACaptureInWhichNothingHappensDoesNotPass) {
  write("idle.csv", "Time,vdd,video,blon\n0,1,1,1\n2,1,1,1\n");
  EXPECT_EQ(check("idle.csv --model P650QVF03.0"), 1);
  EXPECT_THAT(read("out"), HasSubstr("\nUNDECIDED: 0 broken, 2 held"));
  EXPECT_THAT(read("err"), HasSubstr("check the trigger"));
  EXPECT_EQ(check("idle.csv --model P650QVF03.0 --json | jq .passed"), 0);
  EXPECT_EQ(read("out"), "false\n");
}

TEST_F(CheckTrace, AWarningIsInTheTextTheDiagramAndTheJson) {
  write("lost.vcd", Capture().high(kBlon, 0, 450).high(kLockn, 100).end(600).vcd());
  EXPECT_EQ(check("lost.vcd --model P650QVF03.0 --svg diagram.svg"), 0);
  EXPECT_THAT(read("out"), HasSubstr("Warnings\n  at 0.100 s: LOCKN rose while BLON was high"));
  EXPECT_THAT(xpath("string(/)"), HasSubstr("LOCKN rose while BLON was high"));
  check("lost.vcd --model P650QVF03.0 --json | jq -c '.warnings[] | del(.message)'");
  EXPECT_EQ(read("out"),
            R"({"warning":"lock-lost","subject":"lockn","from_s":0.1,"to_s":0.1,"times":1})"
            "\n");
}

TEST_F(CheckTrace, OneFileAChannel) {
  write("video.csv", "Time,CH1\n0,0\n0.1,1\n1.2,1\n");
  write("blon.csv", "Time,CH1\n0,0\n0.6,1\n1.2,1\n");
  write("later.csv", "Time,blon\n5,0\n6,1\n");
  check(
      "video.csv blon.csv --model P650QVF03.0 --json | "
      "jq -c '.rules[] | select(.verdict == \"broken\") | [.rule, .worst.value]'");
  EXPECT_EQ(read("out"), "[\"video-to-light\",500]\n");
  EXPECT_EQ(check("video.csv later.csv --model P650QVF03.0"), 1);
  EXPECT_THAT(read("err"), HasSubstr("give the files of one acquisition"));
  EXPECT_EQ(check("video.csv video.csv --model P650QVF03.0"), 2);
  EXPECT_EQ(check("video.csv blon.csv --model P650QVF03.0 --svg blon.csv"), 2);
}

TEST_F(CheckTrace, TheDiagramNeverReplacesTheCapture) {
  EXPECT_EQ(check("good.vcd --model S500DJ2-KS5 --svg ./good.vcd"), 2);
  EXPECT_EQ(check("- --model S500DJ2-KS5 --svg good.vcd <good.vcd"), 2);
  EXPECT_EQ(read("good.vcd"), legal_innolux_cycles().vcd());
  EXPECT_EQ(check("good.vcd --model S500DJ2-KS5 --svg /dev/full"), 1);
  EXPECT_THAT(read("err"), HasSubstr("No space left"));
}

TEST(Timeline, ShowsThePwmStoppingBeforeBlonOnlyIfItDid) {
  // The last pulse ends at 1004.0625 ms.
  const auto last_event = [](double dark_at) {
    Capture capture;
    capture.pwm(10, 1005, 160, 5).high(kBlon, 310, dark_at).end(1500);
    return capture.check(kS500).timeline.events.back().signal;
  };
  EXPECT_EQ(last_event(1009), kPwm);
  EXPECT_EQ(last_event(1020), kBlon);
}

TEST(Timeline, OfALongCaptureShowsTheFirstBreach) {
  Capture capture;
  for (int cycle = 0; cycle < 100; ++cycle) {
    const double on = 100 + 2000 * cycle;
    capture.high(kVdd, on, on + 500).high(kVideo, on + (cycle == 60 ? 5 : 30), on + 400);
  }
  const Report report = capture.check(kS500);
  EXPECT_THAT(to_text(report), HasSubstr("120.105000 s      +5.000 ms"));
  const Timeline& timeline = report.timeline;
  EXPECT_EQ(timeline.events.size(), 32);
  EXPECT_EQ(timeline.events_before + timeline.events.size() + timeline.events_after, 400);
}

}  // namespace
}  // namespace vbyone::trace
