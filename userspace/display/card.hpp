// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <xf86drmMode.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/fd.hpp"

namespace vbyone::display {

// What libdrm allocated, with the function that frees it.
template <typename Type>
using Owned = std::unique_ptr<Type, void (*)(Type*)>;

// A connector, CRTC or plane.
using ObjectId = std::uint32_t;

struct Property {
  std::uint32_t id;
  std::uint64_t value;
  bool is_blob;
};

// An open DRM device. Every failure throws Error.
class Card {
 public:
  // As in card0.
  explicit Card(std::string name);
  static Card of_connector(const std::string& name) { return Card(name.substr(0, name.find('-'))); }

  // The cards that have connectors.
  static std::vector<std::string> names();

  int fd() const { return fd_.get(); }
  const std::string& name() const { return name_; }
  std::filesystem::path path() const { return "/dev/dri/" + name_; }

  // Call this before planes() and property(). Throws Busy if another program has the card.
  void take_control();

  // Probes each for its modes, unless another program has the card.
  std::vector<Owned<drmModeConnector>> connectors() const;
  // Throws unless it has a mode.
  Owned<drmModeConnector> connector(const std::string& name) const;
  // As in card0-LVDS-1.
  std::string name_of(const drmModeConnector& connector) const;

  // In the order of the bits of each possible_crtcs.
  std::vector<Owned<drmModeCrtc>> crtcs() const;
  std::uint32_t possible_crtcs(const drmModeConnector& connector) const;
  std::vector<Owned<drmModePlane>> planes() const;

  std::optional<Property> find_property(ObjectId object, std::string_view name) const;
  Property property(ObjectId object, std::string_view name) const;

  // A blob lasts until the card is closed.
  std::uint32_t create_blob(std::span<const std::byte> bytes) const;
  std::uint32_t copy_blob(std::uint32_t blob) const;

 private:
  template <typename Type>
  Owned<Type> own(Type* pointer, void (*release)(Type*)) const;
  Owned<drmModeRes> resources() const;

  std::string name_;
  Fd fd_;
};

}  // namespace vbyone::display
