// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/serial_port.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>

#include "support/signals.hpp"

namespace vbyone::instrument {
namespace {

constexpr size_t kMaxReplyLength = 1024;
constexpr int kLastReplyPatienceMs = 500;

Fd open_port(const std::string& path) {
  try {
    // Without O_NONBLOCK the open would wait for a carrier, and a write for CTS.
    return Fd::open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
  } catch (const SystemError& error) {
    throw Error(fmt::format("{}; {}", error.what(),
                            error.number() == EACCES
                                ? "join the group that owns it, usually dialout"
                                : "check the meter's cable, and look in /dev/serial/by-id"));
  }
}

}  // namespace

termios with_meter_framing(termios settings) {
  cfmakeraw(&settings);
  // A character with wrong parity then reads as NUL. Dropped, it could make 1.6 of 10.6.
  settings.c_iflag = INPCK;
  settings.c_cflag = CS7 | PARENB | CSTOPB | CRTSCTS | CLOCAL | CREAD;
  cfsetspeed(&settings, B38400);
  return settings;
}

SerialPort::SerialPort(std::string path) : path_(std::move(path)), fd_(open_port(path_)) {
  termios settings{};
  if (tcgetattr(fd_.get(), &settings) < 0) throw Error(path_ + " is not a serial port");
  if (!lock_within(fd_.get(), {}, path_)) {
    throw Error(fmt::format("another program is using {0}; 'fuser {0}' names it", path_));
  }
  settings = with_meter_framing(settings);
  // A pseudo-terminal, as a serial server makes, has no parity, and some C libraries report that.
  if (tcsetattr(fd_.get(), TCSANOW, &settings) < 0 && errno != EINVAL) {
    check_errno(-1, "cannot set up " + path_);
  }
}

// Closing would wait for as long as a meter that is off holds our last command back.
SerialPort::~SerialPort() { tcflush(fd_.get(), TCOFLUSH); }

void SerialPort::fail_unplugged() const {
  throw Error(fmt::format("the meter on {} was unplugged or switched off; check its cable", path_));
}

void SerialPort::send(std::string_view line) {
  received_.clear();
  tcflush(fd_.get(), TCIFLUSH);
  try {
    write_all(fd_.get(), std::string(line) + '\r', path_);
  } catch (const SystemError& error) {
    if (error.number() == EIO || error.number() == ENODEV) fail_unplugged();
    throw;
  }
}

std::optional<std::string> SerialPort::receive(std::chrono::milliseconds timeout) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + timeout;
  for (;;) {
    received_.erase(0, received_.find_first_not_of("\r\n"));
    if (const size_t end = received_.find('\r'); end != std::string::npos) {
      std::string line = received_.substr(0, end);
      received_.erase(0, end);
      return line;
    }
    if (received_.size() > kMaxReplyLength) {
      throw Error(
          fmt::format("{} sent over {} bytes with no end of line; check that it is the meter, "
                      "at 38400 baud",
                      path_, kMaxReplyLength));
    }
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    if (left.count() <= 0 || !wait_readable(fd_.get(), left)) return std::nullopt;
    std::array<char, 256> block{};
    const ssize_t size = ::read(fd_.get(), block.data(), block.size());
    if (size < 0 && errno == EAGAIN) continue;
    if (size <= 0) fail_unplugged();
    received_.append(block.data(), size);
  }
}

void SerialPort::send_last(std::string_view line) noexcept {
  try {
    send(line);
  } catch (const std::exception&) {
    return;  // the meter is gone, and needs no farewell
  }
  pollfd reply{fd_.get(), POLLIN, 0};
  poll(&reply, 1, kLastReplyPatienceMs);
}

}  // namespace vbyone::instrument
