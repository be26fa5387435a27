// SPDX-License-Identifier: GPL-2.0-only
#include "panel/panel.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <iterator>

#include "support/error.hpp"
#include "support/fd.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::panel {
namespace {

namespace fs = std::filesystem;

std::optional<uint32_t> read_phandle(const fs::path& property) {
  const Fd fd(::open(property.c_str(), O_RDONLY | O_CLOEXEC));
  uint32_t cell = 0;
  if (!fd || ::read(fd.get(), &cell, sizeof(cell)) != sizeof(cell)) return std::nullopt;
  return cell;
}

std::optional<int> narrow(std::optional<long long> value) {
  return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

std::string describe(const std::vector<Panel>& panels) {
  std::string list;
  for (const Panel& panel : panels) {
    add_to_list(list, fmt::format("{} ({})", panel.name(), panel.model()));
  }
  return list;
}

}  // namespace

std::optional<std::string> Panel::text(std::string_view attribute) const {
  auto value = read_attribute(folder_ / attribute);
  if (value && value->empty()) value.reset();
  return value;
}

std::optional<long long> Panel::integer(std::string_view attribute) const {
  return read_integer_attribute(folder_ / attribute);
}

std::string Panel::required(std::string_view attribute) const {
  if (const auto value = text(attribute)) return *value;
  throw Error(fmt::format("{} is gone: its driver was unbound or unloaded", name()));
}

Area Panel::visible_area() const {
  const std::string area = required("visible_area");
  const size_t cross = area.find('x');
  const auto width = narrow(parse_integer(area.substr(0, cross)));
  const auto height = narrow(parse_integer(area.substr(cross + 1)));
  if (cross == std::string::npos || !width || !height) {
    throw Error(fmt::format("{} gives '{}' as its visible area", name(), printable(area)));
  }
  return {*width, *height};
}

std::optional<int> Panel::vcom_address() const { return narrow(integer("vcom_address")); }

std::optional<int> Panel::i2c_bus() const { return narrow(integer("i2c_bus")); }

std::optional<fs::path> Panel::backlight() const {
  const auto built_in = list_folder(folder_ / "backlight");
  if (!built_in.empty()) return built_in.front();

  const auto phandle = read_phandle(folder_ / "of_node/backlight");
  if (!phandle) return std::nullopt;
  for (const fs::path& device : list_folder("/sys/class/backlight")) {
    if (read_phandle(device / "device/of_node/phandle") == phandle) return device;
  }
  return std::nullopt;
}

std::optional<std::string> Panel::backlight_name() const {
  const auto folder = backlight();
  return folder ? std::optional(folder->filename().string()) : std::nullopt;
}

// A regulator's folder has a link to each consumer, named after the device and its supply.
std::optional<fs::path> Panel::power_regulator() const {
  for (const fs::path& regulator : list_folder("/sys/class/regulator")) {
    if (is_present(regulator / (name() + "-power")) && is_present(regulator / "state")) {
      return regulator;
    }
  }
  return std::nullopt;
}

bool Panel::has_alias(std::string_view wanted) const {
  const std::string with_card = connector().value_or("");
  const std::string without_card = with_card.substr(with_card.find('-') + 1);
  for (const std::string& alias : {label().value_or(""), with_card, without_card, model()}) {
    if (equals_ignoring_case(alias, wanted)) return true;
  }
  return false;
}

std::vector<Panel> find_panels(const fs::path& driver_folder) {
  std::vector<Panel> panels;
  for (const fs::path& entry : list_folder(driver_folder)) {
    if (is_present(entry / "model")) panels.emplace_back(entry);
  }
  return panels;
}

Panel select_panel(std::string_view wanted, const std::vector<Panel>& panels) {
  if (panels.empty()) {
    throw Error(
        "no panel found: nothing is bound to the panel-vbyone driver; "
        "run 'panelctl doctor' to see why");
  }
  for (const Panel& panel : panels) {
    if (panel.name() == wanted) return panel;
  }
  std::vector<Panel> matches;
  std::copy_if(panels.begin(), panels.end(), std::back_inserter(matches),
               [&](const Panel& panel) { return wanted.empty() || panel.has_alias(wanted); });
  if (matches.empty()) {
    throw Error(fmt::format("no panel is called '{}'; give --panel one of: {}", printable(wanted),
                            describe(panels)));
  }
  if (matches.size() > 1) {
    throw UsageError("there are several panels; give --panel one of: " + describe(matches));
  }
  return matches.front();
}

std::vector<Panel> select_one_or_all(std::string_view wanted, bool all) {
  if (all && !wanted.empty()) throw UsageError("give --all or --panel, not both");
  std::vector<Panel> panels = find_panels();
  if (wanted.empty() && panels.size() > 1) {
    if (all) return panels;
    throw UsageError("there are several panels; give --all, or --panel one of: " +
                     describe(panels));
  }
  return {select_panel(wanted, panels)};
}

std::vector<Panel> select_one_or_every(std::string_view wanted) {
  return select_one_or_all(wanted, wanted.empty());
}

std::vector<Panel> select_one_or_any(std::string_view wanted) {
  return wanted.empty() ? find_panels() : std::vector{select_panel(wanted)};
}

}  // namespace vbyone::panel
