// SPDX-License-Identifier: GPL-2.0-only
// Simulated cells, for the tests and the benchmark of the search, each with 1000 of its own.
//
// The optimum is anywhere in 0-127, and each arm's slope is 0.6 to 1.6 of the nominal. In codes at
// that slope, the floor is rounded over 0.5 to 3, half of the cells add an offset of up to 3, and
// saturation (half by clipping, half by tanh) comes at 25 to 90. Noise is Gaussian, and a share of
// each reading. An answer of 0 or 127 counts as right where the optimum is within one code of it,
// though `vcom auto` then fails the cell.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numbers>
#include <random>
#include <vector>

#include "vcom/search/search.hpp"

namespace vbyone::search {

inline constexpr int kTopCode = 127;

// The standard distributions differ between libraries; the engine does not.
class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_()) + 0.5, -32);
  }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(between(0, 1)));
    return radius * std::cos(between(0, 2 * std::numbers::pi));
  }

 private:
  std::mt19937 engine_;
};

// Neither way to saturate is the formula that the search fits.
struct Cell {
  Cell(std::uint32_t seed, double noise_share) : dice(seed), noise(noise_share) {}

  double read(int code) {
    const double arm = (code - optimum) * (code < optimum ? slope_below : slope_above);
    const double level = std::hypot(arm, rounding) + offset;
    const double saturated =
        clips ? std::min(level, ceiling) : ceiling * std::tanh(level / ceiling);
    return gain * saturated * (1 + noise * dice.normal());
  }

  Dice dice;
  double noise;
  double optimum = dice.between(0, kTopCode);
  double slope_below = dice.between(0.6, 1.6);
  double slope_above = dice.between(0.6, 1.6);
  double rounding = dice.between(0.5, 3);
  double offset = std::max(0.0, dice.between(-3, 3));
  double ceiling = dice.between(25, 90);
  bool clips = dice.between(0, 1) < 0.5;
  double gain = std::pow(10, dice.between(-2, 2));
};

using Measure = std::function<double(int code)>;
// Returns the code found, or -1.
using Method = std::function<int(const Measure&)>;

inline int by_curve_fit(const Measure& measure) {
  const Result result = find_minimum(kTopCode, [&](int code) { return Flicker{measure(code)}; });
  const bool has_answer = result.verdict == Verdict::kFound || result.verdict == Verdict::kAtEdge;
  return has_answer ? result.best.code : -1;
}

struct Score {
  int within_one_code = 0;
  int median_readings = 0;
  int most_readings = 0;
};

inline Score score(const Method& method, int cell_count, double noise,
                   std::uint32_t first_seed = 1) {
  Score result;
  std::vector<int> counts(cell_count);
  for (int i = 0; i < cell_count; ++i) {
    Cell cell(first_seed + i, noise);
    const int found = method([&](int code) {
      ++counts[i];
      return cell.read(code);
    });
    if (found >= 0 && std::abs(found - cell.optimum) <= 1) ++result.within_one_code;
  }
  std::ranges::sort(counts);
  result.median_readings = counts[cell_count / 2];
  result.most_readings = counts.back();
  return result;
}

}  // namespace vbyone::search
