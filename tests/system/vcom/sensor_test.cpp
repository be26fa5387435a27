// SPDX-License-Identifier: GPL-2.0-only
// `vcom auto` with the board's photodiode.
#include "system/vcom/helpers.hpp"

namespace vbyone::test {
namespace {

constexpr const char* kAutoBySensor = "vcom auto --sensor photodiode --json ";
// What photodiode.c leaves at the optimum: 0.6% to either side, and a square wave's fundamental is
// 4/pi of that.
constexpr double kFloorPercent = 2 * 0.6 * 1.273;

Tree with_photodiode(const std::string& properties) {
  return with_i2c_dev(Tree::with_photodiode(properties));
}

void expect_optimum(const Result& result, int optimum) {
  ASSERT_EQ(result.status, 0) << result;
  EXPECT_EQ(field(result.out, "best_code"), std::to_string(optimum)) << result;
  EXPECT_NEAR(std::stod(field(result.out, "flicker")), kFloorPercent, 0.05) << result;
}

TEST(Sensor, TakesAnUnlitCellToAStoredCodeInOneCommand) {
  Board board(with_photodiode("optimum-code = <83>;"));
  sleep_ms(1000);  // the off time that counts from the probe
  const Ms start = now();
  const Result result =
      panelctl("vcom auto --sensor iio:device0 --save --yes --log " + output_path(".jsonl"));
  const Ms duration = now() - start;
  fmt::print("{}{}From off to stored and off again: {:.0f} ms\n", result.err, result.out, duration);
  EXPECT_THAT(result, Says("Code 83 flickers least"));
  EXPECT_LT(duration, 6600 + leeway(400));
  EXPECT_THAT(result.err, Not(HasSubstr("WARNING")));
  expect_chip(board, 83, 83, 1);
  EXPECT_EQ(board.recording().order({Wire::kVdd}), "vdd+ vdd-");
}

TEST(Sensor, TakesFiveSecondsWithThePatternGiven) {
  for (const int optimum : {9, 83}) {
    Board board(with_photodiode(fmt::format("optimum-code = <{}>;", optimum)));
    sleep_ms(2000);
    const std::string log = fmt::format("/tmp/quick-{}.jsonl", optimum);
    const Ms start = now();
    const Result result =
        panelctl(kAutoBySensor + ("--pattern flicker-dot --save --yes --log " + log));
    EXPECT_LT(now() - start, 4700 + leeway(300));
    expect_optimum(result, optimum);
    EXPECT_EQ(read_file(log), result.out);
    expect_chip(board, optimum, optimum, 1);
  }
}

TEST(Sensor, PicksThePatternOfEachInversionScheme) {
  // The first optimum is the code at which the patterns are tried.
  for (const auto& [scheme, optimum] : {std::pair{"2dot", 32},
                                        {"1+2dot", 9},
                                        {"column", 96},
                                        {"row", 120},
                                        {"pair-dot", 55},
                                        {"1+pair-column", 77}}) {
    Board board(
        with_photodiode(fmt::format(R"(inversion = "{}"; optimum-code = <{}>;)", scheme, optimum)));
    const Result result = panelctl(kAutoBySensor);
    EXPECT_EQ(field(result.out, "pattern"), fmt::format("\"flicker-{}\"", scheme)) << result;
    expect_optimum(result, optimum);
  }
}

TEST(Sensor, IsUnmovedByBacklightPwmAndMainsLight) {
  for (const auto& [pwm_hz, mains_hz, frame_hz] : {std::tuple{160, 50, 60}, {240, 60, 50}}) {
    Board board(with_photodiode(fmt::format(
        "backlight-pwm-hz = <{}>; mains-hz = <{}>; lamp-counts = <2000>;", pwm_hz, mains_hz)));
    expect_optimum(
        panelctl(fmt::format("{}--pattern flicker-dot --refresh {}", kAutoBySensor, frame_hz)), 70);
  }
}

TEST(Sensor, FollowsTheFrameRateOfAnotherProgramsPattern) {
  Board board(with_photodiode(""));
  const Process other("exec panelctl pattern flicker-dot --refresh 48");
  ASSERT_TRUE(board.wait_lit());
  expect_optimum(panelctl(kAutoBySensor + std::string("--no-pattern")), 70);
}

TEST(Sensor, FindsNothingInThePatternOfAnotherScheme) {
  Board board(with_photodiode(""));
  const Result result = panelctl(kAutoBySensor + std::string("--pattern flicker-row --save --yes"));
  EXPECT_THAT(result, Fails(1, "another --pattern"));
  expect_chip(board, kFactoryCode, kFactoryCode, 0);
}

TEST(Sensor, NamesTooLittleLightAndTooMuch) {
  for (const auto& [properties, message] :
       {std::pair{"white-counts = <0>; lamp-counts = <900>;", "sees no light from the screen"},
        {"white-counts = <50000>;", "is saturated"}}) {
    Board board(with_photodiode(properties));
    EXPECT_THAT(panelctl(kAutoBySensor + std::string("--save --yes")), Fails(1, message));
    expect_chip(board, kFactoryCode, kFactoryCode, 0);
  }
}

TEST(Sensor, ListsTheChoicesBeforeLightingThePanel) {
  Board board(with_photodiode(""));
  EXPECT_THAT(panelctl("vcom auto --sensor adc"), Fails(1, "one of: iio:device0 (photodiode)"));
  EXPECT_THAT(panelctl("vcom auto --sensor /dev/iio:device0 --sensor-channel voltage3"),
              Fails(1, "one of: voltage0"));
  EXPECT_EQ(board.number("power_on_count"), 0);
}

TEST(Sensor, RefusesALimitInDecibelsBeforeLightingThePanel) {
  Board board(with_photodiode(""));
  for (const char* limit : {"--max-flicker -40dB", "--max-flicker=-40", "--max-flicker 5mV"}) {
    EXPECT_THAT(panelctl(kAutoBySensor + std::string(limit)), Fails(2, "readings in %")) << limit;
  }
  EXPECT_EQ(board.number("power_on_count"), 0);
}

TEST(Sensor, NamesWhatItMayNotRead) {
  Board board(with_photodiode(""));
  const std::string folder = "/sys/bus/iio/devices/iio:device0/";
  for (const char* file : {"scan_elements", "scan_elements/in_voltage0_type", "buffer", "name",
                           "sampling_frequency"}) {
    must_run("chmod o-rx " + folder + file);
    const Result result = run("panelctl vcom auto --sensor photodiode", kNobody);
    EXPECT_THAT(result, Fails(1, "Permission denied")) << file;
    EXPECT_THAT(result.err,
                testing::ContainsRegex(fmt::format("panelctl: cannot read [^\n]*{}", file)));
    must_run("chmod o+rx " + folder + file);
  }
}

TEST(Sensor, NamesALackOfPermission) {
  Board board(with_photodiode(""));
  must_run(fmt::format("chmod 666 {} {}", board.gated_bus(), board.card()));
  EXPECT_THAT(run("panelctl vcom auto --sensor photodiode", kNobody), Fails(1, "get write access"));
}

}  // namespace
}  // namespace vbyone::test
