// SPDX-License-Identifier: GPL-2.0-only
#include "harness/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <grp.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <ostream>

#include "harness/files.hpp"
#include "support/error.hpp"

namespace vbyone::test {
namespace {

constexpr int kCannotRun = 127;

Fd memory_file() { return Fd(check_errno(memfd_create("output", MFD_CLOEXEC), "memfd_create")); }

std::string contents(const Fd& file) {
  return read_file(fmt::format("/proc/self/fd/{}", file.get()));
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Result& result) {
  return stream << "status " << result.status << "\nout: " << result.out << "\nerr: " << result.err;
}

Process::Process(const std::string& command, std::optional<uid_t> user)
    : out_(memory_file()), err_(memory_file()) {
  int ends[2];
  check_errno(pipe2(ends, O_CLOEXEC), "pipe2");
  const Fd read_end(ends[0]);
  in_ = Fd(ends[1]);

  pid_ = check_errno(fork(), "fork");
  // On both sides, so that neither has to wait for the other.
  setpgid(pid_, pid_);
  if (pid_ != 0) return;

  dup2(read_end.get(), STDIN_FILENO);
  dup2(out_.get(), STDOUT_FILENO);
  dup2(err_.get(), STDERR_FILENO);
  if (user && (setgroups(0, nullptr) != 0 || setgid(*user) != 0 || setuid(*user) != 0)) {
    _exit(kCannotRun);
  }
  execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
  _exit(kCannotRun);
}

Process::~Process() {
  if (status_) return;
  kill(-pid_, SIGKILL);
  reap(0);
}

void Process::signal(int number) const { check_errno(kill(pid_, number), "kill"); }

bool Process::running() {
  reap(WNOHANG);
  return !status_;
}

std::string Process::out() const { return contents(out_); }
std::string Process::err() const { return contents(err_); }

Result Process::wait() {
  in_.reset();
  reap(0);
  return {status_.value_or(kCannotRun), out(), err()};
}

void Process::reap(int flags) {
  int status = 0;
  if (status_ || waitpid(pid_, &status, flags) != pid_) return;
  status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

Result run(const std::string& command, std::optional<uid_t> user) {
  return Process(command, user).wait();
}

std::string must_run(const std::string& command) {
  const Result result = run(command);
  if (result.status != 0) {
    throw Error(fmt::format("'{}' ended with {}: {}", command, result.status, result.err));
  }
  return result.out;
}

}  // namespace vbyone::test
