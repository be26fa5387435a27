// SPDX-License-Identifier: GPL-2.0-only
// Times the built `panelctl check-trace` on long captures: a power-on, then a 20 kHz PWM.
// Its peer is sigrok-cli, which reads the same file and judges nothing.
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <string>
#include <vector>

#include "support/error.hpp"
#include "support/fd.hpp"

namespace vbyone {
namespace {

constexpr int kRuns = 3;
constexpr long long kPowerOnEdges = 5;

struct Format {
  const char* name;
  const char* sigrok_input;
  const char* power_on;
  std::string (*edge)(long long microseconds, int level);
};

const Format kFormats[] = {
    {"VCD", "vcd:downsample=1000",
     "$timescale 1 ns $end\n$var wire 1 a vdd $end\n$var wire 1 b video $end\n"
     "$var wire 1 c lockn $end\n$var wire 1 d vbl $end\n$var wire 1 e pwm $end\n"
     "$var wire 1 f blon $end\n$enddefinitions $end\n#0 0a 0b 1c 0d 0e 0f\n#1000000 1a 1d\n"
     "#100000000 1b 0c\n#400000000 1e\n#999000000 1f\n",
     [](long long us, int level) { return fmt::format("#{}000\n{}e\n", us, level); }},
    {"CSV", "csv:column_formats=t,6l",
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

// `expected` must be near the start of what the command prints.
Cost run(const std::vector<const char*>& command, const std::string& expected) {
  const Fd output(check_errno(memfd_create("report", 0), "cannot create the report"));
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = check_errno(fork(), "cannot fork");
  if (child == 0) {
    dup2(output.get(), STDOUT_FILENO);
    execvp(command[0], const_cast<char* const*>(command.data()));
    _exit(127);
  }
  int status = 0;
  rusage usage{};
  check_errno(wait4(child, &status, 0, &usage), "cannot wait for the command");
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  std::string report(100, '\0');
  check_errno(pread(output.get(), report.data(), report.size(), 0), "cannot read the report");
  if (status != 0 || report.find(expected) == report.npos) {
    throw Error(fmt::format("{} did not take every edge of the capture", command[0]));
  }
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  };
  return {elapsed.count(), seconds(usage.ru_utime) + seconds(usage.ru_stime),
          static_cast<double>(usage.ru_maxrss) * 1024 / 1e6};
}

Cost best_of_runs(std::vector<const char*> command, const std::string& expected) {
  command.push_back(nullptr);
  Cost best = run(command, expected);
  for (int n = 1; n < kRuns; ++n) {
    const Cost cost = run(command, expected);
    best = {std::min(best.seconds, cost.seconds),
            std::min(best.processor_seconds, cost.processor_seconds),
            std::max(best.megabytes, cost.megabytes)};
  }
  return best;
}

void measure(const Format& format, long long edges) {
  const Fd capture = write_capture(format, edges);
  const std::string path = fmt::format("/dev/fd/{}", capture.get());
  const Cost ours = best_of_runs({PANELCTL, "check-trace", path.c_str(), "--model", "P650QVF03.0"},
                                 fmt::format(" {} edges", edges));
  const Cost peer =
      best_of_runs({"sigrok-cli", "-I", format.sigrok_input, "-i", path.c_str(), "-O", "null"}, "");
  fmt::print("{:6} {:10} {:9.2f} {:9.2f} {:9.1f} {:13.2f} {:9.2f}\n", format.name, edges,
             ours.seconds, ours.processor_seconds, ours.megabytes, peer.processor_seconds,
             ours.processor_seconds / peer.processor_seconds);
}

}  // namespace
}  // namespace vbyone

int main() {
  try {
    fmt::print("format      edges    wall s     CPU s   peak MB  sigrok CPU s     ratio\n");
    for (const auto& format : vbyone::kFormats) {
      for (const long long edges : {1'000'000, 5'000'000}) vbyone::measure(format, edges);
    }
  } catch (const std::exception& error) {
    vbyone::warn(error.what());
    return vbyone::kExitFailed;
  }
}
