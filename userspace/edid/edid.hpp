// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <vector>

#include "datasheet/model.hpp"
#include "datasheet/picture.hpp"

namespace vbyone::edid {

// Assumed: no datasheet states a gamma.
inline constexpr double kAssumedGamma = 2.2;
// What the format can hold.
inline constexpr double kLeastGamma = 1;
inline constexpr double kMostGamma = 3.54;

struct Edid {
  std::string bytes;
  std::vector<datasheet::Timing> timings;  // as written, in steps of 10 kHz; the first is preferred
  int width_mm = 0;
  int height_mm = 0;
};

// For a panel behind an HDMI 2.0 converter. Throws UsageError for a model with no datasheet.
Edid make_edid(datasheet::Model model, double gamma = kAssumedGamma);

}  // namespace vbyone::edid
