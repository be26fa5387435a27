// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/line/scanner.hpp"

#include <fmt/core.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <utility>

#include "support/signals.hpp"
#include "support/text.hpp"
#include "vcom/records/record.hpp"

namespace vbyone::line {
namespace {

constexpr size_t kMaxScannedLine = 4096;  // as much as a terminal holds
constexpr std::array kWordsToQuit{"q", "quit", "exit"};

}  // namespace

std::optional<std::string> Scanner::read_line() {
  for (;;) {
    if (const size_t end = pending_.find_first_of("\r\n"); end != std::string::npos) {
      std::string line = pending_.substr(0, end);
      pending_.erase(0, end + 1);
      return line;
    }
    if (pending_.size() > kMaxScannedLine) {
      throw Error(fmt::format("the input has a line of over {} bytes; give one serial a line",
                              kMaxScannedLine));
    }
    wait_readable(input_);
    std::array<char, 512> block{};
    const ssize_t size = ::read(input_, block.data(), block.size());
    if (size < 0 && errno == EAGAIN) continue;
    throw_if_interrupted();
    if (check_errno(size, "cannot read a serial") == 0) {
      // A file may lack its last newline, but half a serial on a terminal was never entered.
      if (pending_.empty() || isatty(input_) != 0) return std::nullopt;
      return std::exchange(pending_, {});
    }
    pending_.append(block.data(), size);
  }
}

std::optional<std::string> Scanner::next() {
  if (tcflush(input_, TCIFLUSH) == 0) pending_.clear();
  const auto prompt = [] { fmt::print(stderr, "Connect a cell, then scan its serial (q ends): "); };
  prompt();
  while (const auto line = read_line()) {
    const std::string_view text = records::trim_line(*line);
    if (text.empty()) continue;  // a reader that sends CR and LF makes two lines
    if (isatty(input_) == 0) fmt::print(stderr, "{}\n", printable(text));
    const auto is_word = [&](const char* word) { return equals_ignoring_case(text, word); };
    if (std::ranges::any_of(kWordsToQuit, is_word)) return std::nullopt;

    auto serial = records::tidy_serial(text);
    if (!serial) {
      warn(fmt::format("a serial is at most {} bytes long; scan it again",
                       records::kMaxSerialLength));
    } else if (serial->find_first_of(std::string_view("\x1b\b\x7f\0", 4)) != std::string::npos) {
      warn(fmt::format("'{}' has an arrow or editing key in it; enter it again",
                       printable(*serial)));
    } else {
      return serial;
    }
    prompt();
  }
  fmt::print(stderr, "\n");
  return std::nullopt;
}

}  // namespace vbyone::line
