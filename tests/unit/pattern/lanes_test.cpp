// SPDX-License-Identifier: GPL-2.0-only
// Sends the lanes pattern over a faulty link, and reads the result as the manual tells the user to.
#include <gtest/gtest.h>

#include <array>
#include <set>

#include "pattern/pattern.hpp"

namespace vbyone::pattern {
namespace {

constexpr int kLanes = 8;
constexpr int kWidth = 384;
constexpr int kHeight = 360;
constexpr int kHeaderLines = 72;
constexpr int kBandLines = 36;
constexpr int kDead = -1;
constexpr Colour kYellow{1023, 1023, 0};

struct Link {
  int sent_sections;
  int panel_sections;
  std::array<int, kLanes> source_of{0, 1, 2, 3, 4, 5, 6, 7};  // for each of the panel's lanes
};

// The datasheets' mapping: a section's lanes take its pixels in turn.
int column_of(int lane, int clock, int sections) {
  const int lanes_each = kLanes / sections;
  return lane / lanes_each * (kWidth / sections) + clock * lanes_each + lane % lanes_each;
}

Image seen_through(const Link& link) {
  Image sent(kWidth, kHeight);
  draw(find_pattern("lanes"), sent.frame(), {.lane_sections = link.panel_sections});
  Image seen(kWidth, kHeight);
  for (int lane = 0; lane < kLanes; ++lane) {
    if (link.source_of[lane] == kDead) continue;
    for (int clock = 0; clock < kWidth / kLanes; ++clock) {
      const int from = column_of(link.source_of[lane], clock, link.sent_sections);
      const int to = column_of(lane, clock, link.panel_sections);
      for (int y = 0; y < kHeight; ++y) seen.set(to, y, sent.at(from, y));
    }
  }
  return seen;
}

// The bands whose yellow dashes have left their slopes, or are missing.
std::set<int> faulty_bands(const Link& link) {
  const Image good = seen_through({link.panel_sections, link.panel_sections});
  const Image seen = seen_through(link);
  std::set<int> bands;
  for (int y = kHeaderLines; y < kHeight; ++y) {
    for (int x = 0; x < kWidth; ++x) {
      if (good.at(x, y) == kYellow && seen.at(x, y) != kYellow) {
        bands.insert((y - kHeaderLines) / kBandLines);
      }
    }
  }
  return bands;
}

// The header from afar, in eighths: Orange, Blue or Mixed.
std::string header(const Link& link) {
  const Image seen = seen_through(link);
  std::string text;
  for (int left = 0; left < kWidth; left += kWidth / 8) {
    int orange = 0;
    for (int x = left; x < left + kWidth / 8; ++x) orange += seen.at(x, 0).red > 0 ? 1 : 0;
    text += orange == kWidth / 8 ? 'O' : orange == 0 ? 'B' : 'M';
  }
  return text;
}

TEST(Lanes, HeaderTellsWhichWayTheSectionsAreWrong) {
  EXPECT_EQ(header({1, 1}), "OOOOBBBB");
  EXPECT_EQ(header({2, 2}), "OOOOBBBB");
  EXPECT_EQ(header({1, 2}), "OOBBOOBB");
  EXPECT_EQ(header({2, 1}), "MMMMMMMM");
}

TEST(Lanes, AnySwapMarksJustItsTwoBands) {
  for (const int sections : {1, 2}) {
    for (int first = 0; first < kLanes; ++first) {
      for (int second = first + 1; second < kLanes; ++second) {
        Link link{sections, sections};
        std::swap(link.source_of[first], link.source_of[second]);
        EXPECT_EQ(faulty_bands(link), (std::set{first, second})) << sections << " sections";
      }
    }
  }
}

TEST(Lanes, ADeadLaneMarksJustItsBand) {
  for (const int sections : {1, 2}) {
    for (int lane = 0; lane < kLanes; ++lane) {
      Link link{sections, sections};
      link.source_of[lane] = kDead;
      EXPECT_EQ(faulty_bands(link), std::set{lane}) << sections << " sections";
    }
  }
}

TEST(Lanes, EachBandHasYellowOnItsOwnLaneAloneHoweverManyThereAre) {
  constexpr int kBarLines = 720;
  for (const int lanes : {1, 6, 12, 16, 32, 64}) {
    Image image(960, kBarLines);
    draw(find_pattern("lanes"), image.frame(), {.lane_count = lanes});
    const int band_lines = kBarLines * 4 / 5 / lanes;
    for (int band = 0; band < lanes; ++band) {
      const int top = kBarLines - (lanes - band) * band_lines;
      std::set<int> yellow_lanes;
      for (int y = top; y < top + band_lines; ++y) {
        for (int x = 0; x < image.width(); ++x) {
          if (image.at(x, y) == kYellow) yellow_lanes.insert(x % lanes);
        }
      }
      ASSERT_EQ(yellow_lanes, std::set{band}) << lanes << " lanes";
    }
  }
}

}  // namespace
}  // namespace vbyone::pattern
