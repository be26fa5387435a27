// SPDX-License-Identifier: GPL-2.0-only
#include "display/connector.hpp"

#include <fmt/core.h>

#include "display/card.hpp"
#include "display/mode.hpp"
#include "support/error.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::display {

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
  throw Error(
      fmt::format("no display controller drives {}; behind a standalone encoder, name the source's "
                  "output with --connector, and otherwise run 'panelctl doctor' to see why",
                  panel.name()));
}

std::string find_connector(std::string_view wanted) {
  std::vector<std::string> matches;
  std::string choices;
  for (const auto& entry : list_folder("/sys/class/drm")) {
    const std::string name = entry.filename().string();
    const std::size_t dash = name.find('-');
    if (dash == std::string::npos) continue;
    add_to_list(choices, name);
    if (equals_ignoring_case(name, wanted) || equals_ignoring_case(name.substr(dash + 1), wanted)) {
      matches.push_back(name);
    }
  }
  if (matches.size() == 1) return matches.front();
  if (choices.empty()) throw Error("there is no connector; load the display controller's driver");
  throw Error(fmt::format("{} connector is called '{}'; give --connector one of: {}",
                          matches.empty() ? "no" : "more than one", printable(wanted), choices));
}

std::optional<panel::Panel> panel_on(const std::string& connector) {
  Card::of_connector(connector).connectors();  // a panel learns its connector from a probe
  for (const panel::Panel& panel : panel::find_panels()) {
    if (panel.connector() == connector) return panel;
  }
  return std::nullopt;
}

panel::Area native_size(const std::string& connector) {
  const auto found = Card::of_connector(connector).connector(connector);
  const drmModeModeInfo mode = choose_mode(std::span(found->modes, found->count_modes), {}, {});
  return {mode.hdisplay, mode.vdisplay};
}

std::optional<double> current_refresh_hz(const std::string& connector) {
  const Card card = Card::of_connector(connector);
  const Owned<drmModeEncoder> encoder(
      drmModeGetEncoder(card.fd(), card.connector(connector)->encoder_id), drmModeFreeEncoder);
  for (const auto& crtc : card.crtcs()) {
    if (encoder && encoder->crtc_id == crtc->crtc_id && crtc->mode_valid != 0) {
      return refresh_hz(crtc->mode);
    }
  }
  return std::nullopt;
}

}  // namespace vbyone::display
