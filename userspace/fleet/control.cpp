// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/control.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/error.hpp"

namespace vbyone::fleet {
namespace {

std::string how_to_get_rights(const std::filesystem::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) == 0 && status.st_gid != 0 && (status.st_mode & S_IWGRP) != 0) {
    const group* owner = getgrgid(status.st_gid);
    return "join the group " + (owner != nullptr ? owner->gr_name : std::to_string(status.st_gid));
  }
  return "install panelctl's udev rules and join the group vbyone";
}

}  // namespace

Control::Control(std::filesystem::path file) : file_(std::move(file)) {
  try {
    fd_ = Fd::open(file_, O_WRONLY);
  } catch (const SystemError& error) {
    if (error.number() != EACCES) throw;
    throw Error(fmt::format("no permission to write {}; run as root, or {}", file_.string(),
                            how_to_get_rights(file_)));
  }
}

void Control::write(long long value) const {
  write_all(fd_.get(), std::to_string(value), file_.string());
}

}  // namespace vbyone::fleet
