// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/tune/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <tuple>

#include "support/fd.hpp"

namespace vbyone::tune {

Terminal::Terminal(int input, int output) : input_(input), output_(output) {
  check_errno(tcgetattr(input_, &original_), "cannot read the terminal's settings");
  termios settings = original_;
  settings.c_lflag &= ~(ICANON | ECHO | IEXTEN);
  // A terminal that is not our controlling one would swallow Ctrl-C and send no signal.
  if (tcgetpgrp(input_) < 0) settings.c_lflag &= ~ISIG;
  // Ctrl-S and Ctrl-Z would leave a trial code on the panel, with nothing to show for it.
  settings.c_iflag &= ~IXON;
  settings.c_cc[VSUSP] = _POSIX_VDISABLE;
  settings.c_cc[VMIN] = 1;
  settings.c_cc[VTIME] = 0;
  check_errno(tcsetattr(input_, TCSANOW, &settings), "cannot set up the terminal");
}

// Nothing here may wait for a stalled terminal: the stored code is yet to be restored.
Terminal::~Terminal() {
  pollfd writable{output_, POLLOUT, 0};
  if (status_width_ > 0 && poll(&writable, 1, 0) > 0) std::ignore = ::write(output_, "\n", 1);
  tcflush(input_, TCIFLUSH);  // or unread keys would reach the shell
  tcsetattr(input_, TCSANOW, &original_);
}

std::vector<Key> Terminal::read_keys() {
  wait_readable(input_);
  std::array<char, 256> bytes{};
  const ssize_t count = ::read(input_, bytes.data(), bytes.size());
  if (count < 0 && errno == EAGAIN) return {};
  if (count <= 0) {
    throw_if_interrupted();
    throw Error("the terminal is gone");
  }
  std::vector<Key> keys;
  for (const char byte : std::span(bytes).first(count)) {
    if (const auto key = decoder_.feed(byte)) keys.push_back(*key);
  }
  return keys;
}

void Terminal::show_status(std::string_view status) {
  write(fmt::format("\r{:{}}", status, status_width_));
  status_width_ = status.size();
}

void Terminal::print_line(std::string_view line) {
  show_status(line);
  write("\n");
  status_width_ = 0;
}

void Terminal::write(std::string_view text) const {
  pollfd writable{output_, POLLOUT, 0};
  wait_for_events({&writable, 1});
  write_all(output_, text, "the terminal");
}

}  // namespace vbyone::tune
