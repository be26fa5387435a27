// SPDX-License-Identifier: GPL-2.0-only
// The guest's kernel, as a test sees it.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "harness/clock.hpp"
#include "support/fd.hpp"

namespace vbyone::test {

// What the kernel logs from the construction on.
class KernelLog {
 public:
  KernelLog();

  // The lines that contain `text`, at syslog `level` or worse: 3 is an error, 4 a warning.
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
  std::vector<Event> take(const std::string& key = "ACTION");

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

// Suspends every device and resumes at once. Returns the errno, or 0. Wire::kAsleep marks the turn.
int suspend_and_resume();
// A real suspend to idle, which the RTC ends. Only the stock kernels have one.
int suspend_for(int seconds);

// Why the device's probe is deferred; empty if it is not, or if nobody gave a reason.
std::string deferral_reason(const std::string& device);
// The driver of a platform device; empty if it has none.
std::string driver_of(const std::string& device);
// Both return once the probes that follow from them have ended.
void bind(const std::string& driver, const std::string& device);
void unbind(const std::string& device);
// Loads the modules that unbound devices ask for, as udev would, and waits for their probes.
void coldplug();

}  // namespace vbyone::test
