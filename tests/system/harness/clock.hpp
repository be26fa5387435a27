// SPDX-License-Identifier: GPL-2.0-only
// The guest's clock. It counts instructions and skips idle time, so tests may assert on it, and a
// long sleep costs nothing.
#pragma once

#include <functional>

namespace vbyone::test {

// Milliseconds: a duration, or an instant on the clock that stamps the recordings.
using Ms = double;

Ms now();
void sleep_ms(Ms duration);
// How long the call took.
Ms time_of(const std::function<void()>& action);
// Time that a test allows for running code, as against waiting: ten times as much on a kernel with
// the debug checks. No datasheet limit goes through this.
Ms leeway(Ms time);
// Asks every `step`. False if the time ran out.
[[nodiscard]] bool wait_until(const std::function<bool()>& condition, Ms timeout = 10'000,
                              Ms step = 10);

}  // namespace vbyone::test
