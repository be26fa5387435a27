// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "trace/signal.hpp"

namespace vbyone::trace {

// Splits a stream into UTF-8 lines, in constant memory. It takes UTF-8 and UTF-16, with or without
// a byte-order mark, and LF, CRLF or CR.
class LineReader {
 public:
  LineReader(std::istream& stream, std::string_view name);

  // Valid until the next call.
  std::optional<std::string_view> next();
  // Makes next() return the same line again.
  void put_back() { repeat_ = true; }

  // Some kilobytes of what next() has yet to return, with LF for each line end.
  std::string_view ahead();
  std::uint64_t line_number() const { return line_number_; }
  // The last line had no line end, so the file may have been cut there.
  bool unterminated() const { return unterminated_; }

  // Each throws Error, as "name:line: message" or "name: message".
  [[noreturn]] void fail(std::string_view message) const { fail_at(line_number_, message); }
  [[noreturn]] void fail_at(std::uint64_t line, std::string_view message) const;
  [[noreturn]] void fail_file(std::string_view message) const;

 private:
  enum class Encoding { kBytes, kUtf16Little, kUtf16Big };

  std::string read_block();
  bool refill();
  std::string to_utf8(std::string block) const;
  void append(std::string_view text);

  std::istream& stream_;
  std::string name_;
  Encoding encoding_ = Encoding::kBytes;
  std::string buffer_;
  std::size_t position_ = 0;
  std::string_view line_;
  std::uint64_t line_number_ = 0;
  bool after_cr_ = false;
  bool repeat_ = false;
  bool unterminated_ = false;
};

// Removes the first line from `text`, and returns it without its LF.
std::string_view take_line(std::string_view& text);

// A piece of the file for an error message: in quotes, printable and short.
std::string excerpt(std::string_view text);

std::string time_goes_back(Time from, Time to);

}  // namespace vbyone::trace
