// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <sys/types.h>

#include <iosfwd>
#include <optional>
#include <string>

#include "support/fd.hpp"

namespace vbyone::test {

struct Result {
  int status;  // 128 + the signal, if one ended it
  std::string out;
  std::string err;
};

std::ostream& operator<<(std::ostream& stream, const Result& result);

inline constexpr uid_t kNobody = 65534;

// A shell command in the background, in a process group of its own that dies with this object.
// Begin the command with `exec` if it should get a signal in place of its shell.
class Process {
 public:
  explicit Process(const std::string& command, std::optional<uid_t> user = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t pid() const { return pid_; }
  void signal(int number) const;
  bool running();
  // What it has printed so far.
  std::string out() const;
  std::string err() const;
  // Closes its input first.
  Result wait();

 private:
  void reap(int flags);

  Fd in_, out_, err_;
  pid_t pid_ = 0;
  std::optional<int> status_;
};

Result run(const std::string& command, std::optional<uid_t> user = {});
// The standard output. Throws unless the status is 0.
std::string must_run(const std::string& command);

}  // namespace vbyone::test
