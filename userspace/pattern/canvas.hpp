// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <vector>

#include "pattern/frame.hpp"

namespace vbyone::pattern {

// Composes one line in cached memory and copies it to each line of the frame that shows it.
// Scanout memory is write-combined on most SoCs: long writes are fast, and reads very slow.
// Ranges are [begin, end), and whatever falls outside the frame is dropped.
class Canvas {
 public:
  explicit Canvas(const Frame& frame);

  int width() const { return frame_.width; }
  int height() const { return frame_.height; }

  // These change the line being composed.
  void fill(Colour colour) { fill(0, width(), colour); }
  void fill(int begin, int end, Colour colour);
  void fill_every(int step, int begin, int end, Colour colour);

  // These copy it to the frame.
  void put(int begin, int end) { put_every(1, begin, end); }
  void put_every(int step, int begin, int end);

 private:
  Frame frame_;
  std::vector<std::uint32_t> line_;
};

}  // namespace vbyone::pattern
