// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/station/plot.hpp"

#include <gmock/gmock.h>

namespace vbyone::station {
namespace {

TEST(Plot, PlacesEachReading) {
  const search::Reading readings[] = {{0, {-10}}, {9, {-100}}, {8, {-100}}, {20, {-50}}};
  EXPECT_EQ(plot(readings, 127, 9), R"(      -10 |o
          |
          |
          |
          |          o
          |
          |
          |
          |
     -100 |    *
          +----------------------------------------------------------------
     code  0                               64                           127
)");
}

TEST(Plot, DrawsEqualReadingsOnOneLine) {
  const search::Reading readings[] = {{0, {5}}, {4, {5}}};
  EXPECT_THAT(plot(readings, 127, {}), testing::StartsWith("        5 |o o\n          +-"));
}

}  // namespace
}  // namespace vbyone::station
