// SPDX-License-Identifier: GPL-2.0-only
#include "panel/watcher.hpp"

#include <fcntl.h>
#include <linux/netlink.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <map>

#include "support/fd.hpp"
#include "support/signals.hpp"

namespace vbyone::panel {
namespace {

constexpr std::array kPollableFiles{"state",           "link",
                                    "fault",           "power_on_count",
                                    "link_loss_count", "link_recovery_count",
                                    "fault_count",     "brightness_limit",
                                    "dark_reason",     "standby"};
constexpr unsigned kKernelUeventGroup = 1;
constexpr std::chrono::seconds kPeriodWithoutUevents{1};

// Gives no descriptor in a sandbox that forbids netlink.
Fd listen_for_uevents() {
  Fd fd(socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT));
  sockaddr_nl address{};
  address.nl_family = AF_NETLINK;
  address.nl_groups = kKernelUeventGroup;
  if (bind(fd.get(), reinterpret_cast<sockaddr*>(&address), sizeof(address)) < 0) fd.reset();
  return fd;
}

// Sleeps until the status of a panel may have changed.
class Watcher {
 public:
  // The next wait() ends on any change after this reading, however soon it comes.
  Status read(const Panel& panel);
  // Also ends when any device binds or unbinds, or a backlight is written to.
  void wait();

 private:
  Fd uevents_ = listen_for_uevents();
  std::vector<Fd> files_;
};

Status Watcher::read(const Panel& panel) {
  for (const char* name : kPollableFiles) {
    Fd file(::open((panel.folder() / name).c_str(), O_RDONLY | O_CLOEXEC));
    // sysfs reports changes since the last read of a descriptor.
    char first = 0;
    if (file && ::read(file.get(), &first, 1) >= 0) files_.push_back(std::move(file));
  }
  return read_status(panel);
}

void Watcher::wait() {
  std::vector<pollfd> requests{{uevents_.get(), POLLIN, 0}};
  for (const Fd& file : files_) requests.push_back({file.get(), POLLPRI, 0});
  wait_for_events(requests, uevents_ ? Timeout() : kPeriodWithoutUevents);
  files_.clear();
  // An event is only a cue to read sysfs again, so neither its text nor its loss matters.
  while (recv(uevents_.get(), nullptr, 0, 0) >= 0 || errno == ENOBUFS) {
  }
}

}  // namespace

void watch(std::string_view wanted, const std::function<void(const Event&)>& report) {
  std::map<std::string, Status> reported;
  for (const Panel& panel : select_one_or_every(wanted)) reported.try_emplace(panel.name());
  Watcher watcher;
  for (;;) {
    if (wanted.empty()) {
      for (const Panel& panel : find_panels()) reported.try_emplace(panel.name());
    }
    for (auto& [name, before] : reported) {
      const Status now = watcher.read(Panel(std::filesystem::path(kDriverFolder) / name));
      if (now != before) report({name, before, now});
      before = now;
    }
    watcher.wait();
  }
}

}  // namespace vbyone::panel
