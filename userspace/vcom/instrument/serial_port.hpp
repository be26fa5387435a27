// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <termios.h>

#include <chrono>
#include <optional>
#include <string>

#include "support/fd.hpp"

namespace vbyone::instrument {

// 38400 baud, 7 data bits, even parity, 2 stop bits and RTS/CTS, with no character translated.
termios with_meter_framing(termios settings);

// A locked serial port that carries lines which end in CR. Failures throw Error.
class SerialPort {
 public:
  explicit SerialPort(std::string path);
  SerialPort(const SerialPort&) = delete;
  SerialPort& operator=(const SerialPort&) = delete;
  ~SerialPort();

  // Drops whatever has come and was not read, so that it cannot pass for the reply.
  void send(std::string_view line);
  // The next line that is not empty. None if it was not whole in time.
  std::optional<std::string> receive(std::chrono::milliseconds timeout);
  // For a destructor: gives the line a moment to leave and be answered, even after a signal.
  void send_last(std::string_view line) noexcept;

 private:
  [[noreturn]] void fail_unplugged() const;

  std::string path_;
  Fd fd_;
  std::string received_;
};

}  // namespace vbyone::instrument
