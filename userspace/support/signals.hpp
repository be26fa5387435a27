// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <poll.h>
#include <sys/types.h>

#include <chrono>
#include <optional>
#include <span>

#include "support/error.hpp"

namespace vbyone {

// Thrown in place of dying by a signal. Once the stack has unwound, main dies by that signal.
class Interrupted : public Error {
 public:
  explicit Interrupted(int signal);
  int signal() const { return signal_; }

 private:
  int signal_;
};

// While one exists, SIGINT, SIGTERM, SIGHUP, SIGQUIT and SIGPIPE are only noted, and the functions
// below throw Interrupted, so that destructors run. Guards nest. A noted signal stays noted until
// the last guard goes: clean-up code must wait with std::this_thread::sleep_for instead.
class SignalGuard {
 public:
  SignalGuard();
  SignalGuard(const SignalGuard&) = delete;
  SignalGuard& operator=(const SignalGuard&) = delete;
  ~SignalGuard();
};

void throw_if_interrupted();

// No value means for ever.
using Timeout = std::optional<std::chrono::milliseconds>;

// poll(2). Returns false if the time ran out.
bool wait_for_events(std::span<pollfd> fds, Timeout timeout = {});

// Also true at end of file and on a hang-up.
bool wait_readable(int fd, Timeout timeout = {});

void interruptible_sleep(Timeout duration);

[[noreturn]] void die_by_signal(int signal);

// fork(2), after which waitpid gets the child's status even if our parent ignored SIGCHLD.
pid_t fork_waitable(std::string_view action);

}  // namespace vbyone
