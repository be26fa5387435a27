// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "harness/board.hpp"
#include "pattern/pattern.hpp"

namespace vbyone::test {

// What another client leaves on the screen, and how it is scanned out.
inline constexpr std::uint32_t kMagenta = 0xff00ff;
inline constexpr std::uint32_t kMagentaOnTheWire = 0x3ff003ff;

inline bool is_solid(const std::vector<std::uint32_t>& pixels, std::uint32_t colour) {
  return !pixels.empty() && std::ranges::count(pixels, colour) == std::ssize(pixels);
}

// Whether the top `lines` lines go to the panel as the library draws the pattern that tall.
inline testing::AssertionResult scans_out(const Slot& slot, std::string_view name, int lines = 4,
                                          const pattern::Layout& layout = {},
                                          const pattern::Style& style = {}) {
  const std::vector<std::uint32_t> sent = slot.scanout(0, lines);
  if (sent.empty()) return testing::AssertionFailure() << "no mode has been set";
  const int width = slot.video().width;
  std::vector<std::uint32_t> drawn(sent.size());
  draw(pattern::find_pattern(name),
       {reinterpret_cast<std::byte*>(drawn.data()), width * sizeof(drawn[0]), width, lines}, layout,
       style);
  if (sent == drawn) return testing::AssertionSuccess();
  const auto index = std::ranges::mismatch(sent, drawn).in1 - sent.begin();
  return testing::AssertionFailure()
         << "not " << name << " at " << index % width << "," << index / width;
}

}  // namespace vbyone::test
