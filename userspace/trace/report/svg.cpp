// SPDX-License-Identifier: GPL-2.0-only
#include "trace/report/svg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "trace/report/wording.hpp"

namespace vbyone::trace {
namespace {

// In pixels.
constexpr double kMargin = 16;
constexpr double kPlotLeft = 196;
constexpr double kLeastPlotWidth = 520;
constexpr double kLeastGapWidth = 15;
constexpr double kFiguresWidth = 310;
constexpr double kWavesTop = 112;
constexpr double kWavePitch = 32;
constexpr double kWaveHeight = 18;
constexpr double kRulePitch = 20;
constexpr double kPulseWidth = 3;
constexpr double kLetterWidth = 7;

constexpr std::string_view kStyle = R"(<style>
text{font:12px sans-serif;fill:#1f2328}
.title{font-size:15px;font-weight:bold}
.note{font-size:11px;fill:#59636e}
.end{text-anchor:end}
.grid{stroke:#d8dee4}
.wave{stroke:#0b4f9e;stroke-width:1.5;fill:none}
.pulses{stroke:#0b4f9e;fill:none}
.unknown{fill:#d8dee4}
.band{fill:#cf222e;opacity:.14}
path.held{stroke:#1a7f37;stroke-width:1.5;fill:none}
path.broken{stroke:#cf222e;stroke-width:2.5;fill:none}
text.broken{fill:#cf222e;font-weight:bold}
path.warning{stroke:#9a6700;stroke-width:2;fill:none}
text.warning{fill:#9a6700}
</style>
)";

// Not to scale, as in a datasheet: a microsecond and a minute must both show.
class Axis {
 public:
  explicit Axis(const Report& report) {
    const Timeline& timeline = report.timeline;
    for (const Event& event : timeline.events) knots_[event.time] = 0;
    if (timeline.events_before == 0 || knots_.empty()) knots_[report.start] = 0;
    if (timeline.events_after == 0 || knots_.size() < 2) knots_[report.end] = 0;
    for (const RuleResult& result : report.rules) {
      if (result.info.unit != Unit::kMs) continue;
      for (const Measurement& breach : result.first_breaches) {
        add_within(breach.from);
        add_within(breach.to);
      }
    }

    double total = 0;
    Time previous = knots_.begin()->first;
    for (auto& [time, x] : knots_) {
      x = total += std::log1p(to_ms(time - previous) / 10);
      previous = time;
    }
    const double least = kLeastGapWidth * static_cast<double>(knots_.size() + 1);
    const double spare = std::max(kLeastPlotWidth - least, least / 2);
    double offset = kPlotLeft;
    for (auto& [time, x] : knots_) {
      offset += kLeastGapWidth;
      x = offset + (total > 0 ? spare * x / total : 0);
    }
    right_ = kPlotLeft + least + spare;
  }

  const std::map<Time, double>& knots() const { return knots_; }
  double right() const { return right_; }

  double x(Time time) const {
    const auto next = knots_.lower_bound(time);
    if (next == knots_.end()) return right_;
    if (next->first == time) return next->second;
    if (next == knots_.begin()) return kPlotLeft;
    const auto [from, left] = *std::prev(next);
    return left + (next->second - left) * to_ms(time - from) / to_ms(next->first - from);
  }

  bool shows(const Measurement& span) const {
    return std::max(span.from, span.to) >= knots_.begin()->first &&
           std::min(span.from, span.to) <= knots_.rbegin()->first;
  }

 private:
  void add_within(Time time) {
    if (time > knots_.begin()->first && time < knots_.rbegin()->first) knots_[time] = 0;
  }

  std::map<Time, double> knots_;
  double right_ = 0;
};

// A warning may have a file's name in it, whose bytes need not be UTF-8.
std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    result += c == '<'   ? "&lt;"
              : c == '>' ? "&gt;"
              : c == '&' ? "&amp;"
                         : std::string(1, (c & 0x80) != 0 ? '?' : c);
  }
  return result;
}

class Diagram {
 public:
  explicit Diagram(const Report& report) : report_(report), axis_(report) {
    for (const Signal signal : kSignals) {
      if (has(report.captured, signal)) signals_.push_back(signal);
    }
    // A held rule has a row only if it is an interval between two edges in the picture.
    for (const RuleResult& result : report.rules) {
      const bool interval = result.info.unit == Unit::kMs &&
                            result.info.phase != Phase::kVoltages && result.worst &&
                            result.verdict == Verdict::kHeld && axis_.shows(*result.worst);
      if (interval || result.verdict == Verdict::kBroken) rules_.push_back(&result);
    }
  }

  std::string draw() {
    const double bottom = rule_y(rules_.size()) - kRulePitch / 2;
    add_text(
        kMargin, 26, "title",
        fmt::format("{}: {} ({})", report_.model, outcome_text(report_), summary_text(report_)));
    add_axis(bottom);
    for (std::size_t row = 0; row < rules_.size(); ++row) add_rule(*rules_[row], rule_y(row));
    for (std::size_t row = 0; row < signals_.size(); ++row) add_wave(signals_[row], wave_top(row));
    const double end = add_warnings(bottom) + 22;
    add_text(kMargin, end, "note", footnote());
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
        "viewBox=\"0 0 {0:.0f} {1:.0f}\">\n<title>Power sequence of the {2}</title>\n{3}"
        "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{4}</svg>\n",
        axis_.right() + kFiguresWidth, end + kMargin, report_.model, kStyle, body_);
  }

 private:
  static double wave_top(std::size_t row) {
    return kWavesTop + kWavePitch * static_cast<double>(row);
  }
  double rule_y(std::size_t row) const {
    return wave_top(signals_.size()) + kRulePitch * (static_cast<double>(row) + 0.5);
  }

  void add_text(double x, double y, std::string_view style, std::string_view text) {
    body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" class=\"{}\">{}</text>\n", x, y, style,
                         escaped(text));
  }
  void add_path(std::string_view style, std::string_view steps) {
    if (!steps.empty()) body_ += fmt::format("<path class=\"{}\" d=\"{}\"/>\n", style, steps);
  }
  void add_box(std::string_view style, double from, double to, double top, double height) {
    add_path(style, fmt::format("M{:.1f} {:.1f}H{:.1f}v{}H{:.1f}z", from, top, to, height, from));
  }

  void add_bracket(std::string_view style, double from, double to, double y) {
    add_path(style, fmt::format("M{0:.1f} {2}v10m0 -5H{1:.1f}m0 -5v10", from, to, y - 5));
  }

  void add_axis(double bottom) {
    const Time origin = axis_.knots().begin()->first;
    add_text(kPlotLeft - 10, kWavesTop - 28, "note end",
             fmt::format("ms after {:.3f} s", to_seconds(origin)));
    for (const auto& [time, x] : axis_.knots()) {
      add_path("grid", fmt::format("M{:.1f} {}V{:.1f}", x, kWavesTop - 8, bottom));
      const double ms = to_ms(time - origin);
      body_ += fmt::format(
          "<text transform=\"translate({:.1f} {})rotate(-90)\" class=\"note\">{:.{}f}</text>\n",
          x + 4, kWavesTop - 12, ms, ms < 1e5 ? 3 : 0);
    }
  }

  void add_wave(Signal signal, double top) {
    add_text(kPlotLeft - 10, top + 14, "end", signal_name(signal));
    Level level = report_.timeline.initial[signal];
    double from = kPlotLeft;
    for (const Event& event : report_.timeline.events) {
      if (event.signal != signal) continue;
      const double x = axis_.x(event.time);
      add_stretch(signal, level, from, x, top);
      add_path("wave", fmt::format("M{:.1f} {}v{}", x, top, kWaveHeight));
      level = event.level;
      from = x;
    }
    add_stretch(signal, level, from, axis_.right(), top);
  }

  void add_stretch(Signal signal, Level level, double from, double to, double top) {
    if (level == kUnknown) {
      add_box("unknown", from, to, top, kWaveHeight);
    } else if (level == kHigh && (signal == kPwm || signal == kScl)) {
      std::string steps = fmt::format("M{:.1f} {}", from, top);
      const int halves = static_cast<int>((to - from) / kPulseWidth);
      for (int half = 0; half < halves; ++half) {
        steps += fmt::format("h{}v{}", kPulseWidth, half % 2 == 0 ? kWaveHeight : -kWaveHeight);
      }
      add_path("pulses", fmt::format("{}H{:.1f}", steps, to));
    } else {
      const bool high = level == kHigh || signal == kScl;
      add_path("wave", fmt::format("M{:.1f} {}H{:.1f}", from, high ? top : top + kWaveHeight, to));
    }
  }

  void add_rule(const RuleResult& result, double y) {
    if (!result.worst) return;
    const bool broken = result.verdict == Verdict::kBroken;
    const std::string_view style = broken ? "broken" : "held";
    add_text(kPlotLeft - 10, y + 4, fmt::format("end {}", style), result.id);

    std::vector<Measurement> spans = broken ? result.first_breaches : std::vector{*result.worst};
    std::erase_if(spans, [&](const Measurement& span) { return !axis_.shows(span); });
    for (const Measurement& span : spans) add_span(result, span, style, y);
    if (spans.empty()) {
      add_text(kPlotLeft + 4, y + 4, style,
               fmt::format("at {:.3f} s, outside this picture", to_seconds(result.worst->from)));
    }
    const auto worst = std::min_element(spans.begin(), spans.end(),
                                        [](auto& a, auto& b) { return a.margin < b.margin; });
    const double value = spans.empty() ? result.worst->value : worst->value;
    const Limit& limit = result.limit;
    add_text(axis_.right() + 90, y + 4, fmt::format("end {}", style),
             value_text(value, result.info.unit));
    add_text(axis_.right() + 102, y + 4, style,
             fmt::format("{}{}{}{}", limit.symbol, limit.symbol.empty() ? "" : " ",
                         limit_text(result), limit.source == Source::kAssumed ? " (assumed)" : ""));
  }

  void add_span(const RuleResult& result, const Measurement& span, std::string_view style,
                double y) {
    const double from = axis_.x(std::min(span.from, span.to));
    const double to = axis_.x(std::max(span.from, span.to));
    add_bracket(style, from, to, y);
    if (result.verdict != Verdict::kBroken) return;
    for (std::size_t row = 0; row < signals_.size(); ++row) {
      if (!has(result.info.needs_all | result.info.needs_one, signals_[row])) continue;
      add_box("band", from - 1, to + 1, wave_top(row) - 4, kWaveHeight + 8);
    }
  }

  // Each has a mark on the time axis, and its words below that. Returns where they end.
  double add_warnings(double y) {
    const auto columns =
        static_cast<std::size_t>((axis_.right() + kFiguresWidth - kPlotLeft) / kLetterWidth);
    for (const Warning& warning : report_.warnings) {
      y += kRulePitch;
      add_text(kPlotLeft - 10, y + 4, "end warning", "warning: " + warning.id);
      add_bracket("warning", axis_.x(std::min(warning.from, warning.to)),
                  axis_.x(std::max(warning.from, warning.to)), y);
      for (const std::string& line : wrapped(warning_text(warning), columns))
        add_text(kPlotLeft, (y += 16) + 4, "warning", line);
    }
    return y;
  }

  std::string footnote() const {
    const Timeline& timeline = report_.timeline;
    std::string note = "Broken rules are red. Time is not to scale, and pulses are schematic.";
    if (timeline.events_before + timeline.events_after > 0) {
      note += fmt::format(" {} earlier and {} later events are left out.", timeline.events_before,
                          timeline.events_after);
    }
    return note;
  }

  const Report& report_;
  const Axis axis_;
  std::vector<Signal> signals_;
  std::vector<const RuleResult*> rules_;
  std::string body_;
};

}  // namespace

std::string to_svg(const Report& report) { return Diagram(report).draw(); }

}  // namespace vbyone::trace
