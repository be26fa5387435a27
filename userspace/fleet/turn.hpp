// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <sys/types.h>

namespace vbyone::fleet {

// Lets the latest of several commands have a file, with no daemon and no other file to own.
// Each locks the byte whose offset is the time at which it came, until it closes the file.
class Turn {
 public:
  // One time for all the files of a command, so that two commands agree on who is later.
  static off_t now();

  // `fd` is open for writing, and outlives this object.
  Turn(int fd, off_t came_at);

  bool has_earlier() const { return is_locked(0, came_at_); }
  bool has_later() const { return is_locked(came_at_ + 1, 0); }

 private:
  bool is_locked(off_t start, off_t length) const;

  int fd_;
  off_t came_at_;
};

}  // namespace vbyone::fleet
