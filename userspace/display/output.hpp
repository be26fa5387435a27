// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "display/card.hpp"
#include "display/change.hpp"
#include "display/framebuffer.hpp"

namespace vbyone::display {

// A connector with the CRTC and plane that will feed it, on a card that we control.
class Output {
 public:
  // The connector is named as in card0-LVDS-1.
  Output(const std::string& connector, std::optional<double> wanted_hz);

  const Card& card() const { return card_; }
  const drmModeModeInfo& mode() const { return mode_; }
  bool takes(pattern::Depth depth) const;

  // What it takes for the pixels of the framebuffer to reach the connector unaltered.
  Change change_to(const Framebuffer& framebuffer) const;
  Change change_to_off() const;

 private:
  Card card_;
  ObjectId connector_ = 0;
  ObjectId crtc_ = 0;
  Owned<drmModePlane> plane_{nullptr, drmModeFreePlane};
  drmModeModeInfo mode_{};
};

}  // namespace vbyone::display
