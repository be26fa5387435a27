// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <fcntl.h>
#include <gtest/gtest.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <string>

#include "harness/clock.hpp"
#include "support/error.hpp"
#include "support/fd.hpp"

namespace vbyone::test {

// The operator's end of a terminal.
class Pty {
 public:
  Pty() : master_(Fd::open("/dev/ptmx", O_RDWR | O_NOCTTY | O_NONBLOCK)) {
    check_errno(unlockpt(master_.get()), "unlockpt");
    path_ = ptsname(master_.get());
  }

  const std::string& path() const { return path_; }
  void type(std::string_view keys) const { write_all(master_.get(), keys, "the pty"); }
  void hang_up() { master_.reset(); }

  // Waits for text that comes after what the last call found.
  testing::AssertionResult shows(std::string_view text, Ms timeout = 10'000) {
    if (!wait_until([&] { return all().find(text, seen_) != std::string::npos; }, timeout)) {
      return testing::AssertionFailure() << "it shows " << testing::PrintToString(all());
    }
    seen_ = received_.find(text, seen_) + text.size();
    return testing::AssertionSuccess();
  }

  const std::string& all() {
    std::array<char, 256> bytes{};
    for (ssize_t count = 0; (count = read(master_.get(), bytes.data(), bytes.size())) > 0;) {
      received_.append(bytes.data(), count);
    }
    return received_;
  }

  termios settings() const {
    termios line{};
    check_errno(tcgetattr(master_.get(), &line), "tcgetattr");
    return line;
  }

  bool echoes_lines() const {
    return (settings().c_lflag & (ECHO | ICANON | ISIG)) == (ECHO | ICANON | ISIG);
  }

 private:
  Fd master_;
  std::string path_;
  std::string received_;
  std::size_t seen_ = 0;
};

}  // namespace vbyone::test
