// SPDX-License-Identifier: GPL-2.0-only
#include "display/screen.hpp"

#include <fmt/core.h>
#include <strings.h>

#include <algorithm>

#include "display/mode.hpp"
#include "display/output.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::display {

using pattern::Depth;

std::string connector_of(const panel::Panel& panel) {
  if (const auto connector = panel.connector()) return *connector;
  std::string failure;
  for (const std::string& card : Card::names()) {
    try {
      Card(card).connectors();
    } catch (const Error& error) {
      failure = error.what();  // matters only if the panel is on no other card
    }
    if (const auto connector = panel.connector()) return *connector;
  }
  if (!failure.empty()) throw Error(failure);
  throw Error(fmt::format("no display controller drives {}; run 'panelctl doctor' to see why",
                          panel.name()));
}

std::string find_connector(std::string_view wanted) {
  std::vector<std::string> matches;
  std::string choices;
  for (const auto& entry : list_folder("/sys/class/drm")) {
    const std::string name = entry.filename().string();
    const std::size_t dash = name.find('-');
    if (dash == std::string::npos) continue;
    choices += (choices.empty() ? "" : ", ") + name;
    for (const std::string& alias : {name, name.substr(dash + 1)}) {
      if (strcasecmp(alias.c_str(), std::string(wanted).c_str()) == 0) matches.push_back(name);
    }
  }
  if (matches.size() == 1) return matches.front();
  if (choices.empty()) throw Error("there is no connector; load the display controller's driver");
  throw Error(fmt::format("{} connector is called '{}'; give --connector one of: {}",
                          matches.empty() ? "no" : "more than one", printable(wanted), choices));
}

pattern::Layout layout_of(const panel::Panel& panel) {
  pattern::Layout layout;
  layout.visible_lines = panel.visible_area().height;
  layout.lane_count = static_cast<int>(panel.integer("lane_count").value_or(layout.lane_count));
  // The driver gives 0 where the datasheet is silent.
  layout.lane_sections = std::max(1, static_cast<int>(panel.integer("lane_sections").value_or(0)));
  return layout;
}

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

int Screen::width() const { return parts_->framebuffer->frame().width; }

int Screen::height() const { return parts_->framebuffer->frame().height; }

Depth Screen::depth() const { return parts_->framebuffer->frame().depth; }

double Screen::refresh_hz() const { return display::refresh_hz(parts_->output.mode()); }

}  // namespace vbyone::display
