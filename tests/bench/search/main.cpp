// SPDX-License-Identifier: GPL-2.0-only
// Compares the curve fit with two plain searches, on other cells than the tests use.
#include <fmt/core.h>

#include <cstdio>
#include <ctime>
#include <map>
#include <utility>

#include "unit/vcom/cells.hpp"

namespace vbyone::search {
namespace {

constexpr int kCellCount = 1000;
constexpr std::uint32_t kFirstSeed = 1'000'001;

int by_sweep(const Measure& measure) {
  std::vector<double> levels(kTopCode + 1);
  for (int code = 0; code <= kTopCode; ++code) levels[code] = measure(code);
  return static_cast<int>(std::ranges::min_element(levels) - levels.begin());
}

// In its form for whole numbers, where the interval shrinks through the Fibonacci series and each
// step needs one new reading.
int by_golden_section(const Measure& measure) {
  std::map<int, double> known;
  const auto level = [&](int code) {
    if (code > kTopCode) return HUGE_VAL;
    if (!known.contains(code)) known[code] = measure(code);
    return known[code];
  };
  int below = -1;
  for (int small = 55, large = 89; small < large; large = std::exchange(small, large - small)) {
    if (level(below + small) > level(below + large)) below += small;
  }
  return below + 1;
}

void print_row(const char* name, const Method& method, double noise) {
  const std::clock_t start = std::clock();
  const Score result = score(method, kCellCount, noise, kFirstSeed);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  fmt::print("{:4.0f}%  {:16}{:14.1f}%{:8}{:6}{:13.1f}\n", 100 * noise, name,
             100.0 * result.within_one_code / kCellCount, result.median_readings,
             result.most_readings, 1000 * seconds / kCellCount);
}

}  // namespace
}  // namespace vbyone::search

int main() {
  using namespace vbyone::search;
  std::puts("noise  method          within one code  median  most  CPU ms/cell");
  for (const double noise : {0.0, 0.02, 0.05}) {
    print_row("curve fit", by_curve_fit, noise);
    print_row("golden section", by_golden_section, noise);
    print_row("full sweep", by_sweep, noise);
  }
}
