// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>

#include "support/fd.hpp"

namespace vbyone::records {

inline constexpr size_t kMaxLogLine = 65536;

// Makes the file if need be. Throws Error if it cannot be written, or is not a log.
void check_log(const std::filesystem::path& path);

// Whether to write over this file would destroy a log.
bool holds_records(const std::filesystem::path& path);

// Appends one line to a file of JSON lines that other stations may share.
//
// A small child process does the writing, once this object closes or its process dies. So even
// kill -9 leaves one whole line: the last draft.
class Log {
 public:
  // Throws as check_log does.
  Log(const std::filesystem::path& path, std::chrono::milliseconds patience);
  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;
  ~Log() { await_writer(); }

  // Replaces the line to be written. With no draft, nothing is.
  void draft(const std::string& line);
  // Returns once the line is on disk. Otherwise throws an Error that quotes it. If the patience
  // runs out, the child goes on trying.
  void close();

 private:
  std::optional<int> await_writer();

  std::filesystem::path path_;
  std::chrono::milliseconds patience_;
  std::string line_;
  Fd to_writer_;
  pid_t writer_ = 0;
};

}  // namespace vbyone::records
