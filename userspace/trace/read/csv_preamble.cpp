// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_preamble.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "trace/quantity.hpp"
#include "trace/read/sigrok.hpp"

namespace vbyone::trace {
namespace {

bool is_unit_row(const Row& row) {
  const auto is_unit = [](std::string_view cell) {
    return seconds_in(cell) || volts_in(cell) || is_one_of(cell, {"logic"});
  };
  const auto fits = [&](std::string_view cell) {
    return is_unit(cell) || fold_name(cell).empty() || is_index_name(cell) || parse_decimal(cell) ||
           is_one_of(cell, {"time", "value", "trigger", "a", "ma", "amp", "ampere"});
  };
  return std::any_of(row.begin(), row.end(), is_unit) && std::all_of(row.begin(), row.end(), fits);
}

// One of an instrument's settings or readouts, which must not be taken for the headings.
bool is_setting(const Row& row) {
  const std::string key = fold_name(row[0]);
  const std::string_view value = cell_at(row, 1);
  if (key == "frequency" || key == "period") return !value.empty() && is_digit(value[0]);
  for (const std::string_view start :
       {"horizontal", "vertical", "recordlength", "memorylength", "sampleinterval", "samplerate",
        "sampling", "model", "serialnumber", "software", "firmware", "probeatt", "waveformdata",
        "timeinterval"}) {
    if (key.starts_with(start)) return true;
  }
  return key == "label" || value.starts_with("#voltbase") || value.starts_with("#threshold");
}

}  // namespace

bool is_index_name(std::string_view name) {
  return name == "#" ||
         is_one_of(name, {"sequence", "sample", "samples", "samplenumber", "index", "nr"});
}

bool is_time_name(std::string_view name) {
  return seconds_in(name) || is_one_of(name, {"time", "times", "t", "timestamp", "x", "xaxis"});
}

std::pair<std::string_view, std::string_view> split_unit(std::string_view title) {
  const std::size_t at = title.find_last_of("([/_ ");
  if (at != title.npos && at > 0 && (seconds_in(title.substr(at)) || volts_in(title.substr(at)))) {
    return {trim(title.substr(0, at)), title.substr(at)};
  }
  return {title, {}};
}

Preamble::Preamble(const std::vector<std::string>& lines, char delimiter, std::size_t cell_count)
    : lines_(lines), delimiter_(delimiter) {
  for (const std::string& line : lines) {
    const Row row = cells_of(line, delimiter);
    if (row.empty()) continue;
    // Owon heads its first column with the sign that starts a comment elsewhere.
    const bool is_numbered = row[0] == "#" && row.size() == cell_count &&
                             is_time_name(split_unit(cell_at(row, 1)).first);
    if (is_csv_comment(line) && !is_numbered) {
      const std::string_view comment = trim(line).substr(1);
      read_comment(comment);
      // numpy and gnuplot keep the headings in a comment.
      const Row words = cells_of(comment, delimiter);
      if (titles.empty() && words.size() == cell_count && is_time_name(split_unit(words[0]).first))
        titles = words;
      continue;
    }
    rows_.push_back(row);
    if (row.size() >= 2) read_rate(row[0], row[1]);
    if (is_setting(row)) continue;
    if (is_unit_row(row) && !is_numbered) {
      units = row;
    } else if (line.find_first_not_of(std::string("-=_ ") + delimiter) != line.npos) {
      titles = row;
      units.clear();
    }
  }
}

Row Preamble::setting(std::initializer_list<std::string_view> folded_names) const {
  const auto found = std::find_if(rows_.begin(), rows_.end(),
                                  [&](const Row& row) { return is_one_of(row[0], folded_names); });
  return found == rows_.end() ? Row() : *found;
}

std::optional<std::string_view> Preamble::after(std::string_view key) const {
  for (const std::string& line : lines_) {
    for (const std::string_view cell : cells_of(line, delimiter_)) {
      if (equals_ignoring_case(cell.substr(0, key.size()), key))
        return trim(cell.substr(key.size()));
    }
  }
  return std::nullopt;
}

void Preamble::read_comment(std::string_view line) {
  if (!sigrok) sigrok = sigrok_version(line);
  const std::size_t colon = line.find(':');
  if (colon == line.npos) return;
  const std::string_view key = trim(line.substr(0, colon));
  if (key.starts_with("Channels (")) sigrok_channels = cells_of(line.substr(colon + 1), ',');
  read_rate(key, line.substr(colon + 1));
}

void Preamble::read_rate(std::string_view key, std::string_view value) {
  // Siglent writes "CH1:0.000002".
  value.remove_prefix(value.find(':') + 1);
  if (is_one_of(key, {"samplerate", "samplingrate", "samplingfrequencyhz"}) &&
      parse_sample_rate(value)) {
    sample_rate = parse_sample_rate(value);
  } else if (is_one_of(key, {"sampleinterval", "samplingperiod", "timeinterval"}) &&
             parse_seconds(value).value_or(0) > 0) {
    sample_rate = 1 / parse_seconds(value).value_or(1);
  }
}

}  // namespace vbyone::trace
