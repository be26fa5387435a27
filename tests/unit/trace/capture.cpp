// SPDX-License-Identifier: GPL-2.0-only
#include "capture.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace vbyone::trace {
namespace {

Time from_ms(double ms) { return std::llround(ms * kMillisecond); }

}  // namespace

Capture& Capture::set(Signal signal, double at, char value) {
  if (!has(signals_, signal)) changes_.push_back({0, signal, '0'});
  signals_ |= bit(signal);
  changes_.push_back({from_ms(at), signal, value});
  return end(at);
}

Capture& Capture::pwm(double from, double to, double hertz, double percent) {
  const double period = 1000 / hertz;
  for (int n = 0; from + n * period < to - 1e-7; ++n) {
    const double rise = from + n * period;
    high(kPwm, rise, std::min(rise + period * percent / 100, to));
  }
  return end(to);
}

Capture& Capture::end(double at) {
  end_ = std::max(end_, from_ms(at));
  return *this;
}

Capture Capture::sampled(Time period) const {
  const auto next_sample = [=](Time time) { return (time + period - 1) / period * period; };
  Capture seen = *this;
  seen.is_sampled_ = true;
  seen.changes_ = in_order();
  for (Change& change : seen.changes_) change.time = next_sample(change.time);
  seen.end_ = next_sample(end_);
  return seen;
}

std::vector<Capture::Change> Capture::in_order() const {
  std::vector<Change> changes = changes_;
  std::stable_sort(changes.begin(), changes.end(),
                   [](const Change& a, const Change& b) { return a.time < b.time; });
  return changes;
}

std::string Capture::vcd() const {
  std::string text = is_sampled_ ? "" : "$comment exact edges $end\n";
  text += "$timescale 1 ns $end\n";
  for (const Signal signal : kSignals) {
    if (!has(signals_, signal)) continue;
    text += fmt::format("$var wire 1 {:c} {} $end\n", 'a' + signal, signal_name(signal));
  }
  text += "$enddefinitions $end\n";
  for (const Change& change : in_order()) {
    text += fmt::format("#{} {}{:c}\n", change.time, change.value, 'a' + change.signal);
  }
  return text + fmt::format("#{}\n", end_);
}

std::string Capture::rows(double sample_ms) const {
  const std::vector<Change> changes = in_order();
  auto next = changes.begin();
  PerSignal<char> values{};
  std::string text;
  for (int n = 0; from_ms((n - 1) * sample_ms) < end_; ++n) {
    const Time now = from_ms(n * sample_ms);
    for (; next != changes.end() && next->time <= now; ++next) values[next->signal] = next->value;
    text += fmt::format("{:.9f}", to_seconds(now));
    for (const char value : values) {
      if (value != 0) text += {',', value};
    }
    text += '\n';
  }
  return text;
}

std::string Capture::names() const {
  std::string text = signal_names(signals_);
  std::erase(text, ' ');
  return text;
}

Report Capture::check(std::string_view model, const Options& options) const {
  return check_text(vcd(), model, options);
}

Scope Scope::with(Signal signal, Wave wave) const {
  Scope changed = *this;
  changed.channels[signal] = std::move(wave);
  return changed;
}

std::string Scope::csv() const {
  std::string text = "Time (ms)";
  for (const auto& [signal, wave] : channels) text += fmt::format(",{} (V)", signal_name(signal));
  for (int n = 0; from + n * step_ms <= to; ++n) {
    const double now = from + n * step_ms;
    text += fmt::format("\n{:.4f}", now);
    for (const auto& [signal, wave] : channels) text += fmt::format(",{:.4f}", wave(now));
  }
  return text + "\n";
}

Report Scope::check(std::string_view model, const Options& options) const {
  return check_text(csv(), model, options);
}

Wave rise(double at, double volts, double length_ms) {
  return [=](double now) { return volts * std::clamp((now - at) / length_ms, 0.0, 1.0); };
}

Scope legal_power_on() {
  return {{{kVdd, rise(0, 12, 10)},
           {kVideo, rise(100, 3.3)},
           {kVbl, rise(50, 24, 40)},
           {kBlon, rise(1000, 3.3)}}};
}

Capture legal_innolux_cycles() {
  Capture capture;
  capture.high(kLockn, 0);
  for (const double on : {100, 2360}) {
    capture.high(kVdd, on, on + 1250).high(kVideo, on + 30, on + 1230);
    capture.low(kLockn, on + 35, on + 1230).high(kBlon, on + 545, on + 1020);
    capture.high(kVbl, on + 105, on + 1330).pwm(on + 235, on + 1021, 160, 40);
  }
  return capture.end(3800);
}

Report check_text(const std::string& text, std::string_view model, const Options& options) {
  std::istringstream stream(text);
  return check_stream(stream, "capture", model, options);
}

std::string error_from(const std::string& text, const Options& options) {
  try {
    check_text(text, kS500, options);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

Ids warnings_of(const Report& report) {
  Ids ids;
  for (const Warning& warning : report.warnings) ids.push_back(warning.id);
  return ids;
}

double measured(const Report& report, std::string_view id) {
  const std::optional<Measurement>& worst = report.rule(id).worst;
  return worst ? worst->value : NAN;
}

double power_to_video(const std::string& text, const Options& options) {
  return measured(check_text(text, kS500, options), "power-to-video");
}

}  // namespace vbyone::trace
