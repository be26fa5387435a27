// SPDX-License-Identifier: GPL-2.0-only
#include "display/framebuffer.hpp"

#include <drm_fourcc.h>
#include <fmt/core.h>
#include <sys/mman.h>

#include <array>

#include "support/error.hpp"

namespace vbyone::display {

std::uint32_t format_of(pattern::Depth depth) {
  return depth == pattern::Depth::k10Bit ? DRM_FORMAT_XRGB2101010 : DRM_FORMAT_XRGB8888;
}

Framebuffer::Framebuffer(const Card& card, int width, int height, pattern::Depth depth)
    : fd_(card.fd()), frame_{.width = width, .height = height, .depth = depth} {
  try {
    allocate();
  } catch (...) {
    release();
    throw;
  }
}

void Framebuffer::allocate() {
  const std::string action =
      fmt::format("cannot get a {}x{} framebuffer", frame_.width, frame_.height);
  std::array<std::uint32_t, 4> pitches{};
  std::uint64_t size = 0;
  const int result = drmModeCreateDumbBuffer(fd_, frame_.width, frame_.height, 32, 0, &handle_,
                                             pitches.data(), &size);
  if (result == -ENOMEM) {
    throw Error(action + ": out of display memory; raise cma= on the kernel's command line");
  }
  check_errno(result, action);
  frame_.pitch = pitches[0];
  size_ = size;

  const std::array<std::uint32_t, 4> handles{handle_};
  const std::array<std::uint32_t, 4> offsets{};
  check_errno(drmModeAddFB2(fd_, frame_.width, frame_.height, format_of(frame_.depth),
                            handles.data(), pitches.data(), offsets.data(), &id_, 0),
              action);

  std::uint64_t offset = 0;
  check_errno(drmModeMapDumbBuffer(fd_, handle_, &offset), action);
  void* pixels = mmap(nullptr, size_, PROT_WRITE, MAP_SHARED, fd_, static_cast<off_t>(offset));
  if (pixels == MAP_FAILED) throw SystemError(action, errno);
  frame_.pixels = static_cast<std::byte*>(pixels);
}

void Framebuffer::release() {
  if (frame_.pixels != nullptr) munmap(frame_.pixels, size_);
  if (id_ != 0) drmModeRmFB(fd_, id_);
  if (handle_ != 0) drmModeDestroyDumbBuffer(fd_, handle_);
}

}  // namespace vbyone::display
