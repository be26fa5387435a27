// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <span>

namespace vbyone::search {

// Noise is a share of the reading, so all fitting is done on logarithms.
struct Point {
  int code;
  double log_level;
  bool operator==(const Point&) const = default;
};

// Flicker at a distance d from the optimum is gain * saturate(hypot(slope * d, rounding) + floor)
// raised to a power. The slope is e^skew above the optimum and e^-skew below it. Rounding, floor
// and saturation are in codes. Each parameter but the optimum is held as its logarithm.
enum Parameter { kGain, kSkew, kRounding, kFloor, kSaturation, kPower, kOptimum, kParameterCount };
using Parameters = std::array<double, kParameterCount>;
using Matrix = std::array<Parameters, kParameterCount>;

// What is expected of one kind of cell and instrument before any reading.
struct Family {
  double share;  // of all cases
  double noise;  // of a reading
  double hum;    // noise that stays when the flicker goes, in codes
  double knee;   // how sharply it saturates: 1 is gradual, 8 nearly a clip
  Parameters mean;
  Parameters deviation;
};

struct Prediction {
  double log_level;
  double variance;
};

// The curve of one family that best explains the points, with its optimum in or near one
// stretch of codes.
class Curve {
 public:
  Curve(const Family& family, double centre, double width);

  double optimum() const { return parameters_[kOptimum]; }
  double optimum_deviation() const { return 1 / precision_root_[kOptimum][kOptimum]; }
  double noise() const { return family_.noise; }
  // The curve for the lower (side -1) or upper (side 1) half of the stretch.
  Curve half(int side) const;

  // Returns the log of the points' likelihood, over all parameters (by Laplace's method).
  double fit(std::span<const Point> points);
  // Of a new reading, after a fit.
  Prediction predict(int code) const;

 private:
  struct Linearised;

  double noise_variance(int code) const;
  Linearised linearise(const Parameters& parameters, std::span<const Point> points) const;

  Family family_;
  Parameters parameters_;
  Matrix precision_root_{};  // lower triangular
};

}  // namespace vbyone::search
