// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/meter.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "support/fd.hpp"
#include "support/signals.hpp"

namespace vbyone::instrument {
namespace {

constexpr size_t kMaxMeterOutput = 4096;
constexpr std::chrono::milliseconds kExitPollPeriod{5};
constexpr int kCommandNotFound = 127;

// A shell in a process group of its own, so that a hung pipeline can be ended whole.
class Shell {
 public:
  Shell(const std::string& command, int code) {
    std::array<int, 2> ends{};
    check_errno(pipe2(ends.data(), O_CLOEXEC), "cannot run the meter");
    output_ = Fd(ends[0]);
    const Fd write_end(ends[1]);
    const Fd no_input = Fd::open("/dev/null", O_RDONLY);
    pid_ = fork_waitable("cannot run the meter");
    setpgid(pid_, pid_);  // in both processes, as either may run first
    if (pid_ != 0) return;
    dup2(no_input.get(), STDIN_FILENO);
    dup2(write_end.get(), STDOUT_FILENO);
    setenv("PANELCTL_VCOM_CODE", std::to_string(code).c_str(), 1);
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    _exit(kCommandNotFound);
  }
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;

  // It does not wait for the death: one stuck in a driver, or run by sudo, may never die.
  ~Shell() {
    if (!status_) kill(-pid_, SIGKILL);
  }

  // The wait status, once there is one.
  std::optional<int> status() {
    int status = 0;
    if (!status_ && check_errno(waitpid(pid_, &status, WNOHANG), "cannot wait for the meter") > 0) {
      status_ = status;
    }
    return status_;
  }

  // Returns false if no output came in time.
  bool read_into(std::string& text, std::chrono::milliseconds timeout) {
    if (!wait_readable(output_.get(), timeout)) return false;
    std::array<char, 512> block{};
    const ssize_t size = ::read(output_.get(), block.data(), block.size());
    if (check_errno(size, "cannot read from the meter") == 0) output_.reset();
    text.append(block.data(), size);
    if (text.size() > kMaxMeterOutput) {
      throw Error(fmt::format("the meter printed over {} bytes; it must print one number and exit",
                              kMaxMeterOutput));
    }
    return true;
  }

 private:
  Fd output_;
  pid_t pid_ = 0;
  std::optional<int> status_;
};

void check_exit(int status) {
  if (status == 0) return;
  const std::string how = WIFSIGNALED(status)
                              ? fmt::format("died ({})", strsignal(WTERMSIG(status)))
                              : fmt::format("failed with status {}", WEXITSTATUS(status));
  throw Error(fmt::format("the meter command {}; try it by itself in a shell", how));
}

// The end is the shell's exit, not end of file: a server that it started may keep the pipe open.
std::string run_meter(const std::string& command, int code, std::chrono::milliseconds timeout) {
  const auto deadline = std::chrono::steady_clock::now() + timeout;
  Shell shell(command, code);
  std::string text;
  while (!shell.status()) {
    if (std::chrono::steady_clock::now() > deadline) {
      throw Error(fmt::format(
          "the meter did not finish within {:g} s; check the instrument, or raise --meter-timeout",
          std::chrono::duration<double>(timeout).count()));
    }
    shell.read_into(text, kExitPollPeriod);
  }
  while (shell.read_into(text, {})) {
  }
  check_exit(shell.status().value_or(0));
  return text;
}

}  // namespace

Quantity Meter::read(int code) {
  Quantity quantity = parse_meter_text(run_meter(command_, code, timeout_));
  unit_.check(quantity);
  return quantity;
}

}  // namespace vbyone::instrument
