// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"
#include "trace/quantity.hpp"
#include "trace/read/csv_makers.hpp"
#include "trace/read/sigrok.hpp"

namespace vbyone::trace {
namespace {

constexpr std::size_t kLongestPreamble = std::size_t{256} << 10;

bool is_number(std::string_view cell) {
  return parse_decimal(cell) || parse_timestamp(cell) || parse_integer(cell) ||
         cell_in_seconds(cell) || cell_in_volts(cell) || over_range_in(cell);
}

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

// Such a row would be taken for the headings, and its sample lost.
bool is_data_but_for_its_first_cell(const Row& row, std::size_t cell_count) {
  if (row.size() != cell_count || row.size() < 2) return false;
  const std::string first = fold_name(split_unit(row[0]).first);
  return std::all_of(row.begin() + 1, row.end(), is_number) && !is_time_name(first) &&
         !first.starts_with("sampl");
}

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
    headings.push_back(
        {std::string(name), std::string(unit.empty() ? cell_at(preamble.units, i) : unit)});
  }
  return headings;
}

template <typename Test>
std::optional<std::size_t> find_column(const std::vector<Heading>& headings, Test test) {
  const auto found = std::find_if(headings.begin(), headings.end(), test);
  return found == headings.end() ? std::nullopt : std::optional(found - headings.begin());
}

void find_clock(CsvLayout& layout, const TableHeader& header, const Preamble& preamble,
                const Options& options, const LineReader& lines) {
  const std::vector<Heading>& headings = header.headings;
  const std::optional<double> rate =
      options.sample_rate_hz ? options.sample_rate_hz : preamble.sample_rate;
  if (rate) layout.sample_period = 1 / *rate;
  if (header.sample_period) layout.sample_period = header.sample_period;
  layout.start_seconds = header.start_seconds.value_or(0);
  layout.times_may_count_down = header.times_may_count_down;

  const auto is_index = [](const Heading& heading) {
    return is_index_name(heading.name) || is_index_name(heading.unit);
  };
  layout.time_column = find_column(headings, [&](const Heading& heading) {
    return heading.is_data && !is_index(heading) &&
           (seconds_in(heading.unit) || is_time_name(heading.name));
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

// "CH1" for "CH1V", "CH1_Voltage", "CH1 video" or "X(CH1)".
std::string input_named_in(std::string_view name) {
  for (const std::size_t at : {std::size_t{0}, name.find('(') + 1}) {
    if (!is_one_of(name.substr(at, 2), {"ch"})) continue;
    const std::size_t end = std::min(name.find_first_not_of("0123456789", at + 2), name.size());
    if (end > at + 2) return std::string(name.substr(at, end - at));
  }
  return "";
}

void add_channels(CsvLayout& layout, const Heading& heading, std::size_t index) {
  const std::string path = fmt::format("column{}", index + 1);
  if (heading.first_bit) {
    for (int bit = 0; bit < heading.bit_count; ++bit) {
      layout.channels.push_back(
          {fmt::format("D{}", *heading.first_bit + bit), fmt::format("{}[{}]", path, bit)});
      layout.columns.push_back({index, std::nullopt, bit});
    }
    return;
  }
  Channel channel{!heading.label.empty() ? heading.label
                  : heading.name.empty() ? path
                                         : heading.name,
                  path};
  const std::string input = input_named_in(heading.name);
  for (const std::string& alias : {heading.name, input, heading.name + heading.unit}) {
    if (!alias.empty()) channel.aliases.push_back(alias);
  }
  layout.channels.push_back(channel);
  // Rigol's "CH1V".
  const bool ends_in_volts = !input.empty() && equals_ignoring_case(heading.name, input + "V");
  layout.columns.push_back({index, heading.volts   ? heading.volts
                                   : ends_in_volts ? 1
                                                   : volts_in(heading.unit)});
}

void complete(CsvLayout& layout, const TableHeader& header, const Preamble& preamble,
              const Options& options, const LineReader& lines) {
  const std::vector<Heading>& headings = header.headings;
  if (headings.size() > kMostChannels) {
    lines.fail(fmt::format("more than {} columns; export only the panel's", kMostChannels));
  }
  layout.most_cells = headings.size();
  find_clock(layout, header, preamble, options, lines);
  for (std::size_t i = 0; i < headings.size(); ++i) {
    if (i == layout.time_column || !headings[i].is_data || is_index_name(headings[i].name))
      continue;
    if (layout.time_column && is_time_name(headings[i].name) &&
        headings[i].name == headings[*layout.time_column].name) {
      layout.repeated_time_columns.push_back(i);
    } else {
      add_channels(layout, headings[i], i);
    }
  }
}

// "0,25,1" under two headings would be read as three values.
void refuse_decimal_commas(const Preamble& preamble, const CsvLayout& layout, LineReader& lines) {
  if (layout.delimiter != ',' || preamble.titles.size() < 2 ||
      layout.cell_count <= preamble.titles.size())
    return;
  const std::string_view text = lines.ahead();
  const Row row = cells_of(text.substr(0, text.find('\n')), ',');
  const auto is_digits = [](std::string_view cell) {
    return !cell.empty() && cell.find_first_not_of("-0123456789") == cell.npos;
  };
  if (!is_time_name(split_unit(preamble.titles[0]).first) || !is_digits(cell_at(row, 0)) ||
      !is_digits(cell_at(row, 1)))
    return;
  lines.fail_at(lines.line_number() + 1,
                "the row has more cells than the headings, as when commas both part the cells and "
                "mark the decimals; export it with decimal points");
}

// Returns the lines above the first row of numbers, and puts that back.
std::vector<std::string> read_above_data(LineReader& lines, CsvLayout& layout) {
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
    for (const std::string_view heading :
         {"Bus Name", "Packet ID", "Analyzer Name", "start_time"}) {
      if (line->find(heading) != line->npos)
        lines.fail("this is a table of decoded bus traffic; export the raw samples");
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
  return above;
}

}  // namespace

CsvLayout read_csv_layout(LineReader& lines, const Options& options) {
  CsvLayout layout;
  if (const auto beside = find_settings_beside_data(lines.ahead())) {
    const std::vector<std::string> nothing;
    layout.delimiter = beside->second;
    layout.cell_count = beside->first.headings.size();
    for (int row = 0; row < beside->first.rows_above_data; ++row) lines.next();
    complete(layout, beside->first, Preamble(nothing, ',', 0), options, lines);
    return layout;
  }
  const std::vector<std::string> above = read_above_data(lines, layout);
  const Preamble preamble(above, layout.delimiter, layout.cell_count);
  TableHeader header{find_headings(preamble, layout.cell_count)};
  apply_makers_habits(header, preamble, layout.cell_count, lines);
  complete(layout, header, preamble, options, lines);
  refuse_decimal_commas(preamble, layout, lines);
  return layout;
}

}  // namespace vbyone::trace
