// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstddef>
#include <span>

namespace vbyone::instrument {

// In the unit of the samples.
struct Light {
  double mean = 0;
  double swing = 0;  // peak to peak, of the component at half the frame rate
};

// How many samples analyse_light needs.
std::size_t window_length(double sample_hz, double frame_hz);
// How many it needs for the mean alone, of a screen that does not flicker.
std::size_t steady_window_length(double sample_hz);

Light analyse_light(std::span<const double> samples, double sample_hz, double frame_hz);

// The swing as a percentage of the light that the screen adds to `dark_mean`, both in ADC counts.
// Throws Error if the screen adds none.
double flicker_percent(const Light& light, double dark_mean);

}  // namespace vbyone::instrument
