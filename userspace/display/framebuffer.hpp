// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "display/card.hpp"
#include "pattern/frame.hpp"

namespace vbyone::display {

// The DRM format whose pixels are those of a pattern::Frame.
std::uint32_t format_of(pattern::Depth depth);

// Scanout memory, mapped for writing. Reading it is very slow on most SoCs.
class Framebuffer {
 public:
  Framebuffer(const Card& card, int width, int height, pattern::Depth depth);
  Framebuffer(const Framebuffer&) = delete;
  Framebuffer& operator=(const Framebuffer&) = delete;
  ~Framebuffer() { release(); }

  std::uint32_t id() const { return id_; }
  const pattern::Frame& frame() const { return frame_; }

 private:
  void allocate();
  void release();

  int fd_;
  pattern::Frame frame_;
  std::uint32_t handle_ = 0;
  std::uint32_t id_ = 0;
  std::size_t size_ = 0;
};

}  // namespace vbyone::display
