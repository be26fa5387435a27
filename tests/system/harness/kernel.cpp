// SPDX-License-Identifier: GPL-2.0-only
#include "harness/kernel.hpp"

#include <fcntl.h>
#include <linux/netlink.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <sstream>

#include "harness/files.hpp"
#include "support/error.hpp"

namespace vbyone::test {

bool kernel_is(const std::string& series) {
  // Make names the guest's kernel to the tests that boot it from the host.
  if (const char* name = std::getenv("KERNEL")) return name == series;
  return read_file("/proc/sys/kernel/osrelease").starts_with(series + ".");
}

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
    std::ranges::move(lines(mark, kLogWarning), std::back_inserter(found));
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

}  // namespace vbyone::test
