// SPDX-License-Identifier: GPL-2.0-only
// Transcribed from the datasheets apart from the driver's table, as limits.cpp is.
#include "datasheet/picture.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "support/error.hpp"

namespace vbyone::datasheet {
namespace {

constexpr Range kUnstated{0, std::numeric_limits<double>::infinity()};

// A rate below 60 Hz is made with longer lines or with more of them, and no panel takes both.
// Each clock of 593407 kHz is 594000 divided by 1.001.
constexpr std::array<Timing, 8> kCandidates = {{
    {594000, 4400, 2250},
    {593407, 4400, 2250},
    {594000, 5280, 2250},
    {594000, 4400, 2700},
    {594000, 5496, 2252},
    {594000, 4560, 2714},
    {593407, 5496, 2252},
    {593407, 4560, 2714},
}};

constexpr Range kP650Clock{73.359, 75.092};
constexpr Window kInnoluxQfhd{{45, 63}, {530, 570}, {2200, 2790}, {70, 80}, {122.8, 140}};

}  // namespace

bool Window::holds(const Timing& timing) const {
  return timing.htotal % kLanes == 0 && frame_hz.holds(timing.frame_hz()) &&
         lane_htotal.holds(1.0 * timing.htotal / kLanes) && vtotal.holds(timing.vtotal) &&
         lane_mhz.holds(timing.clock_khz / 1000.0 / kLanes) && line_khz.holds(timing.line_khz());
}

bool Picture::allows(const Timing& timing) const {
  return std::any_of(windows.begin(), windows.end(),
                     [&](const Window& window) { return window.holds(timing); });
}

std::vector<Timing> Picture::timings() const {
  std::vector<Timing> legal;
  for (const Timing& timing : kCandidates) {
    if (allows(timing)) legal.push_back(timing);
  }
  return legal;
}

Picture picture_of(Model model) {
  switch (model) {
    case Model::kP650qvf03:
      return {.width_mm = 1428.48,
              .height_mm = 803.52,
              .red = {0.649, 0.332},
              .green = {0.310, 0.614},
              .blue = {0.155, 0.068},
              .white = {0.28, 0.29},
              .windows = {{{59, 60.69}, {550, 600}, {2250, 2360}, kP650Clock, {122.27, 136.53}},
                          {{49, 51}, {600, 680}, {2200, 2360}, kP650Clock, {107.88, 125.15}},
                          {{47, 49}, {600, 700}, {2200, 2360}, kP650Clock, {104.80, 125.15}}}};
    case Model::kT850qvn03:
      // An open cell: its colours are stated for the standard light source C.
      return {.width_mm = 1872,
              .height_mm = 1053,
              .red = {0.658, 0.328},
              .green = {0.271, 0.596},
              .blue = {0.139, 0.106},
              .white = {0.287, 0.335},
              .windows = {{{47, 63}, {530, 600}, {2200, 2715}, {66, 77}, {120, 139.2}}}};
    case Model::kS850djj:
      // Its three primaries stand in brackets.
      return {.width_mm = 1872,
              .height_mm = 1053,
              .red = {0.644, 0.337},
              .green = {0.308, 0.617},
              .blue = {0.152, 0.052},
              .white = {0.280, 0.290},
              .windows = {{{47, 53}, {530, 570}, {2200, 2790}, kUnstated, {122.8, 140}},
                          {{57, 63}, {530, 570}, {2200, 2790}, kUnstated, {122.8, 140}}}};
    case Model::kS500dj2:
      return {.width_mm = 1095.84,
              .height_mm = 616.41,
              .red = {0.670, 0.310},
              .green = {0.270, 0.650},
              .blue = {0.152, 0.055},
              .white = {0.280, 0.290},
              .windows = {kInnoluxQfhd}};
    case Model::kS485aj1:
      return {.width_mm = 1209.6,
              .height_mm = 226.8,
              .visible_lines = 720,
              .red = {0.647, 0.335},
              .green = {0.311, 0.624},
              .blue = {0.152, 0.049},
              .white = {0.285, 0.300},
              .windows = {kInnoluxQfhd}};
    case Model::kGeneric:
      break;
  }
  throw UsageError("the timings and colours of a generic panel are not known; name a model");
}

}  // namespace vbyone::datasheet
