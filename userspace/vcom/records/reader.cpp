// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/records/reader.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>
#include <nlohmann/json.hpp>

#include "support/error.hpp"
#include "support/text.hpp"
#include "vcom/chip/chip.hpp"
#include "vcom/records/log.hpp"
#include "vcom/records/record.hpp"

namespace vbyone::records {
namespace {

using Tree = nlohmann::json;

// Room for what a tool that rewrites JSON adds in spaces and escapes.
constexpr size_t kMaxReadLine = 16 * kMaxLogLine;
constexpr size_t kMaxDamagedLines = 1000;

// Two searches for one character are far quicker than find_first_of.
size_t find_line_end(std::string_view text) {
  const size_t feed = text.find('\n');
  return std::min(feed, text.substr(0, feed).find('\r'));
}

// Calls `take` with each line that is not blank, and its number. Lines end in LF, CRLF or CR, in
// any mixture: we append LF to whatever an editor saved.
void for_each_line(const Fd& file, const std::string& name,
                   const std::function<void(std::string_view, size_t)>& take) {
  std::string pending;
  std::string block(kMaxLogLine, '\0');
  size_t number = 1;
  const auto take_line = [&](std::string_view line) {
    // Logs that were joined have a mark in the middle, and a power cut leaves NULs.
    line = trim_line(line);
    if (!line.empty()) take(line, number);
  };
  const std::string action = "cannot read " + name;
  while (const ssize_t size = check_errno(::read(file.get(), block.data(), block.size()), action)) {
    pending.append(block.data(), size);
    if (number == 1 && (pending.starts_with("\xff\xfe") || pending.starts_with("\xfe\xff"))) {
      throw Error(name + " was saved as UTF-16; convert it with 'iconv -f UTF-16 -t UTF-8'");
    }
    // A CR that came last may be half of a CRLF.
    const size_t usable = pending.size() - (pending.ends_with('\r') ? 1 : 0);
    std::string_view rest(pending.data(), usable);
    for (size_t end = 0; (end = find_line_end(rest)) != std::string_view::npos; ++number) {
      take_line(rest.substr(0, end));
      rest.remove_prefix(end + (rest.substr(end, 2) == "\r\n" ? 2 : 1));
    }
    pending.erase(0, usable - rest.size());
    if (pending.size() > kMaxReadLine) {
      throw Error(fmt::format("{} is not a log: line {} is over {} bytes long", name, number,
                              kMaxReadLine));
    }
  }
  take_line(pending);
}

// A field of the wrong type throws, which makes its line a damaged one.
template <typename Value>
std::optional<Value> value_of(const Tree& record, const char* key) {
  const auto found = record.find(key);
  if (found == record.end() || found->is_null()) return std::nullopt;
  return found->get<Value>();
}

std::string text_of(const Tree& record, const char* key) {
  return value_of<std::string>(record, key).value_or("");
}

std::optional<int> whole_of(const Tree& record, const char* key, int max) {
  const auto value = value_of<double>(record, key);
  if (!value) return std::nullopt;
  if (*value < 0 || *value > max || *value != std::floor(*value)) throw std::out_of_range(key);
  return static_cast<int>(*value);
}

Entry to_entry(const Tree& record) {
  Entry entry{text_of(record, "time"),
              text_of(record, "serial"),
              text_of(record, "result"),
              text_of(record, "error"),
              whole_of(record, "code_before", vcom::kMaxCode),
              whole_of(record, "code_after", vcom::kMaxCode),
              whole_of(record, "best_code", vcom::kMaxCode),
              value_of<double>(record, "flicker"),
              value_of<double>(record, "max_flicker"),
              text_of(record, "unit"),
              text_of(record, "method"),
              text_of(record, "pattern"),
              text_of(record, "panel"),
              whole_of(record, "bus", std::numeric_limits<int>::max()),
              {}};
  if (const auto readings = record.find("readings"); readings != record.end()) {
    for (const Tree& reading : *readings) {
      const auto code = whole_of(reading, "code", vcom::kMaxCode);
      const auto flicker = value_of<double>(reading, "flicker");
      if (!code || !flicker) throw std::out_of_range("readings");
      entry.readings.emplace_back(*code, *flicker);
    }
  }
  return entry;
}

// None if the line is no record.
std::optional<Entry> parse_entry(std::string_view line, const std::string& name) {
  std::optional<int> version;
  try {
    const Tree record = Tree::parse(line);
    version = whole_of(record, "version", std::numeric_limits<int>::max());
    if (!version || text_of(record, "result").empty()) return std::nullopt;
    if (*version <= kRecordVersion) return to_entry(record);
  } catch (const std::exception&) {
    return std::nullopt;
  }
  throw Error(
      fmt::format("{} has records of version {}, and this panelctl reads up to {}; use a later one",
                  name, *version, kRecordVersion));
}

void read_log(const std::string& path, Contents& contents) {
  const bool is_input = path == "-";
  const std::string name = is_input ? "standard input" : printable(path);
  const Fd file = is_input ? Fd(dup(STDIN_FILENO)) : Fd::open(path, O_RDONLY | O_NOCTTY);
  const size_t entries_before = contents.entries.size();
  size_t damaged = 0;
  const auto refuse_if_no_record = [&] {
    if (contents.entries.size() > entries_before) return;
    throw Error(name + " is not a VCOM log: that has one record of JSON on each line, in UTF-8");
  };
  for_each_line(file, name, [&](std::string_view line, size_t number) {
    if (auto entry = parse_entry(line, name)) return contents.entries.push_back(std::move(*entry));
    contents.damaged.push_back(fmt::format("{}:{}", name, number));
    if (++damaged == kMaxDamagedLines) refuse_if_no_record();
  });
  if (damaged > 0) refuse_if_no_record();
}

}  // namespace

Contents read_logs(const std::vector<std::string>& paths) {
  Contents contents;
  for (const std::string& path : paths) read_log(path, contents);
  // Within one log the order of the lines is surer than a station's clock.
  if (paths.size() > 1) std::ranges::stable_sort(contents.entries, {}, &Entry::time);
  return contents;
}

std::optional<Entry> find_last_run(const std::filesystem::path& path, std::string_view serial) {
  // As the log has it: bytes that are not UTF-8 were replaced.
  const std::string quoted = Json(serial).dump();
  const auto logged = Tree::parse(quoted).get<std::string>();
  std::optional<Entry> last;
  for_each_line(Fd::open(path, O_RDONLY), path, [&](std::string_view line, size_t) {
    const bool may_be_respelt = line.find('\\') != std::string_view::npos;
    if (!may_be_respelt &&
        memmem(line.data(), line.size(), quoted.data(), quoted.size()) == nullptr)
      return;
    if (auto entry = parse_entry(line, path); entry && entry->serial == logged)
      last = std::move(entry);
  });
  return last;
}

}  // namespace vbyone::records
