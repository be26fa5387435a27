// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <vector>

#include "datasheet/model.hpp"

namespace vbyone::datasheet {

// What every panel takes on the wire, whatever it shows of it.
inline constexpr int kActiveWidth = 3840;
inline constexpr int kActiveHeight = 2160;
inline constexpr int kLanes = 8;

// In pixels of the whole picture. The panels use DE alone, so no sync or porch is stated.
struct Timing {
  int clock_khz = 0;
  int htotal = 0;
  int vtotal = 0;

  double line_khz() const { return static_cast<double>(clock_khz) / htotal; }
  double frame_hz() const { return line_khz() * 1000 / vtotal; }
};

struct Range {
  double least = 0;
  double most = 0;

  bool holds(double value) const { return least <= value && value <= most; }
};

// One timing table, in its own units: the horizontal total and the clock are those of one lane.
struct Window {
  Range frame_hz;
  Range lane_htotal;
  Range vtotal;
  Range lane_mhz;
  Range line_khz;

  bool holds(const Timing& timing) const;
};

// CIE 1931.
struct Chromaticity {
  double x = 0;
  double y = 0;
};

struct Picture {
  double width_mm = 0;
  double height_mm = 0;  // of the visible lines
  int visible_lines = kActiveHeight;
  Chromaticity red, green, blue, white;  // typical
  std::vector<Window> windows;

  bool allows(const Timing& timing) const;
  // The usual frame rates of video and film, each inside a window. The first is 60 Hz.
  std::vector<Timing> timings() const;
};

// Throws UsageError for Model::kGeneric, which has no datasheet.
Picture picture_of(Model model);

}  // namespace vbyone::datasheet
