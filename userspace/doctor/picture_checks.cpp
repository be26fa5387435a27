// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/picture_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "doctor/rk628_checks.hpp"
#include "doctor/video_checks.hpp"
#include "doctor/wires.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

using namespace std::chrono_literals;

// Long enough for a whole power cycle with the datasheets' delays.
constexpr auto kPatience = 3s;
constexpr auto kPollInterval = 100ms;
constexpr int kPollsToLock = 5;
constexpr std::uint32_t kLongestLatencyMs = 60'000;

class Examination {
 public:
  Examination(const Machine& machine, const Route& route, const panel::Panel& panel)
      : machine_(machine),
        route_(route),
        panel_(panel),
        state_(panel.state()),
        // After an upgrade the old module runs until the next boot, and may lack dark_reason.
        reason_(panel.text("dark_reason").value_or(state_ == "off" ? "no-video" : "")) {
    if (reason_ == "standby") {
      findings_.push_back({"standby", "", "The panel is in standby, whatever the display does.",
                           "Check any timer for opening hours, and switch it on:",
                           command_to_write("0", fmt::format("{}/{}/standby", panel::kDriverFolder,
                                                             panel.name()))});
    } else if (reason_ == "no-video") {
      check_video();
    } else if (reason_ == "failure") {
      report_failure();
    }
    check_link();
    check_converter();
    if (const std::optional<fs::path> backlight = panel.backlight()) check_backlight(*backlight);
    if (state_ != "lit" && count_problems(findings_) == 0) {
      may_clear_up_ = true;
      findings_.push_back({"stays-dark", "",
                           state_ == "off"
                               ? "Video is asked for, but the panel's 12 V is off."
                               : "The panel has power, but its backlight has not come on.",
                           "Look in the kernel log for a regulator, PWM or GPIO that fails, and in "
                           "the device tree for a long delay."});
    }
  }

  const Findings& findings() const { return findings_; }
  // Whether the findings may go by themselves, as when the panel is on its way to light.
  bool may_clear_up() const { return may_clear_up_; }
  bool lacks_lock() const { return lacks_lock_; }

 private:
  long long count(std::string_view file) const { return panel_.integer(file).value_or(0); }

  void add_warning(Finding finding) {
    finding.severity = Severity::kWarning;
    findings_.push_back(std::move(finding));
  }

  std::string polarities(std::initializer_list<std::string_view> pins) const {
    return describe_polarities(machine_.tree, route_, pins);
  }

  void check_video() {
    if (const std::optional<Finding> finding = explain_no_video(machine_, route_, panel_)) {
      findings_.push_back(*finding);
    } else if (const std::optional<Finding> idle = explain_idle_rk628(machine_, route_)) {
      findings_.push_back(*idle);
      may_clear_up_ = true;
      return;
    }
    // A recovery of the link stops the video for a moment, and a signal must hold before it counts.
    may_clear_up_ = count("link_recovery_count") > 0 || !route_.is_chained();
  }

  void report_failure() {
    std::string cause = "A call to a supply, a pin, the PWM or the I2C bus keeps failing.";
    // Afresh, since it may have begun while the doctor waited.
    const KernelLog log(machine_.root / "dev/kmsg");
    const std::vector<std::string> lines = log.about(panel_.name());
    if (!lines.empty()) cause += fmt::format(" The driver says: \"{}\".", lines.back());
    findings_.push_back({"call-fails", "", cause,
                         "Check that chip, its power and its bus. The driver keeps trying."});
  }

  void check_link() {
    const long long losses = count("link_loss_count");
    // A source that is away leaves the link down too.
    if (panel_.link() == "down" && reason_ != "no-video" && reason_ != "standby") {
      may_clear_up_ = lacks_lock_ = true;
      findings_.push_back(
          {"no-lock", "",
           "Video is being sent, but the panel does not pull LOCKN low. The backlight waits for "
           "it." +
               polarities({"lock-gpios", "powerdown-gpios"}),
           "Check those lines and flags against the schematic. Then check the V-by-One cable, the "
           "12 V at the panel, and that the transmitter is set to the panel's byte mode and "
           "lanes."});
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
      may_clear_up_ = false;
      findings_.push_back(
          {"converter-fault", "",
           "The backlight converter signals a fault, as it also does while it is not enabled. The "
           "driver tries again at growing intervals." +
               polarities({"backlight-enable-gpios", "backlight-fault-gpios"}),
           "Check those lines and flags against the schematic. Then check the 24 V under load, the "
           "LED cables, and the fault pin's pull-up."});
    } else if (faults > 0) {
      add_warning(
          {"converter-had-fault", "",
           fmt::format("The converter has tripped since the driver started (count: {}).", faults),
           "Check the 24 V under load, the LED cables and the cooling."});
    }
  }

  void check_backlight(const fs::path& folder) {
    const fs::path in_sysfs = "/sys/class/backlight" / folder.filename();
    const std::string top = read_text(folder / "max_brightness");
    if (read_text(folder / "brightness") == "0") {
      findings_.push_back({"brightness-zero", "", "The brightness is 0, which is dark.",
                           "Raise it, and check default-brightness-level and any level that is "
                           "restored at boot:",
                           command_to_write(top, in_sysfs / "brightness")});
    }
    // The driver itself powers an integrator's backlight down while the panel is dark.
    const std::optional<long long> limit = panel_.integer("brightness_limit");
    if (parse_integer(read_text(folder / "bl_power")).value_or(0) != 0 &&
        (limit || state_ == "lit" || reason_ == "level")) {
      findings_.push_back({"blanked", "", "The backlight is blanked through bl_power.",
                           "Unblank it:", command_to_write("0", in_sysfs / "bl_power")});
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
  const Route& route_;
  const panel::Panel& panel_;
  const std::string state_;
  const std::string reason_;
  Findings findings_;
  bool may_clear_up_ = false;
  bool lacks_lock_ = false;
};

}  // namespace

Findings check_picture(const Machine& machine, const Route& route, const panel::Panel& panel) {
  const std::chrono::milliseconds latency(
      std::min(route.panel.first_cell("video-start-latency-ms").value_or(0), kLongestLatencyMs));
  const auto deadline =
      std::chrono::steady_clock::now() + kPatience + latency + rk628_start_time(machine, route);
  int polls_without_lock = 0;
  while (true) {
    const Examination examination(machine, route, panel);
    polls_without_lock = examination.lacks_lock() ? polls_without_lock + 1 : 0;
    if (!examination.may_clear_up() ||
        polls_without_lock > kPollsToLock + latency / kPollInterval ||
        std::chrono::steady_clock::now() >= deadline) {
      return examination.findings();
    }
    std::this_thread::sleep_for(kPollInterval);
  }
}

}  // namespace vbyone::doctor
