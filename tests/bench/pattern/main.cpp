// SPDX-License-Identifier: GPL-2.0-only
// Times each pattern at 3840x2160 beside a memcpy of the frame. Fails if a goal is missed.
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <vector>

#include "pattern/pattern.hpp"

namespace {

using namespace vbyone::pattern;

constexpr int kWidth = 3840;
constexpr int kHeight = 2160;
constexpr std::size_t kFrameBytes = sizeof(std::uint32_t) * kWidth * kHeight;
constexpr int kRuns = 15;
constexpr double kRatioGoal = 2;
constexpr double kExtraMegabytesGoal = 10;

template <typename Work>
double milliseconds_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
      .count();
}

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

}  // namespace

int main() {
  Image image(kWidth, kHeight);
  const Frame frame = image.frame();
  for (const Pattern& pattern : all_patterns()) draw(pattern, frame);
  // The whole process, before the source of the memcpy exists.
  const double extra_megabytes = peak_megabytes() - kFrameBytes / 1e6;

  const std::vector<std::byte> source(kFrameBytes, std::byte{1});
  double worst_ratio = 0;
  fmt::print("{:22}{:>9}{:>11}{:>7}   (best of {})\n", "pattern", "draw ms", "memcpy ms", "ratio",
             kRuns);
  for (const Pattern& pattern : all_patterns()) {
    std::vector<double> draws(kRuns);
    std::vector<double> copies(kRuns);
    for (int run = 0; run < kRuns; ++run) {  // in turns, so that both meet the same load
      copies[run] = milliseconds_of([&] { std::memcpy(frame.pixels, source.data(), kFrameBytes); });
      draws[run] = milliseconds_of([&] { draw(pattern, frame); });
    }
    const double drawing = std::ranges::min(draws);
    const double copying = std::ranges::min(copies);
    fmt::print("{:22}{:9.2f}{:11.2f}{:7.2f}\n", pattern.name, drawing, copying, drawing / copying);
    worst_ratio = std::max(worst_ratio, drawing / copying);
  }
  fmt::print("\nslowest pattern: {:.2f} times a memcpy (goal: {})\n", worst_ratio, kRatioGoal);
  fmt::print("peak memory: the frame plus {:.1f} MB (goal: {})\n", extra_megabytes,
             kExtraMegabytesGoal);
  return worst_ratio <= kRatioGoal && extra_megabytes <= kExtraMegabytesGoal ? 0 : 1;
}
