// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/search/curve.hpp"

#include <algorithm>
#include <cmath>

namespace vbyone::search {
namespace {

// No real cell follows the formula far from its optimum, so distant readings count for less.
constexpr double kMisfitPerCode = 0.0015;
// The gain is the level this many codes out, so that it hardly depends on the other parameters.
constexpr double kPivot = 20;
constexpr int kMaxSteps = 12;
constexpr double kMaxStep = 1.5;
constexpr double kNegligibleGain = 0.1;

constexpr double square(double value) { return value * value; }

double dot(const Parameters& left, const Parameters& right) {
  double sum = 0;
  for (int i = 0; i < kParameterCount; ++i) sum += left[i] * right[i];
  return sum;
}

// Cholesky's method, in place, on the lower triangle.
void take_root(Matrix& matrix) {
  for (int row = 0; row < kParameterCount; ++row) {
    for (int column = 0; column <= row; ++column) {
      double rest = matrix[row][column];
      for (int i = 0; i < column; ++i) rest -= matrix[row][i] * matrix[column][i];
      matrix[row][column] = row == column ? std::sqrt(rest) : rest / matrix[column][column];
    }
  }
}

Parameters solve_lower(const Matrix& root, Parameters values) {
  for (int row = 0; row < kParameterCount; ++row) {
    for (int i = 0; i < row; ++i) values[row] -= root[row][i] * values[i];
    values[row] /= root[row][row];
  }
  return values;
}

Parameters solve_upper(const Matrix& root, Parameters values) {
  for (int row = kParameterCount - 1; row >= 0; --row) {
    for (int i = row + 1; i < kParameterCount; ++i) values[row] -= root[i][row] * values[i];
    values[row] /= root[row][row];
  }
  return values;
}

class Formula {
 public:
  Formula(const Parameters& parameters, double knee)
      : parameters_(parameters),
        knee_(knee),
        slope_(std::exp(parameters[kSkew])),
        rounding_(std::exp(parameters[kRounding])),
        floor_(std::exp(parameters[kFloor])),
        power_(std::exp(parameters[kPower])),
        log_pivot_(std::log(kPivot + floor_)) {}

  // The log level, and its derivative by each parameter.
  double evaluate(int code, Parameters& gradient) const {
    const double distance = code - parameters_[kOptimum];
    const double slope = distance > 0 ? slope_ : 1 / slope_;
    const double arm = distance * slope;
    const double rounded = std::sqrt(square(arm) + square(rounding_));
    const double linear = rounded + floor_;
    const double log_linear = std::log(linear);
    const double excess = std::exp(knee_ * (log_linear - parameters_[kSaturation]));
    const double shape = power_ * (log_linear - log_pivot_ - std::log(1 + excess) / knee_);
    const double by_linear = power_ / (1 + excess) / linear;

    gradient[kGain] = 1;
    gradient[kSkew] = by_linear * arm * std::abs(arm) / rounded;
    gradient[kRounding] = by_linear * square(rounding_) / rounded;
    gradient[kFloor] = (by_linear - power_ / (kPivot + floor_)) * floor_;
    gradient[kSaturation] = power_ * excess / (1 + excess);
    gradient[kPower] = shape;
    gradient[kOptimum] = -by_linear * slope * arm / rounded;
    return parameters_[kGain] + shape;
  }

 private:
  Parameters parameters_;
  double knee_;
  double slope_;
  double rounding_;
  double floor_;
  double power_;
  double log_pivot_;
};

}  // namespace

struct Curve::Linearised {
  double cost = 0;  // half the sum of squared, scaled errors of the points and the parameters
  Parameters descent{};
  Matrix precision_root{};
};

Curve::Curve(const Family& family, double centre, double width) : family_(family) {
  family_.mean[kOptimum] = centre;
  family_.deviation[kOptimum] = width / 2;
  parameters_ = family_.mean;
}

Curve Curve::half(int side) const {
  Curve half = *this;
  half.family_.deviation[kOptimum] /= 2;
  half.family_.mean[kOptimum] += side * half.family_.deviation[kOptimum];
  half.parameters_[kOptimum] = half.family_.mean[kOptimum];
  return half;
}

double Curve::noise_variance(int code) const {
  const double distance = code - family_.mean[kOptimum];
  return square(family_.noise) + square(family_.hum) / (square(distance) + 1) +
         square(kMisfitPerCode * distance);
}

Curve::Linearised Curve::linearise(const Parameters& parameters,
                                   std::span<const Point> points) const {
  Linearised result;
  for (int i = 0; i < kParameterCount; ++i) {
    const double weight = 1 / square(family_.deviation[i]);
    const double error = family_.mean[i] - parameters[i];
    result.cost += weight * square(error) / 2;
    result.descent[i] = weight * error;
    result.precision_root[i][i] = weight;
  }
  const Formula formula(parameters, family_.knee);
  for (const Point& point : points) {
    Parameters gradient;
    const double weight = 1 / noise_variance(point.code);
    const double error = point.log_level - formula.evaluate(point.code, gradient);
    result.cost += weight * square(error) / 2;
    for (int row = 0; row < kParameterCount; ++row) {
      const double weighted = weight * gradient[row];
      result.descent[row] += weighted * error;
      for (int i = 0; i <= row; ++i) result.precision_root[row][i] += weighted * gradient[i];
    }
  }
  take_root(result.precision_root);
  return result;
}

// Gauss-Newton from the last fit, with shorter steps wherever a full one makes things worse.
double Curve::fit(std::span<const Point> points) {
  Linearised here = linearise(parameters_, points);
  double stride = 1;
  for (int steps = 0; steps < kMaxSteps; ++steps) {
    const Parameters scaled = solve_lower(here.precision_root, here.descent);
    if (dot(scaled, scaled) * stride / 2 < kNegligibleGain) break;
    const Parameters step = solve_upper(here.precision_root, scaled);
    double longest = kMaxStep;
    for (int i = kSkew; i <= kPower; ++i) longest = std::max(longest, std::abs(step[i]));
    Parameters next = parameters_;
    for (int i = 0; i < kParameterCount; ++i) next[i] += step[i] * stride * kMaxStep / longest;

    const Linearised there = linearise(next, points);
    if (there.cost < here.cost) {
      here = there;
      parameters_ = next;
      stride = std::min(1.0, 2 * stride);
    } else {
      stride /= 3;
    }
  }
  precision_root_ = here.precision_root;

  double spread = 1;
  for (int i = 0; i < kParameterCount; ++i) spread *= precision_root_[i][i] * family_.deviation[i];
  for (const Point& point : points) spread *= std::sqrt(noise_variance(point.code));
  return -here.cost - std::log(spread);
}

Prediction Curve::predict(int code) const {
  Parameters gradient;
  const double log_level = Formula(parameters_, family_.knee).evaluate(code, gradient);
  const Parameters scaled = solve_lower(precision_root_, gradient);
  return {log_level, dot(scaled, scaled) + noise_variance(code)};
}

}  // namespace vbyone::search
