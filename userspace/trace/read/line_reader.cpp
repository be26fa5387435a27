// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/line_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <istream>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"
#include "trace/read/binary_formats.hpp"

namespace vbyone::trace {
namespace {

constexpr std::size_t kBlockSize = std::size_t{64} << 10;
constexpr std::size_t kLongestLine = std::size_t{1} << 20;

// Surrogates pass through one by one: a channel name that has them matches no signal anyway.
void append_utf8(std::string& text, unsigned unit) {
  if (unit < 0x80) {
    text += static_cast<char>(unit);
    return;
  }
  if (unit < 0x800) {
    text += static_cast<char>(0xc0 | unit >> 6);
  } else {
    text += static_cast<char>(0xe0 | unit >> 12);
    text += static_cast<char>(0x80 | (unit >> 6 & 0x3f));
  }
  text += static_cast<char>(0x80 | (unit & 0x3f));
}

}  // namespace

LineReader::LineReader(std::istream& stream, std::string_view name)
    : stream_(stream), name_(printable(name)) {
  const std::string block = read_block();
  const std::string_view start = block;
  if (const std::optional<std::string> cure = refusal_of_binary(start)) fail_file(*cure);
  const auto text_then_nul = [&](std::size_t text, std::size_t nul) {
    return start.size() >= 4 && start[text] != 0 && start[text + 2] != 0 && start[nul] == 0 &&
           start[nul + 2] == 0;
  };
  if (start.starts_with("\xff\xfe") || text_then_nul(0, 1)) encoding_ = Encoding::kUtf16Little;
  if (start.starts_with("\xfe\xff") || text_then_nul(1, 0)) encoding_ = Encoding::kUtf16Big;
  append(to_utf8(block));
  if (buffer_.starts_with("\xef\xbb\xbf")) position_ = 3;
  if (std::string_view(buffer_).substr(0, 256).find('\0') != std::string_view::npos) {
    fail_file(refusal_by_name(name).value_or(
        "this is not a text file, as it has NUL bytes; export the capture as VCD or CSV"));
  }
}

std::optional<std::string_view> LineReader::next() {
  if (std::exchange(repeat_, false)) return line_;
  std::size_t length = 0;
  while (true) {
    const std::string_view rest = std::string_view(buffer_).substr(position_);
    length = std::min(rest.find('\n', length), rest.size());
    if (length > kLongestLine) {
      fail_at(line_number_ + 1, "the line is longer than 1 MiB; export the capture as VCD or CSV");
    }
    if (length < rest.size()) break;
    if (!refill()) {
      if (length == 0) return std::nullopt;
      unterminated_ = true;
      break;
    }
  }
  line_ = std::string_view(buffer_).substr(position_, length);
  position_ += length + (unterminated_ ? 0 : 1);
  ++line_number_;
  return line_;
}

std::string_view LineReader::ahead() {
  if (std::exchange(repeat_, false)) {
    position_ = static_cast<std::size_t>(line_.data() - buffer_.data());
    unterminated_ = false;
    --line_number_;
  }
  if (buffer_.size() - position_ < kBlockSize / 4) refill();
  return std::string_view(buffer_).substr(position_);
}

void LineReader::fail_at(std::uint64_t line, std::string_view message) const {
  const bool cut = unterminated_ && line == line_number_;
  throw Error(fmt::format("{}:{}: {}{}", name_, line, message,
                          cut ? " (the file ends in mid-line: was it cut short?)" : ""));
}

void LineReader::fail_file(std::string_view message) const {
  throw Error(fmt::format("{}: {}", name_, message));
}

std::string LineReader::read_block() {
  std::string block(kBlockSize, '\0');
  stream_.read(block.data(), static_cast<std::streamsize>(block.size()));
  if (stream_.bad()) {
    const int number = errno;
    throw SystemError("cannot read " + name_, number);
  }
  block.resize(static_cast<std::size_t>(stream_.gcount()));
  return block;
}

bool LineReader::refill() {
  buffer_.erase(0, std::exchange(position_, 0));
  const std::string text = to_utf8(read_block());
  append(text);
  return !text.empty();
}

std::string LineReader::to_utf8(std::string block) const {
  if (encoding_ == Encoding::kBytes) return block;
  if (block.size() % 2 != 0) fail_file("the file ends in half a UTF-16 character: it is cut short");
  const std::size_t upper = encoding_ == Encoding::kUtf16Little ? 1 : 0;
  std::string text;
  for (std::size_t i = 0; i < block.size(); i += 2) {
    append_utf8(text, static_cast<unsigned char>(block[i + upper]) * 256U +
                          static_cast<unsigned char>(block[i + 1 - upper]));
  }
  return text;
}

// Each line end becomes LF, so that next() has one byte to search for.
void LineReader::append(std::string_view text) {
  while (!text.empty()) {
    if (after_cr_ && text.front() == '\n') text.remove_prefix(1);
    const std::size_t cr = text.find('\r');
    buffer_ += text.substr(0, cr);
    after_cr_ = cr != text.npos;
    if (!after_cr_) return;
    buffer_ += '\n';
    text.remove_prefix(cr + 1);
  }
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 40;
  return fmt::format("'{}{}'", printable(text.substr(0, kLongest)),
                     text.size() > kLongest ? "..." : "");
}

std::string time_goes_back(Time from, Time to) {
  return fmt::format("time goes back from {} s to {} s; export one capture, in time order",
                     to_seconds(from), to_seconds(to));
}

}  // namespace vbyone::trace
