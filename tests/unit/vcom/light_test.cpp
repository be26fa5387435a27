// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/light.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <vector>

#include "support/error.hpp"

namespace vbyone::instrument {
namespace {

constexpr double kSampleHz = 10'000;

struct Scene {
  double frame_hz = 60;
  double percent = 0;
  double pwm_hz = 0;
  double mains_hz = 50;
  double lamp = 0;
  double clock_error = 0;
};

// The PWM is a 30% square wave, behind an anti-alias filter.
double backlight(double pwm_hz, double time) {
  if (pwm_hz == 0) return 1;
  double level = 0.3;
  for (int harmonic = 1; harmonic * pwm_hz < kSampleHz / 2; ++harmonic) {
    const double angle = harmonic * std::numbers::pi;
    level += 2 * std::sin(0.3 * angle) / angle * std::cos(2 * angle * pwm_hz * time);
  }
  return level;
}

Light look_at(const Scene& scene, double screen) {
  std::vector<double> samples(window_length(kSampleHz, scene.frame_hz));
  double time = 0.123;
  for (double& sample : samples) {
    time += (1 + scene.clock_error) / kSampleHz;
    const double cell =
        1 + scene.percent / 200 * std::sin(std::numbers::pi * scene.frame_hz * time);
    // A half-wave lamp, which flickers at the mains frequency as well as at twice that.
    const double lamp = std::max(0.0, std::sin(2 * std::numbers::pi * scene.mains_hz * time));
    sample = screen * cell * backlight(scene.pwm_hz, time) + scene.lamp * lamp;
  }
  return analyse_light(samples, kSampleHz, scene.frame_hz);
}

double percent_in(const Scene& scene) {
  return flicker_percent(look_at(scene, 1000), look_at(scene, 0).mean);
}

TEST(Light, IsUnmovedByBacklightPwmAndLamps) {
  for (const double frame_hz : {48.0, 50.0, 59.94, 60.0}) {
    for (const double pwm_hz : {0.0, 150.0, 160.0, 170.0, 240.0, 1003.0}) {
      for (const double mains_hz : {50.0, 60.0}) {
        for (const double percent : {0.0, 0.5, 30.0}) {
          EXPECT_NEAR(percent_in({frame_hz, percent, pwm_hz, mains_hz, 500}), percent, 0.02)
              << frame_hz << " Hz, PWM " << pwm_hz << ", mains " << mains_hz;
        }
      }
    }
  }
}

TEST(Light, BearsAnAdcClockThatIsTwoPercentOut) {
  EXPECT_NEAR(percent_in({.percent = 10, .clock_error = 0.02}), 10, 0.1);
}

TEST(Light, RefusesToDivideByNoLight) {
  EXPECT_THROW(flicker_percent({1, 1}, 0), Error);
  EXPECT_THROW(flicker_percent({2010, 1}, 2000), Error);
}

}  // namespace
}  // namespace vbyone::instrument
