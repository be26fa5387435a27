// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace vbyone::pattern {

// Levels are always 10-bit. An 8-bit frame drops the two low bits.
inline constexpr int kMaxLevel = 1023;

struct Colour {
  int red = 0;
  int green = 0;
  int blue = 0;
  bool operator==(const Colour&) const = default;
};

constexpr Colour grey(int level) { return {level, level, level}; }

// A pixel is one 32-bit word: XRGB8888 or XRGB2101010.
enum class Depth { k8Bit = 8, k10Bit = 10 };

constexpr int bits(Depth depth) { return static_cast<int>(depth); }

constexpr std::uint32_t pack(Colour colour, Depth depth) {
  const int dropped = bits(Depth::k10Bit) - bits(depth);
  return static_cast<std::uint32_t>((colour.red >> dropped) << (2 * bits(depth)) |
                                    (colour.green >> dropped) << bits(depth) |
                                    colour.blue >> dropped);
}

// An 8-bit component has its top bits repeated below it, so that 255 gives 1023.
constexpr Colour unpack(std::uint32_t pixel, Depth depth) {
  const auto component = [&](int index) {
    const int value = static_cast<int>(pixel >> (index * bits(depth))) & ((1 << bits(depth)) - 1);
    return depth == Depth::k10Bit ? value : value << 2 | value >> 6;
  };
  return {component(2), component(1), component(0)};
}

// Memory to draw in, which the caller owns.
struct Frame {
  std::byte* pixels = nullptr;
  std::size_t pitch = 0;  // bytes from one line to the next
  int width = 0;
  int height = 0;
  Depth depth = Depth::k10Bit;
};

// A frame in ordinary memory, which unlike scanout memory is cheap to read.
class Image {
 public:
  Image(int width, int height, Depth depth = Depth::k10Bit)
      : width_(width), height_(height), depth_(depth), pixels_(index(0, height)) {}

  Frame frame() {
    return {reinterpret_cast<std::byte*>(pixels_.data()), width_ * sizeof(std::uint32_t), width_,
            height_, depth_};
  }
  int width() const { return width_; }
  int height() const { return height_; }
  Depth depth() const { return depth_; }
  Colour at(int x, int y) const { return unpack(pixels_[index(x, y)], depth_); }
  void set(int x, int y, Colour colour) { pixels_[index(x, y)] = pack(colour, depth_); }
  bool operator==(const Image&) const = default;

 private:
  std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * width_ + x; }

  int width_;
  int height_;
  Depth depth_;
  std::vector<std::uint32_t> pixels_;
};

}  // namespace vbyone::pattern
