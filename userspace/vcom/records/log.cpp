// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/records/log.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <utility>

#include "support/error.hpp"
#include "support/signals.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"
#include "vcom/records/record.hpp"

namespace vbyone::records {
namespace {

constexpr std::array kSpreadsheetEndings{".csv", ".tsv", ".xls", ".xlsx", ".ods"};

Fd open_log(const std::filesystem::path& path) {
  return Fd::open(path, O_RDWR | O_APPEND | O_CREAT | O_NOCTTY);
}

// True of an empty file too.
bool begins_like_a_log(const Fd& file, const std::filesystem::path& path) {
  std::array<char, 64> block{};
  const ssize_t size = pread(file.get(), block.data(), block.size(), 0);
  check_errno(size, "cannot read " + path.string());
  const std::string_view start = trim_line({block.data(), static_cast<size_t>(size)});
  return start.empty() || start == "{" || start.starts_with("{\"");
}

// A misleading name is no error, because a line that uses one must go on working.
void check_name(const std::filesystem::path& path) {
  if (path == "-") throw UsageError("--log needs a file; for standard output, use --json");
  const auto is_extension = [&](const char* ending) {
    return equals_ignoring_case(path.extension().string(), ending);
  };
  if (std::ranges::none_of(kSpreadsheetEndings, is_extension)) return;
  warn(fmt::format(
      "{0} has a misleading name: a log is lines of JSON, which a spreadsheet cannot open. Call it "
      "{1}, and export it with 'panelctl vcom summary {1} --csv FILE'",
      path.string(), std::filesystem::path(path).replace_extension(".jsonl").string()));
}

// Throws SystemError, with the file as it was.
void append_line(int file, std::string line) {
  // O_APPEND alone is not atomic on NFS.
  check_errno(flock(file, LOCK_EX), "lock");
  const off_t size = check_errno(lseek(file, 0, SEEK_END), "seek");
  // An editor or a power cut may have left the last line open.
  char last = '\n';
  if (size > 0) check_errno(pread(file, &last, 1, size - 1), "read");
  if (last != '\n') line.insert(0, "\n");
  try {
    write_all(file, line + "\n", "the log");
  } catch (const SystemError&) {
    check_errno(ftruncate(file, size), "truncate");
    throw;
  }
  check_errno(fsync(file), "sync");
}

// The child may outlive its parent, and must not then hold a lock, the display or a pipe.
void close_all_but(int kept) {
  for (const std::filesystem::path& entry : list_folder("/proc/self/fd")) {
    const auto fd = parse_integer(entry.filename().string());
    if (fd && *fd != kept) ::close(static_cast<int>(*fd));
  }
}

// The child's whole life. Its exit status is an errno.
[[noreturn]] void write_last_draft(int drafts, const std::filesystem::path& path) {
  setsid();
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, nullptr);
  close_all_but(drafts);

  std::string line;
  std::string message(kMaxLogLine, '\0');
  for (ssize_t size = 0; (size = recv(drafts, message.data(), message.size(), 0)) > 0;) {
    line = message.substr(0, size);
  }
  try {
    // Opened only now: during the run, an editor or a rotation may have replaced the file.
    if (!line.empty()) append_line(open_log(path).get(), line);
  } catch (const SystemError& error) {
    _exit(error.number());
  }
  _exit(0);
}

// Not wait_readable, which throws after a signal: an interrupted run needs its record too.
bool hangs_up_within(int socket, std::chrono::milliseconds patience) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  pollfd request{socket, POLLIN, 0};
  for (;;) {
    const auto left = (deadline - std::chrono::steady_clock::now()) / std::chrono::milliseconds(1);
    const int ready = poll(&request, 1, std::max(static_cast<int>(left), 0));
    if (ready >= 0 || errno != EINTR) return ready > 0;
  }
}

}  // namespace

void check_log(const std::filesystem::path& path) {
  check_name(path);
  const Fd file = open_log(path);
  if (!std::filesystem::is_regular_file(path)) {
    throw Error(
        fmt::format("the log {} is not a regular file; for a pipe, use --json", path.string()));
  }
  if (!begins_like_a_log(file, path)) {
    throw Error(fmt::format("{} is not a log of JSON lines in UTF-8; give --log another file",
                            path.string()));
  }
}

bool holds_records(const std::filesystem::path& path) {
  std::error_code missing;
  return std::filesystem::is_regular_file(path, missing) && std::filesystem::file_size(path) > 0 &&
         begins_like_a_log(Fd::open(path, O_RDONLY), path);
}

Log::Log(const std::filesystem::path& path, std::chrono::milliseconds patience)
    : path_(path), patience_(patience) {
  check_log(path);
  std::array<int, 2> ends{};
  check_errno(socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()),
              "cannot start the log");
  to_writer_ = Fd(ends[0]);
  const Fd drafts(ends[1]);
  writer_ = fork_waitable("cannot start the log");
  if (writer_ != 0) return;
  to_writer_.reset();
  write_last_draft(drafts.get(), path);
}

void Log::draft(const std::string& line) {
  if (line.size() > kMaxLogLine) throw Error("the record is too long for the log");
  line_ = line;
  // If the writer is gone, close() says so.
  send(to_writer_.get(), line.data(), line.size(), MSG_NOSIGNAL);
}

// The writer's errno or 0; nothing if it is still at work.
std::optional<int> Log::await_writer() {
  const pid_t writer = std::exchange(writer_, 0);
  if (writer == 0) return 0;
  shutdown(to_writer_.get(), SHUT_WR);
  if (!hangs_up_within(to_writer_.get(), patience_)) return std::nullopt;
  int status = 0;
  if (waitpid(writer, &status, 0) < 0) return errno;
  return WIFEXITED(status) ? WEXITSTATUS(status) : EINTR;
}

void Log::close() {
  const std::optional<int> number = await_writer();
  if (!number) {
    throw Error(fmt::format(
        "another program has locked the log {}, or its disk has stalled; this line will be added "
        "once it is free:\n{}",
        path_.string(), line_));
  }
  if (*number != 0) {
    throw Error(fmt::format("cannot write to the log {} ({}); add this line to it by hand:\n{}",
                            path_.string(), std::strerror(*number), line_));
  }
}

}  // namespace vbyone::records
