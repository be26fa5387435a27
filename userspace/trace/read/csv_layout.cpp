// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"
#include "trace/quantity.hpp"
#include "trace/read/csv_cells.hpp"
#include "trace/read/sigrok.hpp"

namespace vbyone::trace {
namespace {

using Row = std::vector<std::string_view>;

constexpr std::size_t kLongestPreamble = std::size_t{256} << 10;

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> folded_names) {
  return std::find(folded_names.begin(), folded_names.end(), fold_name(name)) != folded_names.end();
}

Row cells_of(std::string_view line, char delimiter) {
  Row cells;
  split_cells(line, delimiter, cells);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::string_view cell_at(const Row& row, std::size_t index) {
  return index < row.size() ? row[index] : std::string_view();
}

bool is_number(std::string_view cell) { return parse_decimal(cell) || parse_timestamp(cell); }

// A row of data starts with a number, and at least half of it is numbers: it may end in a note.
bool is_data(const Row& row) {
  const auto count = [&](auto test) { return std::count_if(row.begin(), row.end(), test); };
  const auto numbers = count(is_number);
  const auto filled = count([](std::string_view cell) { return !cell.empty(); });
  const auto first = std::find_if(row.begin(), row.end(), [](auto cell) { return !cell.empty(); });
  return first != row.end() && is_number(*first) && 2 * numbers >= filled;
}

// The comma comes late, because it may be a decimal mark.
std::optional<char> find_delimiter(std::string_view line) {
  for (const char delimiter : {'\t', ';', '|'}) {
    const Row row = cells_of(line, delimiter);
    if (trim(line).find(delimiter) != line.npos && is_data(row)) return delimiter;
  }
  const auto is_whole_cell = [](std::string_view word) {
    return is_number(word) && !word.starts_with(',') && !word.ends_with(',');
  };
  const Row words = cells_of(line, ' ');
  if (words.size() > 1 && std::all_of(words.begin(), words.end(), is_whole_cell)) return ' ';
  return is_data(cells_of(line, ',')) ? std::optional(',') : std::nullopt;
}

bool is_index_name(std::string_view name) {
  return is_one_of(name, {"sequence", "sample", "samples", "samplenumber", "index"});
}

bool is_time_name(std::string_view name) {
  return seconds_in(name) || is_one_of(name, {"time", "t", "timestamp", "x", "xaxis"});
}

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

// "Time [s]", "CH1(V)", "t/ms" or "time_us".
std::pair<std::string_view, std::string_view> split_unit(std::string_view title) {
  const std::size_t at = title.find_last_of("([/_ ");
  if (at != title.npos && at > 0 && (seconds_in(title.substr(at)) || volts_in(title.substr(at)))) {
    return {trim(title.substr(0, at)), title.substr(at)};
  }
  return {title, {}};
}

// Such a row would be taken for the headings, and its sample lost.
bool is_data_but_for_its_first_cell(const Row& row, std::size_t cell_count) {
  if (row.size() != cell_count || row.size() < 2) return false;
  const std::string first = fold_name(split_unit(row[0]).first);
  return std::all_of(row.begin() + 1, row.end(), is_number) && !is_time_name(first) &&
         !first.starts_with("sampl");
}

// The lines above the data, sorted by what they are.
class Preamble {
 public:
  Preamble(const std::vector<std::string>& lines, char delimiter, std::size_t cell_count) {
    for (const std::string& line : lines) {
      if (is_csv_comment(line)) {
        const std::string_view comment = trim(line).substr(1);
        read_comment(comment);
        // numpy and gnuplot keep the headings in a comment.
        const Row row = cells_of(comment, delimiter);
        if (titles.empty() && row.size() == cell_count && is_time_name(split_unit(row[0]).first)) {
          titles = row;
        }
        continue;
      }
      const Row row = cells_of(line, delimiter);
      if (row.empty()) continue;
      if (row.size() == 2) read_setting(row[0], row[1]);
      if (is_one_of(row[0], {"label"})) {
        labels = row;
      } else if (is_unit_row(row)) {
        units = row;
      } else if (line.find_first_not_of(std::string("-=_ ") + delimiter) != line.npos) {
        titles = row;
        units.clear();
      }
    }
  }

  Row titles;
  Row units;
  Row labels;                              // the names that a Tektronix user gave to CH1 and so on
  Row sigrok_channels;                     // from a comment
  std::optional<std::string_view> sigrok;  // the version that wrote the file
  std::optional<double> sample_rate;

 private:
  void read_comment(std::string_view line) {
    if (!sigrok) sigrok = sigrok_version(line);
    const std::size_t colon = line.find(':');
    if (colon == line.npos) return;
    const std::string_view key = trim(line.substr(0, colon));
    if (key.starts_with("Channels (")) sigrok_channels = cells_of(line.substr(colon + 1), ',');
    read_setting(key, line.substr(colon + 1));
  }

  void read_setting(std::string_view key, std::string_view value) {
    if (is_one_of(key, {"samplerate", "samplingrate"}) && parse_sample_rate(value)) {
      sample_rate = parse_sample_rate(value);
    } else if (is_one_of(key, {"sampleinterval"}) && parse_seconds(value).value_or(0) > 0) {
      sample_rate = 1 / parse_seconds(value).value_or(1);
    }
  }
};

struct Heading {
  std::string_view name;
  std::string_view unit;
};

std::vector<Heading> find_headings(const Preamble& preamble, std::size_t cell_count) {
  // sigrok names its channels in a comment, and by default heads the columns with their units.
  Row titles = preamble.titles;
  if (!preamble.sigrok_channels.empty() && (!preamble.units.empty() || titles.empty())) {
    titles = preamble.sigrok_channels;
    const bool has_trigger = !preamble.units.empty() && preamble.units.back() == "Trigger";
    if (cell_count > titles.size() + (has_trigger ? 1 : 0)) titles.insert(titles.begin(), "Time");
  }
  std::vector<Heading> headings;
  for (std::size_t i = 0; i < std::max(titles.size(), cell_count); ++i) {
    const auto [name, unit] = split_unit(cell_at(titles, i));
    headings.push_back({name, unit.empty() ? cell_at(preamble.units, i) : unit});
  }
  return headings;
}

template <typename Test>
std::optional<std::size_t> find_column(const std::vector<Heading>& headings, Test test) {
  const auto found = std::find_if(headings.begin(), headings.end(), test);
  return found == headings.end() ? std::nullopt : std::optional(found - headings.begin());
}

void find_clock(CsvLayout& layout, const std::vector<Heading>& headings, const Preamble& preamble,
                const Options& options, const LineReader& lines) {
  const std::optional<double> rate =
      options.sample_rate_hz ? options.sample_rate_hz : preamble.sample_rate;
  if (rate) layout.sample_period = 1 / *rate;

  // Rigol numbers the rows, and puts the clock under two headings of its own.
  const auto setting = [&](std::string_view name) -> std::optional<double> {
    const auto column = find_column(headings, [&](auto h) { return is_one_of(h.name, {name}); });
    return column ? parse_decimal(headings[*column].unit) : std::nullopt;
  };
  if (setting("increment").value_or(0) > 0) {
    layout.sample_period = setting("increment");
    layout.start_seconds = setting("start").value_or(0);
  }

  const auto is_index = [](const Heading& heading) {
    return is_index_name(heading.name) || is_index_name(heading.unit);
  };
  layout.time_column = find_column(headings, [&](const Heading& heading) {
    return !is_index(heading) && (seconds_in(heading.unit) || is_time_name(heading.name));
  });
  if (layout.time_column) {
    const Heading& time = headings[*layout.time_column];
    layout.seconds_per_step = seconds_in(time.unit).value_or(seconds_in(time.name).value_or(1));
    if (preamble.sigrok && rate) {
      layout.seconds_per_step = sigrok_seconds_per_unit(*preamble.sigrok, *rate);
    } else if (preamble.sigrok && !seconds_in(time.unit)) {
      lines.fail("the file gives no unit for its times; give the capture's --sample-rate");
    }
    return;
  }
  if (!layout.sample_period) {
    lines.fail(
        "no column is headed 'Time' and the file states no sample rate; add the heading, as in "
        "'Time (ms)', or give --sample-rate if each row is one sample");
  }
  layout.time_column = find_column(headings, is_index);
  layout.seconds_per_step = *layout.sample_period;
}

}  // namespace

CsvLayout read_csv_layout(LineReader& lines, const Options& options) {
  CsvLayout layout;
  std::vector<std::string> above;
  std::size_t size = 0;
  while (true) {
    const std::optional<std::string_view> line = lines.next();
    if (!line || (size += line->size() + 1) > kLongestPreamble) {
      lines.fail(
          "found neither a VCD header nor a row of numbers up to here; export the capture as VCD, "
          "or as CSV with plain numbers in its cells");
    }
    if (is_sigrok_remark(*line)) {
      if (line->starts_with("META ")) above.push_back(";" + std::string(line->substr(4)));
      continue;
    }
    const auto delimiter = is_csv_comment(*line) ? std::nullopt : find_delimiter(*line);
    if (delimiter) {
      layout.delimiter = *delimiter;
      layout.cell_count = cells_of(*line, *delimiter).size();
      break;
    }
    above.emplace_back(*line);
  }
  lines.put_back();
  if (!above.empty() && !is_csv_comment(above.back())) {
    const Row row = cells_of(above.back(), layout.delimiter);
    if (is_data_but_for_its_first_cell(row, layout.cell_count)) {
      lines.fail_at(lines.line_number() - 1,
                    "expected a number or 'Time' in column 1, but found " + excerpt(row[0]));
    }
  }

  const Preamble preamble(above, layout.delimiter, layout.cell_count);
  const std::vector<Heading> headings = find_headings(preamble, layout.cell_count);
  if (headings.size() > kMostChannels) {
    lines.fail(fmt::format("more than {} columns; export only the panel's", kMostChannels));
  }
  layout.most_cells = headings.size();
  find_clock(layout, headings, preamble, options, lines);

  for (std::size_t i = 0; i < headings.size(); ++i) {
    if (i == layout.time_column) continue;
    if (layout.time_column && is_time_name(headings[i].name) &&
        headings[i].name == headings[*layout.time_column].name) {
      layout.repeated_time_columns.push_back(i);
      continue;
    }
    const std::string name =
        headings[i].name.empty() ? fmt::format("column{}", i + 1) : std::string(headings[i].name);
    const std::string label(i > 0 ? cell_at(preamble.labels, i) : "");
    layout.channels.push_back(label.empty() ? Channel{name, fmt::format("column{}", i + 1)}
                                            : Channel{label, name});
    layout.columns.push_back({i, volts_in(headings[i].unit)});
  }
  return layout;
}

}  // namespace vbyone::trace
