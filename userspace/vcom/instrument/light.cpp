// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/light.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>

#include "support/error.hpp"

namespace vbyone::instrument {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

// The window passes four bins to either side of the flicker, so it must be long enough to put
// steady light, the frame rate and lamps on either mains beyond those.
constexpr double kPassedBins = 4;
constexpr std::array kMainsHz{50.0, 60.0};
// Near 100 and 120 frames a second no length would do, as the flicker is at the mains frequency.
constexpr double kMostFrames = 16;

// Below the mains and any frame rate of the datasheets.
constexpr double kSlowestRippleHz = 40;

constexpr double kLeastCounts = 4;
constexpr double kLeastShareOfDark = 0.02;

// The four-term Blackman-Harris window. Its side lobes are 92 dB down, which it takes to find a
// flicker of 0.1% beside a backlight that is chopped by 100%.
double window_weight(double share) {
  return 0.35875 - 0.48829 * std::cos(kTurn * share) + 0.14128 * std::cos(2 * kTurn * share) -
         0.01168 * std::cos(3 * kTurn * share);
}

}  // namespace

std::size_t window_length(double sample_hz, double frame_hz) {
  const double flicker_hz = frame_hz / 2;
  double gap_hz = flicker_hz;
  for (const double mains_hz : kMainsHz) gap_hz = std::min(gap_hz, std::abs(mains_hz - flicker_hz));
  return std::lround(sample_hz * kPassedBins /
                     std::max(gap_hz, frame_hz * kPassedBins / kMostFrames));
}

std::size_t steady_window_length(double sample_hz) {
  return std::lround(sample_hz * kPassedBins / kSlowestRippleHz);
}

Light analyse_light(std::span<const double> samples, double sample_hz, double frame_hz) {
  double weights = 0;
  double steady = 0;
  std::complex<double> alternating;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const auto index = static_cast<double>(i);
    const double weight = window_weight(index / static_cast<double>(samples.size()));
    weights += weight;
    steady += weight * samples[i];
    alternating += weight * samples[i] * std::polar(1.0, kTurn * frame_hz / 2 * index / sample_hz);
  }
  return {steady / weights, 4 * std::abs(alternating) / weights};
}

double flicker_percent(const Light& light, double dark_mean) {
  const double from_screen = light.mean - dark_mean;
  if (from_screen < kLeastCounts + kLeastShareOfDark * std::abs(dark_mean)) {
    throw Error(
        "the sensor sees no light from the screen; put it flat on the glass, and check the "
        "backlight and --sensor-channel");
  }
  return 100 * light.swing / from_screen;
}

}  // namespace vbyone::instrument
