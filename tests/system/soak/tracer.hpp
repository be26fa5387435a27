// SPDX-License-Identifier: GPL-2.0-only
// Records the driver's tracepoints while it lives, for tests/system/replay.
#pragma once

#include "harness/files.hpp"
#include "harness/process.hpp"

namespace vbyone::test {

class Tracer {
 public:
  Tracer() {
    must_run(
        "modprobe panel_vbyone && cd /sys/kernel/debug/tracing && echo 16384 >buffer_size_kb "
        "&& echo mono >trace_clock && echo nocontext-info >trace_options "
        "&& echo 1 >events/vbyone/enable");
  }
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;
  ~Tracer() { run("echo 0 >/sys/kernel/debug/tracing/events/vbyone/enable"); }

  // Between boards. It throws if the buffer has lost any event.
  static void save() {
    must_run(
        "cd /sys/kernel/debug/tracing && ! grep -q '^overrun: [1-9]' per_cpu/*/stats "
        "&& sed '/^#/d' trace >>/out/soak.trace && echo >trace");
  }
};

}  // namespace vbyone::test
