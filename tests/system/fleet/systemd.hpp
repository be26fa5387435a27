// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <csignal>

#include "system/fleet/common.hpp"

namespace vbyone::test {

// One boot of Debian's systemd and udev, with few units but ours. systemd is process 1 of a PID
// namespace, and has its own /run. /etc and /var stay for the next boot.
class Systemd {
 public:
  static constexpr uid_t kMember = 500;  // of the group vbyone

  // Forgets earlier boots.
  static void install() {
    must_run(
        "rm -rf /etc/systemd /var/lib/systemd /var/lib/panelctl /var/lib/prometheus;"
        "mkdir -p /etc/systemd/system /var/lib/prometheus/node-exporter;"
        "ln -sf /usr/bin/udevadm /usr/lib/systemd/systemd-udevd");
    write_file("/etc/passwd", "root:x:0:0::/root:/bin/sh\n");
    write_file("/etc/group", fmt::format("root:x:0:\nvideo:x:44:\nvbyone:x:{}:\n", kMember));
    write_file("/etc/machine-id", std::string(32, '1') + '\n');
    write_file("/etc/systemd/system/stop.target",
               "[Unit]\nDefaultDependencies=no\nRequires=shutdown.target\nAfter=shutdown.target\n");
  }

  Systemd()
      : init_(
            "exec unshare -p -f -m sh -c 'read -r pid _ </proc/self/stat; echo $pid;"
            "mount -t proc proc /proc; mount -t tmpfs tmpfs /run; container=tests "
            "exec /usr/lib/systemd/systemd --unit=multi-user.target --show-status=no'") {
    if (!wait_until([&] { return !init_.out().empty(); })) throw Error(init_.err());
    pid_ = std::stoi(init_.out());
    if (!wait_until([&] { return exists(path("/run/systemd/private")); }, 60'000, 100)) {
      throw Error("systemd did not start: " + init_.err());
    }
    run("/usr/lib/systemd/systemd-udevd --daemon 2>/dev/null;"
        "udevadm trigger --settle -c add -s platform -s backlight;"
        "systemctl start multi-user.target");
  }
  Systemd(const Systemd&) = delete;
  Systemd& operator=(const Systemd&) = delete;
  // As a power cut: no unit is stopped.
  ~Systemd() {
    kill(pid_, SIGKILL);
    init_.wait();
  }

  // A command line that runs `script` in its namespaces.
  std::string inside(const std::string& script) const {
    write_file("/tmp/inside", script);
    return fmt::format("exec nsenter -t {} -m -p sh -e /tmp/inside", pid_);
  }
  std::string run(const std::string& script) const { return must_run(inside(script)); }
  std::string path(const std::string& file) const {
    return fmt::format("/proc/{}/root{}", pid_, file);
  }
  bool starts(const std::string& unit) const {
    return wait_until([&] { return test::run(inside("systemctl is-active " + unit)).status == 0; },
                      10'000, 500);
  }
  // Stops the units as a shutdown does, and leaves the machine running.
  void shut_down() const { run("systemctl start stop.target"); }

 private:
  Process init_;
  pid_t pid_ = 0;
};

}  // namespace vbyone::test
