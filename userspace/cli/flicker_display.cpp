// SPDX-License-Identifier: GPL-2.0-only
#include "cli/flicker_display.hpp"

namespace vbyone::cli {
namespace {

const pattern::Pattern& flicker_argument(const std::string& name) {
  const pattern::Pattern& named = pattern::find_pattern(name);
  for (const pattern::Pattern& flicker : pattern::flicker_patterns()) {
    if (&flicker == &named) return named;
  }
  throw UsageError(
      fmt::format("'{}' is not a flicker pattern; see 'panelctl pattern --list'", name));
}

std::string panel_of_cell(const Globals& globals, const VcomAccess& access) {
  return access.adapter().panel.value_or(globals.panel);
}

}  // namespace

std::vector<Option> FlickerDisplay::Options::after(std::vector<Option> own) {
  own.push_back({"--pattern", "NAME", "A flicker pattern of 'panelctl pattern --list'",
                 [this](const std::string& name) { chosen = &flicker_argument(name); }});
  own.push_back(flag("--no-pattern", is_declined, "Leave the picture to another program"));
  return display.after(std::move(own));
}

void FlickerDisplay::Options::check(const Globals& globals, const VcomAccess& access) const {
  if (is_declined && chosen != nullptr) {
    throw UsageError("give only one of --pattern and --no-pattern");
  }
  if (!is_declined && !access.is_dry_run() && display.connector.empty() &&
      panel_of_cell(globals, access).empty()) {
    throw UsageError(fmt::format(
        "nothing says which display is the cell on {}; give --connector, --panel or --no-pattern",
        access.name()));
  }
}

FlickerDisplay::FlickerDisplay(const Options& options, const Globals& globals,
                               const VcomAccess& access)
    : style_(options.display.style) {
  if (options.is_declined || access.is_dry_run()) return;

  const bool has_connector = !options.display.connector.empty();
  const DisplayTarget target =
      options.display.find_target(has_connector ? "" : panel_of_cell(globals, access));
  try {
    screen_ = std::make_unique<display::Screen>(target.connector, target.layout(),
                                                options.display.settings);
  } catch (const display::Busy& busy) {
    throw Error(fmt::format("{}, or let it show the pattern and give --no-pattern", busy.what()));
  }
  show(options.chosen != nullptr ? *options.chosen : pattern::flicker_patterns().front());
  target.await_light();
}

void FlickerDisplay::show(const pattern::Pattern& pattern) {
  screen_->show(pattern, style_);
  shown_ = &pattern;
}

}  // namespace vbyone::cli
