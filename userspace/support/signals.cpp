// SPDX-License-Identifier: GPL-2.0-only
#include "support/signals.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace vbyone {
namespace {

constexpr std::array kStopSignals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

volatile std::sig_atomic_t noted_signal = 0;
int guard_count = 0;
std::array<struct sigaction, kStopSignals.size()> previous_actions;

void note_signal(int signal) {
  if (noted_signal == 0) noted_signal = signal;
}

// Closes the gap between testing for a signal and starting to wait.
class BlockedSignals {
 public:
  BlockedSignals() {
    sigset_t blocked;
    sigemptyset(&blocked);
    for (const int signal : kStopSignals) sigaddset(&blocked, signal);
    sigprocmask(SIG_BLOCK, &blocked, &previous_);
  }
  ~BlockedSignals() { sigprocmask(SIG_SETMASK, &previous_, nullptr); }
  const sigset_t* previous() const { return &previous_; }

 private:
  sigset_t previous_{};
};

timespec time_until(std::chrono::steady_clock::time_point deadline) {
  const std::chrono::nanoseconds left = deadline - std::chrono::steady_clock::now();
  const auto nanoseconds = std::max<long long>(left.count(), 0);
  timespec result{};
  result.tv_sec = static_cast<time_t>(nanoseconds / std::nano::den);
  result.tv_nsec = static_cast<long>(nanoseconds % std::nano::den);
  return result;
}

}  // namespace

Interrupted::Interrupted(int signal)
    : Error(fmt::format("stopped by a signal ({})", strsignal(signal))), signal_(signal) {}

SignalGuard::SignalGuard() {
  if (guard_count++ > 0) return;
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  for (size_t i = 0; i < kStopSignals.size(); ++i) {
    sigaction(kStopSignals[i], nullptr, &previous_actions[i]);
    const bool under_nohup = kStopSignals[i] == SIGHUP && previous_actions[i].sa_handler == SIG_IGN;
    if (!under_nohup) sigaction(kStopSignals[i], &action, nullptr);
  }
}

SignalGuard::~SignalGuard() {
  if (--guard_count > 0) return;
  for (size_t i = 0; i < kStopSignals.size(); ++i) {
    sigaction(kStopSignals[i], &previous_actions[i], nullptr);
  }
  noted_signal = 0;
}

void throw_if_interrupted() {
  if (noted_signal != 0) throw Interrupted(noted_signal);
}

bool wait_for_events(std::span<pollfd> fds, Timeout timeout) {
  const auto deadline =
      std::chrono::steady_clock::now() + timeout.value_or(std::chrono::milliseconds(0));
  const BlockedSignals blocked;
  for (;;) {
    throw_if_interrupted();
    const timespec left = time_until(deadline);
    const int ready = ppoll(fds.data(), fds.size(), timeout ? &left : nullptr, blocked.previous());
    if (ready < 0 && errno == EINTR) continue;
    return check_errno(ready, "cannot wait for input") > 0;
  }
}

bool wait_readable(int fd, Timeout timeout) {
  pollfd request{fd, POLLIN, 0};
  return wait_for_events({&request, 1}, timeout);
}

void interruptible_sleep(Timeout duration) { wait_for_events({}, duration); }

void die_by_signal(int signal) {
  std::fflush(stdout);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
  std::_Exit(128 + signal);
}

pid_t fork_waitable(std::string_view action) {
  std::signal(SIGCHLD, SIG_DFL);
  return check_errno(fork(), action);
}

}  // namespace vbyone
