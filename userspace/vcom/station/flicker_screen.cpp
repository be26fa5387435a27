// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/station/flicker_screen.hpp"

#include <fmt/core.h>

#include "display/connector.hpp"

namespace vbyone::station {

void Picture::check(const vcom::Connection& chip) const {
  if (is_declined && chosen != nullptr) {
    throw UsageError("give only one of --pattern and --no-pattern");
  }
  if (!is_declined && !chip.is_dry_run() && connector.empty() &&
      chip.adapter().panel.value_or(panel).empty()) {
    throw UsageError(fmt::format(
        "nothing says which display is the cell on {}; give --connector, --panel or --no-pattern",
        chip.name()));
  }
}

FlickerScreen::FlickerScreen(const Picture& picture, const vcom::Connection& chip)
    : picture_(picture), panel_(chip.adapter().panel.value_or(picture.panel)) {
  if (picture.is_declined || chip.is_dry_run()) return;
  target_ = find_target();
  if (target_.panel && target_.panel->integer("standby") == 1) {
    throw Error(fmt::format("{} is in standby, so it cannot be lit; 'panelctl on' ends that",
                            target_.panel->name()));
  }
  screen_ =
      std::make_unique<display::Screen>(target_.connector, target_.layout(), picture.settings);
}

display::Target FlickerScreen::find_target() const {
  return display::find_target(picture_.connector.empty() ? panel_ : "", picture_.connector);
}

const pattern::Pattern& FlickerScreen::chosen_or_default() const {
  return chosen() != nullptr ? *chosen() : pattern::flicker_patterns().front();
}

double FlickerScreen::frame_hz() const {
  if (screen_) return screen_->refresh_hz();
  if (picture_.settings.refresh_hz) return *picture_.settings.refresh_hz;
  if (!panel_.empty() || !picture_.connector.empty()) {
    if (const auto hz = display::current_refresh_hz(find_target().connector)) return *hz;
  }
  throw Error("the instrument needs the frame rate of the picture on screen; give --refresh");
}

void FlickerScreen::light(const pattern::Pattern& pattern) {
  show(pattern);
  if (screen_) target_.await_light();
}

void FlickerScreen::show(const pattern::Pattern& pattern) {
  if (!screen_) return;
  screen_->show(pattern, picture_.style);
  shown_ = &pattern;
}

void FlickerScreen::switch_off() {
  shown_ = nullptr;
  if (screen_) screen_->switch_off();
}

FlickerScreen take_screen_or_advise(const Picture& picture, const vcom::Connection& chip) {
  try {
    return {picture, chip};
  } catch (const display::Busy& busy) {
    throw Error(fmt::format("{}, or let it show the pattern and give --no-pattern", busy.what()));
  }
}

}  // namespace vbyone::station
