// SPDX-License-Identifier: GPL-2.0-only
#include "cli/display_access.hpp"

#include "cli/vcom_access.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::cli {
namespace {

using namespace std::chrono_literals;

// Several times the longest power-on sequence in the datasheets.
constexpr auto kLightTimeout = 5s;
constexpr auto kLightPollPeriod = 10ms;

pattern::Depth depth_argument(const std::string& text) {
  if (trim(text) == "8") return pattern::Depth::k8Bit;
  if (trim(text) == "10") return pattern::Depth::k10Bit;
  throw UsageError(fmt::format("--depth must be 8 or 10, not '{}'", printable(text)));
}

const pattern::Pattern& flicker_argument(const std::string& name) {
  const pattern::Pattern& named = pattern::find_pattern(name);
  for (const pattern::Pattern& flicker : pattern::flicker_patterns()) {
    if (&flicker == &named) return named;
  }
  throw UsageError(
      fmt::format("'{}' is not a flicker pattern; see 'panelctl pattern --list'", name));
}

}  // namespace

pattern::Layout DisplayTarget::layout() const {
  return panel ? display::layout_of(*panel) : pattern::Layout{};
}

void DisplayTarget::await_light() const {
  if (!panel) return;
  const auto backlight = panel->backlight();
  if (!backlight) return;
  if (read_integer_attribute(*backlight / "brightness") == 0) {
    warn(fmt::format("the backlight is at 0; write a level to {}/brightness", backlight->string()));
    return;
  }
  const auto deadline = std::chrono::steady_clock::now() + kLightTimeout;
  while (panel->state() != "lit") {
    if (std::chrono::steady_clock::now() > deadline) {
      warn(fmt::format("{} is still not lit; 'panelctl status' shows why", panel->name()));
      return;
    }
    interruptible_sleep(kLightPollPeriod);
  }
}

std::vector<Option> DisplayOptions::after(std::vector<Option> own) {
  own.push_back(integer_option("--level", "N", style.level, 0, pattern::kMaxLevel,
                               "The grey level, 0-1023 at either depth"));
  own.push_back({"--depth", "BITS", "8 or 10 (default: 10 where the controller has them)",
                 [this](const std::string& text) { settings.depth = depth_argument(text); }});
  own.push_back(number_option("--refresh", "HZ", settings.refresh_hz, 1, 1000,
                              "The frame rate (default: current, or preferred)"));
  own.push_back(text_option("--connector", "NAME", connector,
                            "Use any display, such as HDMI-A-1 on a bench"));
  return own;
}

DisplayTarget DisplayOptions::find_target(const std::string& wanted_panel) const {
  if (connector.empty()) {
    const panel::Panel panel = panel::select_panel(wanted_panel);
    return {display::connector_of(panel), panel};
  }
  if (!wanted_panel.empty()) throw UsageError("give only one of --panel and --connector");
  const std::string name = display::find_connector(connector);
  return {name, display::panel_on(name)};
}

std::vector<Option> FlickerDisplay::Options::after(std::vector<Option> own) {
  own.push_back({"--pattern", "NAME", "A flicker pattern of 'panelctl pattern --list'",
                 [this](const std::string& name) { chosen = &flicker_argument(name); }});
  own.push_back(flag("--no-pattern", is_declined, "Leave the picture to another program"));
  return display.after(std::move(own));
}

FlickerDisplay::FlickerDisplay(const Options& options, const Globals& globals,
                               const VcomAccess& access)
    : style_(options.display.style) {
  if (options.is_declined && options.chosen != nullptr) {
    throw UsageError("give only one of --pattern and --no-pattern");
  }
  if (options.is_declined || access.is_dry_run()) return;

  const bool has_connector = !options.display.connector.empty();
  const std::string panel = has_connector ? "" : access.adapter().panel.value_or(globals.panel);
  if (!has_connector && panel.empty()) {
    throw UsageError(fmt::format(
        "nothing says which display is the cell on {}; give --connector, --panel or --no-pattern",
        access.name()));
  }
  const DisplayTarget target = options.display.find_target(panel);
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
