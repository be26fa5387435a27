// SPDX-License-Identifier: GPL-2.0-only
// Times the built `panelctl check-trace` on long captures: a power-on, then a 20 kHz PWM.
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <string>

#include "support/error.hpp"
#include "support/fd.hpp"

namespace vbyone {
namespace {

constexpr int kRuns = 3;
constexpr long long kPowerOnEdges = 5;

struct Format {
  const char* name;
  const char* power_on;
  std::string (*edge)(long long microseconds, int level);
};

const Format kFormats[] = {
    {"VCD",
     "$timescale 1 ns $end\n$var wire 1 a vdd $end\n$var wire 1 b video $end\n"
     "$var wire 1 c lockn $end\n$var wire 1 d vbl $end\n$var wire 1 e pwm $end\n"
     "$var wire 1 f blon $end\n$enddefinitions $end\n#0 0a 0b 1c 0d 0e 0f\n#1000000 1a 1d\n"
     "#100000000 1b 0c\n#400000000 1e\n#999000000 1f\n",
     [](long long us, int level) { return fmt::format("#{}000\n{}e\n", us, level); }},
    {"CSV",
     "Time [s],vdd,video,lockn,vbl,pwm,blon\n0,0,0,1,0,0,0\n0.001,1,0,1,1,0,0\n0.1,1,1,0,1,0,0\n"
     "0.4,1,1,0,1,1,0\n0.999,1,1,0,1,1,1\n",
     [](long long us, int level) {
       return fmt::format("{}.{:06}000,1,1,0,1,{},1\n", us / 1'000'000, us % 1'000'000, level);
     }},
};

// In memory, so that the disk is not what is measured.
Fd write_capture(const Format& format, long long edges) {
  Fd file(check_errno(memfd_create("capture", 0), "cannot create the capture"));
  std::string text = format.power_on;
  for (long long n = 0; n < edges - kPowerOnEdges - 1; ++n) {
    text += format.edge(1'000'000 + 25 * n, static_cast<int>(n % 2));
    if (text.size() > 65'536) write_all(file.get(), std::exchange(text, ""), "the capture");
  }
  write_all(file.get(), text, "the capture");
  return file;
}

struct Cost {
  double seconds;
  double processor_seconds;
  double megabytes;
};

Cost judge(const Fd& capture, long long edges) {
  const std::string path = fmt::format("/dev/fd/{}", capture.get());
  const Fd output(check_errno(memfd_create("report", 0), "cannot create the report"));
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = check_errno(fork(), "cannot fork");
  if (child == 0) {
    dup2(output.get(), STDOUT_FILENO);
    execl(PANELCTL, PANELCTL, "check-trace", path.c_str(), "--model", "P650QVF03.0", nullptr);
    _exit(127);
  }
  int status = 0;
  rusage usage{};
  check_errno(wait4(child, &status, 0, &usage), "cannot wait for panelctl");
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  std::string report(100, '\0');
  check_errno(pread(output.get(), report.data(), report.size(), 0), "cannot read the report");
  if (status != 0 || report.find(fmt::format(" {} edges", edges)) == report.npos) {
    throw Error("panelctl did not pass every edge of the capture");
  }
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  };
  return {elapsed.count(), seconds(usage.ru_utime) + seconds(usage.ru_stime),
          static_cast<double>(usage.ru_maxrss) * 1024 / 1e6};
}

void measure(const Format& format, long long edges) {
  const Fd capture = write_capture(format, edges);
  Cost best = judge(capture, edges);
  for (int run = 1; run < kRuns; ++run) {
    const Cost cost = judge(capture, edges);
    best = {std::min(best.seconds, cost.seconds),
            std::min(best.processor_seconds, cost.processor_seconds),
            std::max(best.megabytes, cost.megabytes)};
  }
  fmt::print("{:6} {:10} {:9.2f} {:9.2f} {:9.1f}\n", format.name, edges, best.seconds,
             best.processor_seconds, best.megabytes);
}

}  // namespace
}  // namespace vbyone

int main() {
  try {
    fmt::print("format      edges    wall s     CPU s   peak MB\n");
    for (const auto& format : vbyone::kFormats) {
      for (const long long edges : {1'000'000, 10'000'000, 20'000'000})
        vbyone::measure(format, edges);
    }
  } catch (const std::exception& error) {
    vbyone::warn(error.what());
    return vbyone::kExitFailed;
  }
}
