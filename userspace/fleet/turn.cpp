// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/turn.hpp"

#include <fcntl.h>

#include <chrono>

namespace vbyone::fleet {
namespace {

struct flock byte_range(short type, off_t start, off_t length) {
  struct flock range {};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = start;
  range.l_len = length;
  return range;
}

}  // namespace

off_t Turn::now() { return std::chrono::steady_clock::now().time_since_epoch().count(); }

Turn::Turn(int fd, off_t came_at) : fd_(fd), came_at_(came_at) {
  // Any reader can make this fail, which must not stop the command.
  struct flock range = byte_range(F_WRLCK, came_at, 1);
  fcntl(fd, F_OFD_SETLK, &range);
}

// Sees only write locks, which take the right to write.
bool Turn::is_locked(off_t start, off_t length) const {
  struct flock range = byte_range(F_RDLCK, start, length);
  return fcntl(fd_, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

}  // namespace vbyone::fleet
