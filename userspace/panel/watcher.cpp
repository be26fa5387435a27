// SPDX-License-Identifier: GPL-2.0-only
#include "panel/watcher.hpp"

#include <fcntl.h>
#include <linux/netlink.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>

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

}  // namespace

Watcher::Watcher() : uevents_(listen_for_uevents()) {}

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

}  // namespace vbyone::panel
