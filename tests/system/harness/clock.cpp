// SPDX-License-Identifier: GPL-2.0-only
#include "harness/clock.hpp"

#include <chrono>
#include <thread>

#include "harness/files.hpp"

namespace vbyone::test {

using Duration = std::chrono::duration<Ms, std::milli>;

Ms now() { return Duration(std::chrono::steady_clock::now().time_since_epoch()).count(); }

void sleep_ms(Ms duration) { std::this_thread::sleep_for(Duration(duration)); }

Ms time_of(const std::function<void()>& action) {
  const Ms start = now();
  action();
  return now() - start;
}

Ms leeway(Ms time) {
  static const bool debug_kernel = exists("/sys/kernel/debug/kmemleak");
  return debug_kernel ? 10 * time : time;
}

bool wait_until(const std::function<bool()>& condition, Ms timeout, Ms step) {
  const Ms deadline = now() + timeout;
  while (!condition()) {
    if (now() >= deadline) return false;
    sleep_ms(step);
  }
  return true;
}

}  // namespace vbyone::test
