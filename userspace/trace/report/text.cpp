// SPDX-License-Identifier: GPL-2.0-only
#include "trace/report/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "trace/report/wording.hpp"

namespace vbyone::trace {
namespace {

constexpr std::size_t kColumns = 100;

std::string_view event_text(const Event& event) {
  struct Words {
    std::string_view low, high;
  };
  constexpr PerSignal<Words> kWords = {{{"12 V off", "12 V on"},
                                        {"video off", "video on"},
                                        {"link locked", "link unlocked"},
                                        {"24 V off", "24 V on"},
                                        {"PWM stops", "PWM starts"},
                                        {"BLON off", "BLON on"},
                                        {"local dimming off", "local dimming on"},
                                        {"WP protected", "WP writable"},
                                        {"I2C idle", "I2C busy"}}};
  if (event.level == kUnknown) return "level unknown";
  return event.level == kHigh ? kWords[event.signal].high : kWords[event.signal].low;
}

void add_line(std::string& text, std::string_view line) {
  text += line.substr(0, line.find_last_not_of(' ') + 1);
  text += '\n';
}

// Time runs down the page, and each signal is a bar for as long as it is high.
void add_timeline(std::string& text, const Report& report) {
  const Timeline& timeline = report.timeline;
  if (timeline.events.empty()) return;
  const auto add_row = [&](std::string_view time, std::string_view step, auto cell,
                           std::string_view what) {
    std::string row = fmt::format("{:>16} {:>14}  ", time, step);
    for (const Signal signal : kSignals) {
      if (!has(report.captured, signal)) continue;
      row += fmt::format(" {:^{}}", cell(signal), signal_name(signal).size());
    }
    add_line(text, fmt::format("{}   {}", row, what));
  };
  Levels levels = timeline.initial;
  const auto bar = [&](Signal signal) {
    constexpr std::string_view kBars[] = {"?", ".", "#"};
    return kBars[levels[signal]];
  };

  add_row("Time", "Step", signal_name, "");
  add_row("", "", bar,
          timeline.events_before > 0 ? fmt::format("({} earlier)", timeline.events_before) : "");
  std::optional<Time> previous;
  for (const Event& event : timeline.events) {
    levels[event.signal] = event.level;
    add_row(fmt::format("{:.{}f} s", to_seconds(event.time), to_seconds(event.time) < 1e6 ? 6 : 3),
            previous ? value_text(to_ms(event.time - *previous), Unit::kMs, true) : "", bar,
            event_text(event));
    previous = event.time;
  }
  if (timeline.events_after > 0) {
    add_row("", "", bar, fmt::format("({} later)", timeline.events_after));
  }
  text += '\n';
}

// Closeness is worth a mark only if the doubt shows in the figures.
bool visibly_close(const RuleResult& result) {
  const double last_digit = result.info.unit == Unit::kMs ? 0.001 : 0.01;
  return result.worst && result.worst->close() && result.worst->uncertainty >= last_digit / 2;
}

std::string verdict_text(const RuleResult& result) {
  if (result.verdict == Verdict::kHeld) return visibly_close(result) ? "held ~" : "held";
  return result.times_broken > 1 ? "BROKEN +" : "BROKEN";
}

void add_rule_row(std::string& text, const std::array<std::string_view, 8>& cells) {
  add_line(text, fmt::format("{:<34}{:>12} {:<1} {:>13} {:>13} {:>12}  {}",
                             fmt::format("{:<24} {}", cells[0], cells[1]), cells[2], cells[3],
                             cells[4], cells[5], cells[6], cells[7]));
}

void add_rule(std::string& text, const RuleResult& result) {
  constexpr std::string_view kSourceMarks[] = {"", "A", "U"};
  std::string measured;
  std::string margin;
  std::string at;
  if (result.worst) {
    const double seconds = to_seconds(std::min(result.worst->from, result.worst->to));
    measured = value_text(result.worst->value, result.info.unit);
    at = fmt::format("{:.{}f} s", seconds, seconds < 1e6 ? 3 : 0);
    if (result.info.bound != Bound::kNever) {
      margin = value_text(result.worst->margin, result.info.unit, true);
    }
  }
  add_rule_row(text, {"  " + result.id, result.limit.symbol, limit_text(result),
                      kSourceMarks[static_cast<int>(result.limit.source)], measured, margin, at,
                      verdict_text(result)});
}

void add_decided(std::string& text, const Report& report) {
  if (report.count(Verdict::kNotChecked) == std::ssize(report.rules)) return;
  add_rule_row(text, {"Rule", "Symbol", "Limit", "", "Measured", "Margin", "At", "Verdict"});
  std::optional<Phase> phase;
  for (const RuleResult& result : report.rules) {
    if (result.verdict == Verdict::kNotChecked) continue;
    if (phase != result.info.phase) add_line(text, phase_title(result.info.phase));
    phase = result.info.phase;
    add_rule(text, result);
  }
}

void add_not_checked(std::string& text, const Report& report) {
  std::map<std::string, std::vector<std::string>> ids_by_reason;
  for (const RuleResult& result : report.rules) {
    if (result.verdict != Verdict::kNotChecked) continue;
    const std::string rate =
        result.rate_needed_hz > 0 ? ", " + rate_text(result.rate_needed_hz) : "";
    ids_by_reason[result.reason + rate].push_back(result.id);
  }
  if (!ids_by_reason.empty()) text += "\nNot checked\n";
  for (const auto& [reason, ids] : ids_by_reason) {
    std::string line = fmt::format("  {}:", reason);
    for (const std::string& id : ids) {
      if (line.size() + id.size() + 2 > kColumns) add_line(text, std::exchange(line, "   "));
      line += fmt::format(" {}{}", id, &id == &ids.back() ? "" : ",");
    }
    add_line(text, line);
  }
}

void add_warnings(std::string& text, const Report& report) {
  if (!report.warnings.empty()) text += "\nWarnings\n";
  for (const Warning& warning : report.warnings) {
    std::string_view indent = "  ";
    for (const std::string& line : wrapped(warning_text(warning), kColumns - 4)) {
      add_line(text, std::string(std::exchange(indent, "    ")) + line);
    }
  }
}

// One line, however long, so that a script can take the last.
void add_outcome(std::string& text, const Report& report) {
  text += fmt::format("\n{}: {}", outcome_text(report), summary_text(report));
  if (const std::size_t count = report.warnings.size(); count > 0) {
    text += fmt::format(", {} warning{}", count, count > 1 ? "s" : "");
  }
  if (!report.broken() && !report.passed()) text += ", and no interval was measured";
  const std::string next = next_capture_text(report);
  text += next.empty() ? "\n" : fmt::format(". To decide the rest, capture: {}\n", next);
}

void add_notes(std::string& text, const Report& report) {
  const auto note_if = [&](auto applies, std::string_view note) {
    const auto shown = [&](const RuleResult& result) {
      return result.verdict != Verdict::kNotChecked && applies(result);
    };
    if (std::any_of(report.rules.begin(), report.rules.end(), shown)) add_line(text, note);
  };
  text += "\nEach row is the worst case. Which edges a datasheet symbol spans is assumed.\n";
  note_if([](const RuleResult& result) { return result.limit.source == Source::kAssumed; },
          "A  The limit is assumed; --limit RULE=VALUE replaces it.");
  note_if([](const RuleResult& result) { return result.limit.source == Source::kUser; },
          "U  The limit was given by the user.");
  note_if(visibly_close, "~  Closer to the limit than the capture can resolve.");
  note_if([](const RuleResult& result) { return result.times_broken > 1; },
          "+  Broken more than once.");
}

}  // namespace

std::string to_text(const Report& report) {
  std::string text = fmt::format("{}: {} captured, {} edges, resolution {}\n\n", report.model,
                                 duration_text(report.end - report.start), report.edges,
                                 duration_text(report.resolution));
  add_timeline(text, report);
  add_decided(text, report);
  add_not_checked(text, report);
  add_warnings(text, report);
  add_notes(text, report);
  add_outcome(text, report);
  return text;
}

}  // namespace vbyone::trace
