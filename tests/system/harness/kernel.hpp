// SPDX-License-Identifier: GPL-2.0-only
// What the guest's kernel tells: its log, its uevents and its sysfs notifications.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "harness/clock.hpp"
#include "support/fd.hpp"

namespace vbyone::test {

// Whether the guest runs a series such as "6.1". Only for what mainline's own code does
// differently.
bool kernel_is(const std::string& series);

inline constexpr int kLogError = 3;
inline constexpr int kLogWarning = 4;

// What the kernel logs from the construction on.
class KernelLog {
 public:
  KernelLog();

  // The lines that contain `text`, at syslog `level` or worse.
  std::vector<std::string> lines(std::string_view text = {}, int level = 7);
  // Those that open a WARNING, a BUG, an oops or a report of a sanitiser or of lockdep.
  std::vector<std::string> splats();
  // Forgets the lines so far.
  void clear();

 private:
  void catch_up();

  Fd kmsg_;
  std::vector<std::pair<int, std::string>> lines_;
};

// The uevents sent from the construction on.
class Uevents {
 public:
  using Event = std::map<std::string, std::string>;  // ACTION, DEVPATH and so on

  Uevents();
  // Those that have come since the last call and that have `key`.
  std::vector<Event> take(const std::string& key);

 private:
  Fd socket_;
};

// Waits on a sysfs file as poll(2) does.
class SysfsWatch {
 public:
  explicit SysfsWatch(const std::string& path);
  // Whether it was notified since the construction or the last call that said so.
  bool notified(Ms timeout = 0);

 private:
  void rearm();

  Fd file_;
};

}  // namespace vbyone::test
