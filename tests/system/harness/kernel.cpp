// SPDX-License-Identifier: GPL-2.0-only
#include "harness/kernel.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/netlink.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <sstream>

#include "harness/files.hpp"
#include "harness/process.hpp"
#include "harness/recording.hpp"
#include "support/error.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::test {
namespace {

constexpr std::string_view kDevices = "/sys/bus/platform/devices";

void settle() { write_file(fmt::format("{}/settle", kBoardFolder), "1"); }

}  // namespace

KernelLog::KernelLog() : kmsg_(Fd::open("/dev/kmsg", O_RDONLY | O_NONBLOCK)) {
  lseek(kmsg_.get(), 0, SEEK_END);
}

// Each read gives one record: "LEVEL,SEQUENCE,TIME,FLAGS;TEXT\n", then lines of metadata.
void KernelLog::catch_up() {
  std::array<char, 8192> buffer;
  for (;;) {
    const ssize_t size = read(kmsg_.get(), buffer.data(), buffer.size());
    if (size < 0 && errno == EAGAIN) return;
    const std::string record(buffer.data(), check_errno(size, "cannot keep up with /dev/kmsg"));
    const std::size_t text = record.find(';') + 1;
    lines_.emplace_back(std::stoi(record) % 8, record.substr(text, record.find('\n') - text));
  }
}

std::vector<std::string> KernelLog::lines(std::string_view text, int level) {
  catch_up();
  std::vector<std::string> found;
  for (const auto& [its_level, line] : lines_) {
    if (its_level <= level && line.find(text) != line.npos) found.push_back(line);
  }
  return found;
}

std::vector<std::string> KernelLog::splats() {
  std::vector<std::string> found;
  for (const char* mark : {"WARNING:", "BUG:", "Oops", "UBSAN:", "INFO: ", "Call trace:"}) {
    std::ranges::move(lines(mark, 4), std::back_inserter(found));
  }
  return found;
}

void KernelLog::clear() {
  catch_up();
  lines_.clear();
}

Uevents::Uevents()
    : socket_(check_errno(
          socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT),
          "cannot open the uevent socket")) {
  const int room = 8 << 20;
  setsockopt(socket_.get(), SOL_SOCKET, SO_RCVBUFFORCE, &room, sizeof room);
  const sockaddr_nl address{.nl_family = AF_NETLINK, .nl_pad = 0, .nl_pid = 0, .nl_groups = 1};
  check_errno(::bind(socket_.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address),
              "cannot listen for uevents");
}

std::vector<Uevents::Event> Uevents::take(const std::string& key) {
  std::vector<Event> events;
  std::array<char, 8192> buffer;
  for (;;) {
    const ssize_t size = recv(socket_.get(), buffer.data(), buffer.size(), 0);
    if (size < 0 && errno == EAGAIN) return events;
    std::istringstream fields({buffer.data(), static_cast<size_t>(check_errno(size, "recv"))});
    Event event;
    for (std::string field; std::getline(fields, field, '\0');) {
      const std::size_t equals = field.find('=');
      if (equals != field.npos) event[field.substr(0, equals)] = field.substr(equals + 1);
    }
    if (event.contains(key)) events.push_back(event);
  }
}

SysfsWatch::SysfsWatch(const std::string& path) : file_(Fd::open(path, O_RDONLY)) { rearm(); }

bool SysfsWatch::notified(Ms timeout) {
  pollfd watch{file_.get(), POLLPRI, 0};
  if (check_errno(poll(&watch, 1, static_cast<int>(timeout)), "poll") == 0) return false;
  rearm();
  return true;
}

void SysfsWatch::rearm() {
  std::array<char, 256> buffer;
  check_errno(pread(file_.get(), buffer.data(), buffer.size(), 0), "cannot read a watched file");
}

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

void bind(const std::string& driver, const std::string& device) {
  write_file(fmt::format("/sys/bus/platform/drivers/{}/bind", driver), device);
  settle();
}

void unbind(const std::string& device) {
  write_file(fmt::format("{}/{}/driver/unbind", kDevices, device), device);
  settle();
}

void coldplug() {
  settle();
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
  settle();
}

}  // namespace vbyone::test
