// SPDX-License-Identifier: GPL-2.0-only
#include "harness/devices.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <sstream>

#include "harness/files.hpp"
#include "harness/process.hpp"
#include "harness/recording.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::test {
namespace {

constexpr std::string_view kDevices = "/sys/bus/platform/devices";

}  // namespace

int suspend_and_resume() {
  write_file("/sys/module/suspend/parameters/pm_test_delay", "0");
  write_file("/sys/power/pm_test", "platform");
  return write_errno("/sys/power/state", "freeze");
}

int suspend_for(int seconds) {
  write_file("/sys/power/pm_test", "none");
  write_file("/sys/class/rtc/rtc0/wakealarm", fmt::format("+{}", seconds));
  return write_errno("/sys/power/state", "freeze");
}

std::string deferral_reason(const std::string& device) {
  std::istringstream lines(read_file("/sys/kernel/debug/devices_deferred"));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(device + '\t')) return std::string(trim(line.substr(device.size())));
  }
  return {};
}

std::string driver_of(const std::string& device) {
  std::error_code unbound;
  return std::filesystem::read_symlink(fmt::format("{}/{}/driver", kDevices, device), unbound)
      .filename();
}

void wait_for_probes() { write_file(fmt::format("{}/settle", kBoardFolder), "1"); }

void bind(const std::string& driver, const std::string& device) {
  write_file(fmt::format("/sys/bus/platform/drivers/{}/bind", driver), device);
  wait_for_probes();
}

void unbind(const std::string& device) {
  write_file(fmt::format("{}/{}/driver/unbind", kDevices, device), device);
  wait_for_probes();
}

void coldplug() {
  wait_for_probes();
  std::string aliases;
  for (const std::filesystem::path& device : list_folder(kDevices)) {
    // The names of QEMU's own devices hold an address, and init has seen to them.
    const std::string name = device.filename();
    if (name.find('.') == name.npos && driver_of(name).empty() && exists(device / "of_node")) {
      aliases += fmt::format(" '{}'", read_text(device / "modalias"));
    }
  }
  if (aliases.empty()) return;
  run("exec modprobe -qa" + aliases);
  wait_for_probes();
}

}  // namespace vbyone::test
