// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/records/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "support/text.hpp"
#include "vcom/records/record.hpp"

namespace vbyone::records {
namespace {

constexpr int kMostBars = 16;
constexpr int kLongestBar = 50;

// The runs that decide a cell.
struct History {
  const Entry* first = nullptr;
  const Entry* last = nullptr;
};

bool has_passed(const Entry& run) {
  return run.result == name_of(Outcome::kStored) || run.result == name_of(Outcome::kAlreadyStored);
}

std::vector<History> histories_of(const std::vector<Entry>& runs) {
  std::vector<History> cells;
  std::unordered_map<std::string_view, size_t> place_of;
  for (const Entry& run : runs) {
    const size_t place = run.serial.empty()
                             ? cells.size()
                             : place_of.try_emplace(run.serial, cells.size()).first->second;
    if (place == cells.size()) cells.emplace_back();
    if (run.result == name_of(Outcome::kNotStored)) continue;
    if (cells[place].first == nullptr) cells[place].first = &run;
    cells[place].last = &run;
  }
  return cells;
}

std::string histogram(const std::map<int, int>& codes, const Spread& spread) {
  int width = 1;
  while (spread.max / width - spread.min / width >= kMostBars) width *= 2;
  std::vector<int> bars(spread.max / width - spread.min / width + 1);
  for (const auto& [code, count] : codes) bars[code / width - spread.min / width] += count;
  const long long scale = std::max(std::ranges::max(bars), kLongestBar);
  std::string text;
  int low = spread.min / width * width;
  for (const long long count : bars) {
    const std::string label =
        width == 1 ? std::to_string(low) : fmt::format("{}-{}", low, low + width - 1);
    const std::string bar((count * kLongestBar + scale - 1) / scale, '#');
    text += fmt::format("  {:>7} {:6}{}{}\n", label, count, bar.empty() ? "" : " ", bar);
    low += width;
  }
  return text;
}

// Rounded down, so that only a perfect yield reads 100.0%.
std::string percent_text(std::optional<double> percent) {
  return percent ? fmt::format("{:.1f}%", std::floor(*percent * 10 + 1e-9) / 10) : "-";
}

}  // namespace

std::optional<double> Summary::percent(int count) const {
  if (passed + failed == 0) return std::nullopt;
  return 100.0 * count / (passed + failed);
}

std::optional<Spread> Summary::spread() const {
  std::vector<int> all;
  for (const auto& [code, count] : codes) all.insert(all.end(), count, code);
  if (all.empty()) return std::nullopt;
  const auto count = static_cast<double>(all.size());
  double sum = 0;
  for (const int code : all) sum += code;
  double squares = 0;
  for (const int code : all) squares += std::pow(code - sum / count, 2);
  const int middle_two = all[(all.size() - 1) / 2] + all[all.size() / 2];
  return Spread{all.front(), all.back(), middle_two / 2.0, sum / count, std::sqrt(squares / count)};
}

Summary summarise(const Contents& contents) {
  Summary summary;
  summary.runs = static_cast<int>(contents.entries.size());
  summary.damaged_lines = static_cast<int>(contents.damaged.size());
  for (const auto& [first, last] : histories_of(contents.entries)) {
    if (last == nullptr) {
      ++summary.only_measured;
    } else if (has_passed(*last)) {
      ++summary.passed;
      if (has_passed(*first)) ++summary.passed_first_time;
      if (last->code_after) ++summary.codes[*last->code_after];
    } else {
      ++summary.failed;
      ++summary.failures[last->result];
    }
  }
  return summary;
}

std::string to_text(const Summary& summary) {
  std::string text;
  const auto add = [&](std::string_view label, const auto& value) {
    text += fmt::format("{:18}{}\n", label, value);
  };
  add("Runs", summary.runs);
  if (summary.damaged_lines > 0) add("Damaged lines", summary.damaged_lines);
  add("Cells", summary.cells());
  add("Passed", summary.passed);
  add("Failed", summary.failed);
  for (const auto& [result, count] : summary.failures) add("  " + printable(result) + " ", count);
  if (summary.only_measured > 0) add("Only measured", summary.only_measured);
  add("Yield", percent_text(summary.percent(summary.passed)));
  add("First-pass yield", percent_text(summary.percent(summary.passed_first_time)));
  if (const auto spread = summary.spread()) {
    add("Stored codes",
        fmt::format("{} to {}, median {:g}, mean {:.1f}, standard deviation {:.1f}", spread->min,
                    spread->max, spread->median, spread->mean, spread->deviation));
    text += histogram(summary.codes, *spread);
  }
  return text;
}

Json to_json(const Summary& summary) {
  Json failures = Json::object();
  for (const auto& [result, count] : summary.failures) failures.set(result, count);
  Json codes;
  if (const auto spread = summary.spread()) {
    Json counts = Json::array();
    for (const auto& [code, count] : summary.codes) {
      counts.push_back(Json::object({{"code", code}, {"cells", count}}));
    }
    codes = Json::object({{"min", spread->min},
                          {"max", spread->max},
                          {"median", spread->median},
                          {"mean", spread->mean},
                          {"deviation", spread->deviation},
                          {"counts", counts}});
  }
  return Json::object({{"runs", summary.runs},
                       {"damaged_lines", summary.damaged_lines},
                       {"cells", summary.cells()},
                       {"passed", summary.passed},
                       {"failed", summary.failed},
                       {"only_measured", summary.only_measured},
                       {"yield_percent", summary.percent(summary.passed)},
                       {"first_pass_yield_percent", summary.percent(summary.passed_first_time)},
                       {"failures", failures},
                       {"codes", codes}});
}

}  // namespace vbyone::records
