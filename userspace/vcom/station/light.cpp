// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/station/light.hpp"

#include <cmath>
#include <complex>
#include <numbers>

#include "support/error.hpp"

namespace vbyone::station {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

// The window passes four bins to either side, which here is a quarter of the frame rate. That
// leaves out steady light, the frame rate and 50 Hz lamps at every rate up to 63 Hz.
constexpr int kWindowFrames = 16;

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
  return std::lround(kWindowFrames * sample_hz / frame_hz);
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

}  // namespace vbyone::station
