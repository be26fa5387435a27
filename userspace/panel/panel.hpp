// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vbyone::panel {

inline constexpr std::string_view kDriverFolder = "/sys/bus/platform/drivers/panel-vbyone";

// In pixels, from the top left.
struct Area {
  int width;
  int height;
};

// A device bound to panel-vbyone. Each call reads sysfs afresh. A file that every panel has
// throws Error once the device is gone; the others give no value.
class Panel {
 public:
  explicit Panel(std::filesystem::path folder) : folder_(std::move(folder)) {}

  const std::filesystem::path& folder() const { return folder_; }
  std::string name() const { return folder_.filename().string(); }

  std::string model() const { return required("model"); }
  std::string state() const { return required("state"); }  // off, dark or lit
  std::string link() const { return required("link"); }
  std::string fault() const { return required("fault"); }
  Area visible_area() const;
  std::optional<std::string> label() const { return text("of_node/label"); }
  // As in card0-LVDS-1. Unknown until something has probed the connector's modes.
  std::optional<std::string> connector() const { return text("connector"); }
  std::optional<int> vcom_address() const;
  std::optional<int> i2c_bus() const;
  // The class device of the built-in converter, or of the integrator's backlight.
  std::optional<std::filesystem::path> backlight() const;
  std::optional<std::string> backlight_name() const;  // as in /sys/class/backlight
  // The class device of its 12 V supply, if that can tell whether it is on.
  std::optional<std::filesystem::path> power_regulator() const;

  // Whether that is its label, its connector or its model, in any letter case.
  bool has_alias(std::string_view wanted) const;

  // Any file by its name. An empty one gives no value.
  std::optional<std::string> text(std::string_view attribute) const;
  std::optional<long long> integer(std::string_view attribute) const;
  std::string required(std::string_view attribute) const;

 private:
  std::filesystem::path folder_;
};

// In name order.
std::vector<Panel> find_panels(const std::filesystem::path& driver_folder = kDriverFolder);

// The one panel whose name, label, connector or model is `wanted` (the value of --panel), or the
// only panel if that is empty. Otherwise throws an error that lists the choices.
Panel select_panel(std::string_view wanted, const std::vector<Panel>& panels = find_panels());

// For a command that has --all. There is always one at least.
std::vector<Panel> select_one_or_all(std::string_view wanted, bool all);

// For a command that reports: the panel called `wanted`, or every panel if that is empty.
// Where there is no panel, the first throws Error, and the second only if one was named.
std::vector<Panel> select_one_or_every(std::string_view wanted);
std::vector<Panel> select_one_or_any(std::string_view wanted);

}  // namespace vbyone::panel
