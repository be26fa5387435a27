// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <termios.h>

#include <string_view>
#include <vector>

#include "support/signals.hpp"
#include "vcom/tune/keys.hpp"

namespace vbyone::tune {

// Reads single keys, and keeps one line of status up to date. It sends only text and carriage
// returns, so any terminal will do. The destructor restores the terminal's settings.
class Terminal {
 public:
  Terminal(int input, int output);
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  // Waits for input, and returns all the keys in it. Throws Error if the terminal is gone.
  std::vector<Key> read_keys();

  // Replaces the line of status.
  void show_status(std::string_view status);
  // Prints a line that stays.
  void print_line(std::string_view line);

 private:
  void write(std::string_view text) const;

  SignalGuard signal_guard_;
  int input_;
  int output_;
  termios original_{};
  KeyDecoder decoder_;
  std::size_t status_width_ = 0;
};

}  // namespace vbyone::tune
