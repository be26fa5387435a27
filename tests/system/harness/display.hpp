// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <xf86drmMode.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/fd.hpp"

namespace vbyone::test {

using Mode = drmModeModeInfo;

double refresh_hz(const Mode& mode);
// A user's own mode, with the blanking split in any legal way.
Mode make_mode(int clock_khz, int htotal, int vtotal, int width = 3840, int height = 2160);

// A DRM client and master. As with any client, the screen goes off when it does.
// The calls that change the screen return an errno, or 0.
class Display {
 public:
  explicit Display(const std::string& card, int output = 0);
  // Another output of the card, for the same client.
  Display beside(int output) const;

  int fd() const { return card_.get(); }
  // Probes the connector.
  std::vector<Mode> modes() const;
  // Throws if none is listed within 0.02 Hz.
  Mode mode(double hz) const;
  std::uint32_t connector_type() const;
  std::pair<int, int> size_mm() const;
  // A property of the connector. Throws if there is none of that name.
  std::uint64_t property(const std::string& name) const;

  // In the first mode listed.
  [[nodiscard]] int on();
  [[nodiscard]] int set(const Mode& mode);
  // Only asks whether the mode could replace the one that is set.
  [[nodiscard]] int check(const Mode& mode) const;
  [[nodiscard]] int off();
  [[nodiscard]] int dpms(bool on);
  // By an atomic commit with these DRM_MODE_ATOMIC_* flags.
  [[nodiscard]] int unblank(std::uint32_t flags) const;
  // Shows the same picture again, with no modeset.
  [[nodiscard]] int flip() const;
  // Paints the picture that `on` or `set` shows in one XRGB8888 colour.
  void fill(std::uint32_t colour);

 private:
  struct Buffer {
    std::uint32_t id = 0;
    std::uint32_t handle = 0;
    std::uint64_t size = 0;
    int width = 0;
    int height = 0;
  };

  Display(Fd card, int output);
  [[nodiscard]] int set_property(const std::string& name, std::uint64_t value);
  [[nodiscard]] int commit(std::string_view name, std::uint64_t value, std::uint32_t flags) const;
  const Buffer& buffer_for(const Mode& mode);
  std::pair<std::uint32_t, std::uint64_t> find_property(const std::string& name) const;

  Fd card_;
  std::uint32_t crtc_ = 0;
  std::uint32_t connector_ = 0;
  std::vector<Buffer> buffers_;
  Buffer shown_;
};

}  // namespace vbyone::test
