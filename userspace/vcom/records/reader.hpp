// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vbyone::records {

// One line of a log, as any release wrote it. Text that is null or missing is empty.
struct Entry {
  std::string time;
  std::string serial;
  std::string result;
  std::string error;
  std::optional<int> code_before;
  std::optional<int> code_after;
  std::optional<int> best_code;
  std::optional<double> flicker;
  std::optional<double> max_flicker;
  std::string unit;
  std::string method;
  std::string pattern;
  std::string panel;
  std::optional<int> bus;
  std::vector<std::pair<int, double>> readings;  // code and flicker
};

struct Contents {
  std::vector<Entry> entries;
  // The places, as in "cells.jsonl:7", of lines that are no record.
  std::vector<std::string> damaged;
};

// "-" is standard input. Several logs are merged by time. Throws Error if one cannot be read, is no
// log, or is from a release whose fields mean something else.
Contents read_logs(const std::vector<std::string>& paths);

// The last record of this cell, found without parsing the others.
std::optional<Entry> find_last_run(const std::filesystem::path& path, std::string_view serial);

}  // namespace vbyone::records
