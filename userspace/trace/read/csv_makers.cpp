// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/csv_makers.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "trace/quantity.hpp"

namespace vbyone::trace {
namespace {

// Three columns of settings, the time, the value, and a gap before the next channel.
constexpr std::size_t kTektronixBlock = 6;
constexpr int kTektronixSettingRows = 24;
// Assumed, from what programs for these oscilloscopes do.
constexpr double kGwInstekCountsPerDivision = 25;

Heading time_heading() { return {"Time", "s"}; }

// Each channel has two columns, and its own settings above them. "Detail" has its times in the
// first. "Fast" has the converter's counts there, and no times.
void apply_gw_instek(TableHeader& header, const Preamble& preamble, std::size_t cell_count,
                     const LineReader& lines) {
  const bool is_fast =
      cell_count == 1 || is_one_of(cell_at(preamble.setting({"mode"}), 1), {"fast"});
  const Row sources = preamble.setting({"source"});
  header.headings.assign(cell_count, {});
  if (!is_fast) header.headings[0] = time_heading();
  for (std::size_t at = 0; at + 1 < sources.size() && at + (is_fast ? 0 : 1) < cell_count;
       at += 2) {
    if (!is_one_of(sources[at], {"source"})) break;
    const auto setting = [&](std::string_view name) {
      return std::string(cell_at(preamble.setting({name}), at + 1));
    };
    Heading& values = header.headings[is_fast ? at : at + 1];
    values = {setting("source"), setting("verticalunits"), setting("label")};
    if (!is_fast) {
      header.headings[at] = time_heading();
      continue;
    }
    const std::optional<double> scale = parse_volts(setting("verticalscale"));
    if (!scale)
      lines.fail(
          "the values are counts, and no Vertical Scale says of what; save the waveform as a "
          "Detail CSV");
    values.volts = *scale / kGwInstekCountsPerDivision;
    if (at + 1 < cell_count) header.headings[at + 1].is_data = false;
  }
}

// The DSO5000 has a time and a value in each row, and no headings.
void apply_hantek(TableHeader& header, const Preamble& preamble) {
  header.headings = {time_heading(), {}};
  if (preamble.after("#threshold")) {
    header.headings[1].first_bit = 0;
    header.headings[1].bit_count = 16;
  } else {
    // The firmware that gives its scale in microvolts gives its values in millivolts.
    header.headings[1].unit =
        fold_name(preamble.after("#voltbase").value_or("")).ends_with("uv") ? "mV" : "V";
  }
}

// The DHO series has its clock among the headings: "CH1V,CH2V,t0 =-0.1, tInc = 0.01".
void apply_rigol_clock(TableHeader& header, const Preamble& preamble) {
  const auto number = [&](std::string_view key) {
    const std::string_view rest = preamble.after(key).value_or("");
    if (!rest.starts_with('=')) return std::optional<double>();
    const std::string_view value = trim(rest.substr(1));
    return parse_decimal(value) ? parse_decimal(value) : cell_in_seconds(value);
  };
  if (number("tInc").value_or(0) > 0) {
    header.sample_period = number("tInc");
    header.start_seconds = number("t0");
  }
  // The others number their rows, and put the clock under two headings of its own.
  for (Heading& heading : header.headings) {
    const std::optional<double> value = parse_decimal(heading.unit);
    const bool is_step = is_one_of(heading.name, {"increment"}) && value.value_or(0) > 0;
    const bool is_start = is_one_of(heading.name, {"start"}) && value;
    if (is_step) header.sample_period = value;
    if (is_start) header.start_seconds = value;
    const std::string folded = fold_name(heading.name);
    const bool is_in_heading = heading.name.find('=') != std::string::npos &&
                               (folded.starts_with("t0") || folded.starts_with("tinc"));
    if (is_step || is_start || is_in_heading) heading.is_data = false;
  }
}

// Rigol's logic channels come eight to a column, headed "D15-D8".
void find_bits(Heading& heading) {
  const std::string_view name = heading.name;
  const std::size_t dash = name.find('-');
  if (dash == name.npos || dash + 2 > name.size() || !is_one_of(name.substr(0, 1), {"d"}) ||
      !is_one_of(name.substr(dash + 1, 1), {"d"}))
    return;
  const long long high = parse_integer(name.substr(1, dash - 1)).value_or(-1);
  const long long low = parse_integer(name.substr(dash + 2)).value_or(-1);
  if (low < 0 || high <= low || high >= 32) return;
  heading.first_bit = static_cast<int>(low);
  heading.bit_count = static_cast<int>(high - low + 1);
}

// Two rows of headings come first: "Source,CH1,CH2" and "Second,Volt,Volt".
TableHeader siglent_header(const Row& first) {
  TableHeader header{.headings = std::vector<Heading>(3, {.is_data = false}), .rows_above_data = 2};
  header.headings.push_back(time_heading());
  for (std::size_t i = 4; i < first.size(); ++i)
    header.headings.push_back({std::string(first[i]), "V"});
  return header;
}

}  // namespace

std::optional<std::pair<TableHeader, char>> find_settings_beside_data(std::string_view text) {
  const std::string_view first_line = text.substr(0, text.find('\n'));
  for (const char delimiter : {'\t', ';', ','}) {
    const Row first = cells_of(first_line, delimiter);
    if (first.size() < 5 || !is_one_of(first[0], {"recordlength"})) continue;
    if (is_one_of(first[3], {"source"})) return std::pair(siglent_header(first), delimiter);
    if (!parse_decimal(first[3]) || parse_decimal(first[2])) continue;
    TableHeader header;
    header.headings.resize(first.size());
    for (std::size_t i = 0; i < first.size(); ++i) {
      if (i % kTektronixBlock == 3) header.headings[i] = time_heading();
      if (i % kTektronixBlock == 4) header.headings[i].unit = "V";
      header.headings[i].is_data = i % kTektronixBlock == 3 || i % kTektronixBlock == 4;
    }
    for (int line = 0; line < kTektronixSettingRows && !text.empty(); ++line) {
      const Row row = cells_of(take_line(text), delimiter);
      for (std::size_t at = 0; at + 4 < first.size(); at += kTektronixBlock) {
        if (is_one_of(cell_at(row, at), {"source"}))
          header.headings[at + 4].name = cell_at(row, at + 1);
      }
    }
    return std::pair(header, delimiter);
  }
  return std::nullopt;
}

void apply_makers_habits(TableHeader& header, const Preamble& preamble, std::size_t cell_count,
                         const LineReader& lines) {
  if (!preamble.setting({"waveformdata"}).empty()) {
    apply_gw_instek(header, preamble, cell_count, lines);
    return;
  }
  if (preamble.after("#timebase") && cell_count == 2) {
    apply_hantek(header, preamble);
    return;
  }
  // Keysight's Infiniium ends its settings with "Data:", and has no headings.
  if (cell_count > 1 && !preamble.setting({"xinc"}).empty() &&
      !preamble.setting({"data"}).empty()) {
    header.headings.assign(cell_count, {"", "V"});
    header.headings[0] = time_heading();
    return;
  }
  apply_rigol_clock(header, preamble);
  header.times_may_count_down = header.headings[0].name == "#";

  const Row names = preamble.setting({"channeldata", "source"});
  const Row labels = preamble.setting({"label"});
  const Row units = preamble.setting({"verticalunits"});
  const std::string_view unit_of_all =
      preamble.after("Unit:").value_or(preamble.after("#UNITS:").value_or(""));
  for (std::size_t i = 0; i < header.headings.size(); ++i) {
    Heading& heading = header.headings[i];
    find_bits(heading);
    if (heading.name.empty() && cell_count == 1)
      heading.name = preamble.after("#CHANNEL:").value_or("");
    if (heading.unit.empty() && !is_time_name(heading.name)) heading.unit = unit_of_all;
    if (i == 0) continue;
    // Some head every column "Voltage", and name the channels further up.
    if ((heading.name.empty() || volts_in(heading.name)) && !cell_at(names, i).empty())
      heading.name = names[i];
    heading.label = cell_at(labels, i);
    const std::string_view unit = cell_at(units, i).substr(cell_at(units, i).find(':') + 1);
    if (!volts_in(heading.unit) && !is_time_name(heading.name) && volts_in(unit))
      heading.unit = unit;
  }
}

}  // namespace vbyone::trace
