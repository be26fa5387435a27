// SPDX-License-Identifier: GPL-2.0-only
#include "pattern/canvas.hpp"

#include <algorithm>
#include <cstring>

namespace vbyone::pattern {

Canvas::Canvas(const Frame& frame) : frame_(frame), line_(frame.width) {}

void Canvas::fill(int begin, int end, Colour colour) {
  begin = std::clamp(begin, 0, width());
  end = std::clamp(end, begin, width());
  std::fill(line_.begin() + begin, line_.begin() + end, pack(colour, frame_.depth));
}

void Canvas::fill_every(int step, int begin, int end, Colour colour) {
  const std::uint32_t pixel = pack(colour, frame_.depth);
  end = std::min(end, width());
  for (int x = begin; x < end; x += step) {
    if (x >= 0) line_[x] = pixel;
  }
}

void Canvas::put_every(int step, int begin, int end) {
  end = std::min(end, height());
  for (int y = begin; y < end; y += step) {
    if (y < 0) continue;
    std::memcpy(frame_.pixels + y * frame_.pitch, line_.data(), line_.size() * sizeof(line_[0]));
  }
}

}  // namespace vbyone::pattern
