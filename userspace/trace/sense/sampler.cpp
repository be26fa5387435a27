// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sense/sampler.hpp"

#include <bit>
#include <utility>

namespace vbyone::trace {
namespace {

constexpr std::size_t kRowsPreviewed = 1024;

Signal take_first(SignalSet& signals) {
  const auto signal = static_cast<Signal>(std::countr_zero(signals));
  signals &= signals - 1;
  return signal;
}

}  // namespace

void Sampler::begin(const PerSignal<std::string>& files) {
  files_ = files;
  SignalSet captured = 0;
  for (const Signal signal : kSignals) {
    if (files[signal].empty()) continue;
    captured |= bit(signal);
    from_one_file_ = from_one_file_ && files[signal] == files[std::countr_zero(captured)];
  }
  judge_.begin(captured, from_one_file_);
}

void Sampler::set_clock(SignalSet signals, const Clock& clock) {
  for (SignalSet rest = signals; rest != 0;) clocks_[take_first(rest)] = clock;
  judge_.set_clock(signals, clock);
}

void Sampler::move_to(Time time) {
  if (std::exchange(has_row_, true) && time != row_.time) end_row();
  row_.time = time;
}

void Sampler::set_level(Signal signal, Level level) {
  row_.levels_set |= bit(signal);
  row_.volts_set &= ~bit(signal);
  row_.levels[signal] = level;
}

void Sampler::set_volts(Signal signal, double volts) {
  row_.volts_set |= bit(signal);
  row_.levels_set &= ~bit(signal);
  row_.volts[signal] = volts;
}

void Sampler::end_row() {
  if (!previewing_) {
    take(row_);
  } else {
    preview_.push_back(row_);
    if (preview_.size() == kRowsPreviewed) end_preview();
  }
  row_.levels_set = row_.volts_set = 0;
}

void Sampler::end_preview() {
  previewing_ = false;
  for (const Row& row : preview_) {
    for (SignalSet rest = row.volts_set; rest != 0;) {
      const Signal signal = take_first(rest);
      channel(signal).preview(row.volts[signal]);
    }
  }
  for (const Row& row : std::exchange(preview_, {})) take(row);
}

AnalogueChannel& Sampler::channel(Signal signal) {
  std::unique_ptr<AnalogueChannel>& channel = channels_[signal];
  if (!channel) {
    channel = std::make_unique<AnalogueChannel>(judge_.board(), signal, options_);
    if (channel->is_on_rail()) judge_.see_rail(signal);
  }
  return *channel;
}

void Sampler::take(const Row& row) {
  for (SignalSet rest = row.levels_set; rest != 0;) {
    const Signal signal = take_first(rest);
    if (has(analogue_, signal)) {
      if (const std::optional<Edge> edge = channels_[signal]->settle()) pass_on(signal, *edge);
      analogue_ &= ~bit(signal);
    } else if (levels_[signal] == row.levels[signal]) {
      continue;
    }
    levels_[signal] = row.levels[signal];
    level_since_[signal] = row.time;
    pass_on(signal, {{row.time}, row.levels[signal]});
  }
  // The supplies come last, since whether they are in use depends on the others.
  for (SignalSet rest : {row.volts_set & ~kSupplies, row.volts_set & kSupplies}) {
    while (rest != 0) {
      const Signal signal = take_first(rest);
      take_volts(signal, row.time, row.volts[signal]);
    }
  }
  last_time_ = row.time;

  if ((analogue_ & kSupplies) == 0) {
    queue_.advance(row.time, nullptr);
    return;
  }
  PerSignal<std::optional<Time>> unsure;
  bool any_unsure = false;
  for (SignalSet rest = analogue_ & kSupplies; rest != 0;) {
    const Signal signal = take_first(rest);
    // If too much waits for it, its edge is judged late, and with the delay as its doubt.
    if (!queue_.is_full()) unsure[signal] = channels_[signal]->pending();
    any_unsure = any_unsure || unsure[signal];
  }
  queue_.advance(row.time, any_unsure ? &unsure : nullptr);
}

void Sampler::take_volts(Signal signal, Time time, double volts) {
  AnalogueChannel& probe = channel(signal);
  const Clock& clock = clocks_[signal];
  // A column with no unit reads as a logic low for as long as it is exactly 0.
  if (!has(analogue_, signal) && levels_[signal] == kLow) {
    probe.add(level_since_[signal], clock, 0, false);
    if (last_time_ > level_since_[signal]) probe.add(last_time_, clock, 0, false);
  }
  analogue_ |= bit(signal);
  levels_[signal] = kUnknown;
  const bool in_use = (signal == kVdd && (is_on(kVideo) || is_on(kBlon))) ||
                      (signal == kVbl && (is_on(kPwm) || is_on(kBlon)));
  if (const std::optional<Edge> edge = probe.add(time, clock, volts, in_use))
    pass_on(signal, *edge);
}

bool Sampler::is_on(Signal signal) const {
  const Level on = has(options_.inverted, signal) ? kLow : kHigh;
  return has(analogue_, signal) ? channels_[signal]->is_clearly(on) : levels_[signal] == on;
}

void Sampler::pass_on(Signal signal, Edge edge) {
  if (has(options_.inverted, signal)) edge.level = inverse(edge.level);
  if (!from_one_file_) edge.at.early = std::max(edge.at.early, clocks_[signal].resolution);
  queue_.add(signal, edge);
}

Report Sampler::finish() {
  end_row();
  if (previewing_) end_preview();
  for (SignalSet rest = analogue_; rest != 0;) {
    const Signal signal = take_first(rest);
    if (const std::optional<Edge> edge = channels_[signal]->settle()) pass_on(signal, *edge);
  }
  queue_.finish(row_.time);
  judge_.finish();

  SignalSet voltages = 0;
  for (const Signal signal : kSignals) {
    if (!channels_[signal]) continue;
    channels_[signal]->finish(files_[signal]);
    if (channels_[signal]->is_at_connector()) voltages |= bit(signal);
  }
  Report report = judge_.report(voltages);
  report.edges = queue_.edges();
  return report;
}

}  // namespace vbyone::trace
