// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/station/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace vbyone::station {
namespace {

constexpr int kPlotRows = 10;
constexpr int kPlotColumns = 64;

}  // namespace

std::string plot(std::span<const search::Reading> readings, int max_code,
                 std::optional<int> chosen) {
  if (readings.empty()) return "";
  const auto value_of = [](const search::Reading& reading) { return reading.flicker.value; };
  const double low = value_of(std::ranges::min(readings, {}, value_of));
  const double high = value_of(std::ranges::max(readings, {}, value_of));

  std::vector<std::string> rows(high > low ? kPlotRows : 1);
  for (const search::Reading& reading : readings) {
    const double depth = high > low ? (high - value_of(reading)) / (high - low) : 0;
    std::string& row = rows[std::lround(depth * (kPlotRows - 1))];
    const size_t column = reading.code * kPlotColumns / (max_code + 1);
    row.resize(std::max(row.size(), column + 1), ' ');
    if (row[column] != '*') row[column] = reading.code == chosen ? '*' : 'o';
  }

  std::string text;
  for (const std::string& row : rows) {
    const bool is_top = &row == &rows.front();
    const bool has_label = is_top || &row == &rows.back();
    text += fmt::format("{:>9} |{}\n", has_label ? fmt::format("{:.4g}", is_top ? high : low) : "",
                        row);
  }
  text += fmt::format("{:9} +{:-<{}}\n", "", "", kPlotColumns);
  return text + fmt::format("{:>9}  {:<{}}{:<{}}{:>3}\n", "code", 0, kPlotColumns / 2,
                            (max_code + 1) / 2, kPlotColumns / 2 - 3, max_code);
}

}  // namespace vbyone::station
