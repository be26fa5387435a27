// SPDX-License-Identifier: GPL-2.0-only
#include "harness/display.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <xf86drm.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "support/error.hpp"

namespace vbyone::test {
namespace {

template <typename Object>
auto own(Object* object, void (*release)(Object*), std::string_view what) {
  if (object == nullptr) throw SystemError(fmt::format("cannot get the DRM {}", what), errno);
  return std::unique_ptr<Object, void (*)(Object*)>(object, release);
}

auto probe(int card, std::uint32_t connector) {
  return own(drmModeGetConnector(card, connector), drmModeFreeConnector, "connector");
}

}  // namespace

double refresh_hz(const Mode& mode) { return mode.clock * 1e3 / mode.htotal / mode.vtotal; }

Mode make_mode(int clock_khz, int htotal, int vtotal, int width, int height) {
  Mode mode{};
  mode.clock = clock_khz;
  mode.hdisplay = width;
  mode.hsync_start = width + 8;
  mode.hsync_end = width + 16;
  mode.htotal = htotal;
  mode.vdisplay = height;
  mode.vsync_start = height + 1;
  mode.vsync_end = height + 2;
  mode.vtotal = vtotal;
  mode.type = DRM_MODE_TYPE_USERDEF;
  fmt::format_to(mode.name, "{}x{}", width, height);
  return mode;
}

Display::Display(const std::string& card, int output) : Display(Fd::open(card, O_RDWR), output) {}

Display::Display(Fd card, int output) : card_(std::move(card)) {
  const auto resources = own(drmModeGetResources(fd()), drmModeFreeResources, "resources");
  if (resources->count_connectors != resources->count_crtcs || output >= resources->count_crtcs) {
    throw Error(fmt::format("the card has no output {} with exactly one connector", output));
  }
  crtc_ = resources->crtcs[output];
  connector_ = resources->connectors[output];
}

Display Display::beside(int output) const {
  return {Fd(check_errno(fcntl(fd(), F_DUPFD_CLOEXEC, 0), "cannot share the card")), output};
}

std::vector<Mode> Display::modes() const {
  const auto connector = probe(fd(), connector_);
  return {connector->modes, connector->modes + connector->count_modes};
}

Mode Display::mode(double hz) const {
  for (const Mode& listed : modes()) {
    if (std::abs(refresh_hz(listed) - hz) <= 0.02) return listed;
  }
  throw Error(fmt::format("no mode of {} Hz is listed", hz));
}

std::uint32_t Display::connector_type() const { return probe(fd(), connector_)->connector_type; }

std::pair<int, int> Display::size_mm() const {
  const auto connector = probe(fd(), connector_);
  return {connector->mmWidth, connector->mmHeight};
}

std::pair<std::uint32_t, std::uint64_t> Display::find_property(const std::string& name) const {
  const auto all = own(drmModeObjectGetProperties(fd(), connector_, DRM_MODE_OBJECT_CONNECTOR),
                       drmModeFreeObjectProperties, "properties");
  for (std::uint32_t i = 0; i < all->count_props; ++i) {
    if (own(drmModeGetProperty(fd(), all->props[i]), drmModeFreeProperty, name)->name == name) {
      return {all->props[i], all->prop_values[i]};
    }
  }
  throw Error("the connector has no property " + name);
}

std::uint64_t Display::property(const std::string& name) const {
  return find_property(name).second;
}

int Display::set_property(const std::string& name, std::uint64_t value) {
  return -drmModeConnectorSetProperty(fd(), connector_, find_property(name).first, value);
}

const Display::Buffer& Display::buffer_for(const Mode& mode) {
  for (const Buffer& buffer : buffers_) {
    if (buffer.width == mode.hdisplay && buffer.height == mode.vdisplay) return buffer;
  }
  Buffer buffer{.width = mode.hdisplay, .height = mode.vdisplay};
  std::uint32_t pitch = 0;
  check_errno(drmModeCreateDumbBuffer(fd(), mode.hdisplay, mode.vdisplay, 32, 0, &buffer.handle,
                                      &pitch, &buffer.size),
              "cannot create a buffer");
  check_errno(
      drmModeAddFB(fd(), mode.hdisplay, mode.vdisplay, 24, 32, pitch, buffer.handle, &buffer.id),
      "cannot add a framebuffer");
  return buffers_.emplace_back(buffer);
}

int Display::on() { return set(modes().at(0)); }

int Display::set(const Mode& mode) {
  Mode wanted = mode;
  const Buffer buffer = buffer_for(mode);
  const int error = -drmModeSetCrtc(fd(), crtc_, buffer.id, 0, 0, &connector_, 1, &wanted);
  if (error == 0) shown_ = buffer;
  return error;
}

// Sets one property of the CRTC.
int Display::commit(std::string_view name, std::uint64_t value, std::uint32_t flags) const {
  check_errno(drmSetClientCap(fd(), DRM_CLIENT_CAP_ATOMIC, 1), "cannot use atomic modesetting");
  const auto all = own(drmModeObjectGetProperties(fd(), crtc_, DRM_MODE_OBJECT_CRTC),
                       drmModeFreeObjectProperties, "properties");
  const auto request = own(drmModeAtomicAlloc(), drmModeAtomicFree, "a request");
  for (std::uint32_t i = 0; i < all->count_props; ++i) {
    const auto property = own(drmModeGetProperty(fd(), all->props[i]), drmModeFreeProperty, "one");
    if (property->name == name) {
      drmModeAtomicAddProperty(request.get(), crtc_, all->props[i], value);
    }
  }
  return -drmModeAtomicCommit(fd(), request.get(), flags | DRM_MODE_ATOMIC_ALLOW_MODESET, nullptr);
}

int Display::check(const Mode& mode) const {
  std::uint32_t blob = 0;
  check_errno(drmModeCreatePropertyBlob(fd(), &mode, sizeof mode, &blob), "cannot pass the mode");
  const int error = commit("MODE_ID", blob, DRM_MODE_ATOMIC_TEST_ONLY);
  drmModeDestroyPropertyBlob(fd(), blob);
  return error;
}

int Display::unblank(std::uint32_t flags) const { return commit("ACTIVE", 1, flags); }

int Display::off() { return -drmModeSetCrtc(fd(), crtc_, 0, 0, 0, nullptr, 0, nullptr); }

int Display::dpms(bool on) {
  return set_property("DPMS", on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
}

int Display::flip() const { return -drmModePageFlip(fd(), crtc_, shown_.id, 0, nullptr); }

void Display::fill(std::uint32_t colour) {
  std::uint64_t offset = 0;
  check_errno(drmModeMapDumbBuffer(fd(), shown_.handle, &offset), "cannot map the buffer");
  void* pixels =
      mmap(nullptr, shown_.size, PROT_WRITE, MAP_SHARED, fd(), static_cast<off_t>(offset));
  if (pixels == MAP_FAILED) throw SystemError("cannot map the buffer", errno);
  std::fill_n(static_cast<std::uint32_t*>(pixels), shown_.size / sizeof colour, colour);
  munmap(pixels, shown_.size);
}

}  // namespace vbyone::test
