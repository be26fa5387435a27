// SPDX-License-Identifier: GPL-2.0-only
#include "display/screen.hpp"

#include <fmt/core.h>

#include "display/mode.hpp"
#include "display/output.hpp"

namespace vbyone::display {

using pattern::Depth;

struct Screen::Parts {
  Parts(const std::string& connector, const Settings& settings)
      : output(connector, settings.refresh_hz), change(output.card()) {
    const drmModeModeInfo& mode = output.mode();
    // A plane may list ten bits, yet refuse them on this output or at this size.
    for (const Depth depth : {Depth::k10Bit, Depth::k8Bit}) {
      if (settings.depth.value_or(depth) != depth || !output.takes(depth)) continue;
      framebuffer.reset();
      framebuffer =
          std::make_unique<Framebuffer>(output.card(), mode.hdisplay, mode.vdisplay, depth);
      change = output.change_to(*framebuffer);
      if (change.is_possible()) return;
    }
    throw Error(fmt::format(
        "the display controller refuses {}x{} at {:.4g} Hz{} on {}; {}", mode.hdisplay,
        mode.vdisplay, display::refresh_hz(mode),
        settings.depth ? fmt::format(" in {} bits", bits(*settings.depth)) : "", connector,
        settings.depth ? "leave out --depth" : "drm.debug=0x14 makes the kernel log why"));
  }

  Output output;
  std::unique_ptr<Framebuffer> framebuffer;
  Change change;
};

Screen::Screen(const std::string& connector, const pattern::Layout& layout,
               const Settings& settings)
    : parts_(std::make_unique<Parts>(connector, settings)), layout_(layout) {}

Screen::~Screen() {
  try {
    if (has_shown_) parts_->change.undo();
  } catch (const std::exception& error) {
    warn(error.what());  // removing the framebuffer still takes the pattern away
  }
}

void Screen::show(const pattern::Pattern& pattern, const pattern::Style& style) {
  // In place: a second buffer would cost 33 MB to avoid one torn frame.
  pattern::draw(pattern, parts_->framebuffer->frame(), layout_, style);
  parts_->change.apply();
  has_shown_ = true;
}

void Screen::switch_off() {
  has_shown_ = false;
  parts_->output.change_to_off().apply();
}

int Screen::width() const { return parts_->framebuffer->frame().width; }

int Screen::height() const { return parts_->framebuffer->frame().height; }

Depth Screen::depth() const { return parts_->framebuffer->frame().depth; }

double Screen::refresh_hz() const { return display::refresh_hz(parts_->output.mode()); }

}  // namespace vbyone::display
