// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/picture_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

using namespace std::chrono_literals;

// Long enough for a whole power cycle with the datasheets' delays.
constexpr auto kPatience = 3s;
constexpr auto kPollInterval = 100ms;
constexpr int kPollsToLock = 5;

// Only sysfs is read: to open the DRM device could take the display from its client.
class Examination {
 public:
  Examination(const Machine& machine, const panel::Panel& panel)
      : machine_(machine), panel_(panel), state_(panel.state()) {
    if (state_ == "off") check_mode();
    check_link();
    check_converter();
    if (const std::optional<fs::path> backlight = panel.backlight()) check_backlight(*backlight);
    if (state_ == "dark" && count_problems(findings_) == 0) {
      is_passing_ = true;
      findings_.push_back({"stays-dark", "",
                           "The panel has power, but its backlight has not come on.",
                           "Look in the kernel log for a regulator, PWM or GPIO that fails, and in "
                           "the device tree for a long delay."});
    }
  }

  const Findings& findings() const { return findings_; }
  // The panel may only be on its way up.
  bool is_passing() const { return is_passing_; }
  bool lacks_lock() const { return lacks_lock_; }

 private:
  long long count(std::string_view file) const { return panel_.integer(file).value_or(0); }

  void add_warning(Finding finding) {
    finding.severity = Severity::kWarning;
    findings_.push_back(std::move(finding));
  }

  void check_mode() {
    const std::optional<std::string> name = panel_.connector();
    if (!name && !machine_.has_any_connector()) {
      findings_.push_back(
          {"controller-not-bound", "",
           "Each stage before the panel has a driver, but the display controller has made no DRM "
           "connector.",
           "A controller that is made of several devices needs them all: look for one that is "
           "disabled, or among the deferred probes above."});
      return;
    }
    const fs::path connector = machine_.root / "sys/class/drm" / name.value_or("");
    const bool has_mode = read_text(connector / "enabled") == "enabled";
    const bool awake = read_text(connector / "dpms") == "On";
    // The driver's own recovery of the link also switches the screen off for a moment.
    is_passing_ = (has_mode && awake) || count("link_recovery_count") > 0;
    if (!has_mode) {
      findings_.push_back({"no-mode", "",
                           "No program has set a mode, so the panel is switched off.",
                           "Start the compositor or player, and check that it uses this connector. "
                           "To try the panel alone:",
                           "panelctl pattern white --panel " + shell_word(panel_.name())});
    } else if (!awake) {
      findings_.push_back({"blanked", "",
                           "The display's program has put the screen to sleep (DPMS).",
                           "Wake it, and switch off the screen saver or console blanking."});
    } else {
      findings_.push_back({"stays-dark", "", "A mode is set, but the panel's 12 V is off.",
                           "Look in the kernel log for a regulator that fails, and in the device "
                           "tree for a long off-on-delay-ms."});
    }
  }

  void check_link() {
    const long long losses = count("link_loss_count");
    if (panel_.link() == "down") {
      is_passing_ = lacks_lock_ = true;
      findings_.push_back(
          {"no-lock", "",
           "Video is being sent, but the panel does not pull LOCKN low. The backlight waits for "
           "it.",
           "Check the V-by-One cable, the 12 V at the panel, and that the transmitter is set to "
           "4-byte mode and the panel's lanes. lock-gpios must be GPIO_ACTIVE_LOW unless the board "
           "inverts it."});
    } else if (losses > 0) {
      add_warning(
          {"lock-was-lost", "",
           fmt::format("The link has lost lock since the driver started (count: {}).", losses),
           "Check that the V-by-One cable is seated and shielded, and that 12 V does not dip."});
    }
  }

  void check_converter() {
    const long long faults = count("fault_count");
    if (panel_.fault() != "none") {
      is_passing_ = false;
      findings_.push_back(
          {"converter-fault", "",
           "The backlight converter signals a fault. The driver tries again at growing intervals.",
           "Check the 24 V under load, and the LED cables. backlight-fault-gpios must be "
           "GPIO_ACTIVE_HIGH unless the board inverts it, with a pull-up."});
    } else if (faults > 0) {
      add_warning(
          {"converter-had-fault", "",
           fmt::format("The converter has tripped since the driver started (count: {}).", faults),
           "Check the 24 V under load, the LED cables and the cooling."});
    }
  }

  void check_backlight(const fs::path& folder) {
    const std::string name = folder.filename().string();
    const auto write = [&](std::string_view value, std::string_view file) {
      return fmt::format("echo {} > {}", value,
                         shell_word(fmt::format("/sys/class/backlight/{}/{}", name, file)));
    };
    const std::string top = read_text(folder / "max_brightness");
    if (read_text(folder / "brightness") == "0") {
      findings_.push_back({"brightness-zero", "", "The brightness is 0, which is dark.",
                           "Raise it, and check default-brightness-level and any level that is "
                           "restored at boot:",
                           write(top, "brightness")});
    }
    // The driver itself powers an integrator's backlight down while the panel is dark.
    const std::optional<long long> limit = panel_.integer("brightness_limit");
    if (parse_integer(read_text(folder / "bl_power")).value_or(0) != 0 &&
        (limit || state_ == "lit")) {
      findings_.push_back({"blanked", "", "The backlight is blanked through bl_power.",
                           "Unblank it:", write("0", "bl_power")});
    }
    if (limit && limit < parse_integer(top)) {
      add_warning({"thermal-cap", "",
                   fmt::format("The backlight is capped at level {} of {} to cool it.{}", *limit,
                               top, zone_temperatures()),
                   "Improve the cooling, or review the zone's trips in the device tree. The cap "
                   "lifts by itself."});
    }
  }

  // Of the zones that use the panel's cooling device.
  std::string zone_temperatures() const {
    std::string text;
    for (const fs::path& zone : list_folder(machine_.root / "sys/class/thermal")) {
      const std::vector<fs::path> entries = list_folder(zone);
      const bool cools = std::any_of(entries.begin(), entries.end(), [&](const fs::path& entry) {
        return entry.filename().string().starts_with("cdev") &&
               read_text(entry / "type") == panel_.name() + "-backlight";
      });
      const auto millicelsius = cools ? parse_number(read_text(zone / "temp")) : std::nullopt;
      if (!millicelsius) continue;
      text += fmt::format(" The zone {} reads {:.1f} C.", read_text(zone / "type"),
                          *millicelsius / 1000);
    }
    return text;
  }

  const Machine& machine_;
  const panel::Panel& panel_;
  const std::string state_;
  Findings findings_;
  bool is_passing_ = false;
  bool lacks_lock_ = false;
};

}  // namespace

Findings check_picture(const Machine& machine, const panel::Panel& panel) {
  const auto deadline = std::chrono::steady_clock::now() + kPatience;
  int polls_without_lock = 0;
  while (true) {
    const Examination examination(machine, panel);
    polls_without_lock = examination.lacks_lock() ? polls_without_lock + 1 : 0;
    if (!examination.is_passing() || polls_without_lock > kPollsToLock ||
        std::chrono::steady_clock::now() >= deadline) {
      return examination.findings();
    }
    std::this_thread::sleep_for(kPollInterval);
  }
}

}  // namespace vbyone::doctor
