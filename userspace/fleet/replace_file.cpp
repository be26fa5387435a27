// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/replace_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>

#include "support/error.hpp"
#include "support/fd.hpp"

namespace vbyone::fleet {
namespace {

// What /dev/stdout leads to is open in our caller, who would not see a new file of that name.
bool names_a_descriptor(const std::filesystem::path& file) {
  const std::string name = std::filesystem::absolute(file).lexically_normal();
  return name.starts_with("/dev/std") || name.starts_with("/dev/fd/") ||
         (name.starts_with("/proc/") && name.find("/fd/") != name.npos);
}

}  // namespace

void replace_file(const std::filesystem::path& file, std::string_view text,
                  const std::filesystem::path& backup) {
  // One name for every draft, so that power cuts cannot fill the disk with them.
  const std::string draft = file.string() + ".new";
  const std::string action = "cannot write " + file.string();
  const std::filesystem::path parent = file.has_parent_path() ? file.parent_path() : ".";
  const Fd folder = Fd::open(parent, O_RDONLY | O_DIRECTORY);
  if (!lock_within(folder.get(), std::chrono::seconds(10), parent.string())) {
    throw Error(action + ": another program has locked its folder");
  }

  unlink(draft.c_str());
  try {
    const Fd fd(
        check_errno(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644), action));
    fchmod(fd.get(), 0644);  // whatever the umask; FAT may refuse
    write_all(fd.get(), text, file.string());
    check_errno(fsync(fd.get()), action);
    if (!backup.empty()) check_errno(std::rename(file.c_str(), backup.c_str()), action);
    check_errno(std::rename(draft.c_str(), file.c_str()), action);
  } catch (const Error&) {
    unlink(draft.c_str());
    throw;
  }
  check_errno(fsync(folder.get()), action);
}

void publish_file(const std::filesystem::path& file, std::string_view text) {
  std::error_code error;
  const auto status = std::filesystem::symlink_status(file, error);
  if (!exists(status) || is_regular_file(status)) return replace_file(file, text);
  const std::filesystem::path target = std::filesystem::canonical(file, error);
  if (!error && is_regular_file(target, error) && !names_a_descriptor(file)) {
    return replace_file(target, text);
  }
  write_all(Fd::open(file, O_WRONLY | O_CREAT | O_APPEND).get(), text, file.string());
}

}  // namespace vbyone::fleet
