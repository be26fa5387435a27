// SPDX-License-Identifier: GPL-2.0-only
#include <gmock/gmock.h>

#include "cells.hpp"

namespace vbyone::search {
namespace {

Result search_on(const Measure& measure, bool is_decibels = false) {
  return find_minimum(kTopCode, [&](int code) { return Flicker{measure(code), is_decibels}; });
}

TEST(Goal, NoisyCellsTakeAMedianOfSevenReadings) {
  const Score result = score(by_curve_fit, 1000, 0.02);
  EXPECT_GE(result.within_one_code, 990);
  EXPECT_LE(result.median_readings, 7);
}

TEST(Goal, QuietCellsTakeAtMostTenReadings) {
  const Score result = score(by_curve_fit, 1000, 0);
  EXPECT_GE(result.within_one_code, 990);
  EXPECT_LE(result.most_readings, 10);
}

TEST(Search, FindsTheExactCodeOnAnyScale) {
  const std::pair<const char*, double (*)(double)> scales[] = {
      {"down to zero", [](double off) { return off; }},
      {"tiny", [](double off) { return 1e-12 * (off + 1); }},
      {"power", [](double off) { return off * off + 1; }},
      {"on a large offset", [](double off) { return 40 + off; }},
      {"decibels", [](double off) { return 20 * std::log10((off + 1) / 200); }},
      {"decibels through zero", [](double off) { return 20 * std::log10((off + 1) / 10); }},
      {"straight in decibels", [](double off) { return off / 2 - 70; }},
      {"a narrow dip", [](double off) { return 1 + std::min(off, 14.0); }},
  };
  for (const auto& [name, scale] : scales) {
    for (const int optimum : {1, 23, 36, 64, 91, 126}) {
      const Result result =
          search_on([&, to_value = scale](int code) { return to_value(std::abs(code - optimum)); });
      EXPECT_EQ(result.verdict, Verdict::kFound) << name << ", optimum " << optimum;
      EXPECT_EQ(result.best.code, optimum) << name;
      EXPECT_EQ(result.best.flicker.value, scale(0)) << name;
    }
  }
}

TEST(Search, TakesPositiveValuesAsDecibelsWhenTold) {
  int count = 0;
  const auto decibels = [&](int code) {
    ++count;
    return 60 + 20 * std::log10(std::hypot(code - 50, 1));
  };
  EXPECT_EQ(search_on(decibels, true).best.code, 50);
  EXPECT_LE(count, 10);
}

TEST(Search, CallsAFlatCurveFlat) {
  for (const double level : {0.0, 5.0, -40.0}) {
    EXPECT_EQ(search_on([&](int) { return level; }).verdict, Verdict::kFlat) << level;
  }
  Dice dice(1);
  for (int i = 0; i < 100; ++i) {
    EXPECT_EQ(search_on([&](int) { return 1 + 0.02 * dice.normal(); }).verdict, Verdict::kFlat);
  }
}

TEST(Search, ReportsAnOptimumAtOrBeyondEitherEnd) {
  for (const int optimum : {-60, -10, -1, 0, 127, 128, 140, 200}) {
    Cell cell(7, 0.02);
    cell.optimum = optimum;
    cell.ceiling = 300;
    const Result result = search_on([&](int code) { return cell.read(code); });
    EXPECT_EQ(result.verdict, Verdict::kAtEdge) << optimum;
    EXPECT_EQ(result.best.code, std::clamp(optimum, 0, kTopCode));
  }
}

TEST(Search, FindsNothingInAMeterThatReadsHigherForLessFlicker) {
  EXPECT_NE(search_on([](int code) { return 100.0 - std::abs(code - 70); }).verdict,
            Verdict::kFound);
}

TEST(Search, FindsNothingInNoiseAndGivesUpInTime) {
  Dice dice(1);
  for (int i = 0; i < 40; ++i) {
    int count = 0;
    const Result result = search_on([&](int) {
      ++count;
      return i % 2 == 0 ? dice.between(1, 100) : std::abs(dice.normal());
    });
    EXPECT_NE(result.verdict, Verdict::kFound) << i;
    EXPECT_LE(count, kMaxReadings);
  }
}

TEST(Search, FindsNothingInAFlatCurveWithMuchNoise) {
  Dice dice(5);
  for (int i = 0; i < 30; ++i) {
    EXPECT_NE(search_on([&](int) { return std::exp(0.08 * dice.normal()); }).verdict,
              Verdict::kFound)
        << i;
  }
}

TEST(Search, NamesAMeterThatFreezesOrFallsToZero) {
  for (int seed = 1; seed <= 40; ++seed) {
    Cell cell(seed, 0.02);
    const bool falls_to_zero = seed % 2 == 0;
    int sound_readings = 3 + seed % 3;
    double shown = 0;
    const Result result = search_on([&](int code) {
      if (sound_readings-- > 0) return shown = cell.read(code);
      return falls_to_zero ? 0 : shown;
    });
    // One that freezes on a saturated arm shows nothing but a flat curve.
    EXPECT_THAT(result.verdict, testing::AnyOf(Verdict::kFaultyInstrument, Verdict::kFlat)) << seed;
  }
}

TEST(Search, TakesNoStrayZeroForTheOptimum) {
  for (int seed = 1; seed <= 120; seed += 2) {
    Cell cell(seed, 0.02);
    int count = 0;
    const Result result = search_on([&](int code) {
      const double level = cell.read(code);
      return ++count == 3 ? 0 : level;
    });
    EXPECT_TRUE(result.verdict != Verdict::kFound || std::abs(result.best.code - cell.optimum) < 4)
        << seed;
  }
}

TEST(Search, DoesNotBlameACoarseMeterForRepeatingItself) {
  for (const int floor : {0, 5}) {
    const Result result = search_on([&](int code) { return floor + std::abs(code - 70) / 2; });
    EXPECT_NE(result.verdict, Verdict::kFaultyInstrument) << floor;
    EXPECT_NEAR(result.best.code, 70, 1) << floor;
  }
}

TEST(Search, StaysInRangeOnAbsurdValues) {
  Dice dice(1);
  for (const double size : {1e-300, 1e30, -1e30}) {
    const Result result = search_on([&](int code) {
      EXPECT_TRUE(code >= 0 && code <= kTopCode) << code;
      return size * std::pow(10, dice.between(-7, 7));
    });
    EXPECT_NE(result.verdict, Verdict::kFound) << size;
  }
}

}  // namespace
}  // namespace vbyone::search
