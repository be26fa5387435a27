// SPDX-License-Identifier: GPL-2.0-only
#include "instruments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>

namespace vbyone::trace::simulator {
namespace {

// Mostly those of the fault, as when an engineer is looking for it.
std::vector<Signal> choose_signals(const SimulatedBoard& board, Dice& dice, std::size_t most) {
  SignalSet chosen = 0;
  if (board.fault && dice.chance(0.9)) {
    const RuleInfo& info = all_rules()[board.fault->rule];
    chosen = info.needs_all | (info.needs_one & ~bit(kLockn));
  }
  most = std::min<std::size_t>(most, std::popcount(board.wired));
  chosen &= board.wired;
  while (static_cast<std::size_t>(std::popcount(chosen)) < most)
    chosen |= board.wired & bit(kSignals[dice.below(kSignals.size())]);
  std::vector<Signal> signals;
  std::copy_if(kSignals.begin(), kSignals.end(), std::back_inserter(signals),
               [&](Signal signal) { return has(chosen, signal); });
  return signals;
}

// All of it, the power-on, the power-off, or wherever a careless trigger fell.
void choose_window(const SimulatedBoard& board, Dice& dice, Recording& recording) {
  const double kind = dice.between(0, 1);
  recording.from = -dice.between(80, 300);
  recording.to = board.end;
  if (kind < 0.3) {
    recording.to = board.dark - 20;
  } else if (kind < 0.4) {
    recording.from = board.dark - dice.between(20, 200);
    recording.to = board.off + dice.between(20, 600);
  } else if (kind < 0.55) {
    recording.from = dice.between(-100, board.end - 100);
    recording.to = std::min(recording.from + dice.decades(20, 3000), board.end);
  }
}

struct Probe {
  Signal signal;
  double step = 0;
  double noise = 0;
  double gain = 1;
  std::size_t passed = 0;
};

Probe attach_probe(Signal signal, int bits, Dice& dice, Recording& recording) {
  const double volts_a_division = signal == kVbl   ? dice.one_of({5, 10})
                                  : signal == kVdd ? dice.one_of({2, 5})
                                                   : dice.one_of({1, 1, 2});
  const double screen = 10 * volts_a_division;
  Probe probe{signal, screen / std::ldexp(1, bits),
              screen / 256 * dice.decades(bits > 8 ? 0.05 : 0.2, bits > 8 ? 0.5 : 1.2)};
  probe.gain = 1 + dice.between(-0.004, 0.004);
  if (!dice.chance(0.03)) return probe;
  // The instrument is set up for what it shows, so its steps and noise scale too.
  const double factor = dice.one_of({0.1, 0.1, 10.0});
  probe.gain *= factor;
  probe.step *= factor;
  probe.noise *= factor;
  if (dice.chance(0.5)) {
    recording.options.scales[signal] = 1 / factor;
  } else {
    recording.has_wrong_probe = true;
  }
  recording.setup += fmt::format(", {} times {}", signal_name(signal), factor);
  return probe;
}

struct Change {
  std::int64_t sample;
  Signal signal;
  bool high;
};

// Behind a divider, the input flips to and fro while the ramp is within its noise.
std::vector<double> with_chatter(const std::vector<double>& edges, Dice& dice) {
  std::vector<double> seen;
  for (const double edge : edges) {
    const double width = dice.decades(0.002, 0.9);
    for (std::size_t n = 1 + 2 * dice.below(20); n > 0; --n)
      seen.push_back(edge + dice.between(-width / 2, width / 2));
    seen.insert(seen.end(), {edge, edge});
  }
  std::sort(seen.begin(), seen.end());
  return seen;
}

// Edges between the same two samples cancel.
void add_changes(std::vector<Change>& changes, const std::vector<double>& edges, Signal signal,
                 bool high, const Recording& recording, double period) {
  const std::size_t first = changes.size();
  changes.push_back({0, signal, high});
  for (const double edge : edges) {
    if (edge > recording.to) break;
    high = !high;
    const auto sample =
        static_cast<std::int64_t>(std::max(std::ceil((edge - recording.from) / period), 0.0));
    if (sample == 0) {
      changes[first].high = high;
    } else if (sample == changes.back().sample) {
      changes.pop_back();
    } else {
      changes.push_back({sample, signal, high});
    }
  }
}

}  // namespace

Recording record_with_oscilloscope(const SimulatedBoard& board, Dice& dice) {
  Recording recording;
  choose_window(board, dice, recording);
  const int points = dice.chance(0.04)
                         ? 200'000
                         : dice.one_of({600, 1000, 1200, 2000, 2500, 4000, 10'000, 14'000, 40'000});
  double period = (recording.to - recording.from) / points;
  if (dice.chance(0.7)) {
    const double decade = std::pow(10, std::floor(std::log10(period)));
    period = decade * (period > 5 * decade ? 5 : period > 2 * decade ? 2 : 1);
  }
  const int bits = dice.one_of({8, 8, 8, 10, 12});
  const int digits = dice.one_of({5, 7, 7, 9});
  recording.setup = fmt::format("oscilloscope, {} bits, {:g} ms a sample, times of {} digits", bits,
                                period, digits);

  std::vector<Probe> probes;
  std::string& file = recording.file = "Time (s)";
  for (const Signal signal : choose_signals(board, dice, dice.one_of({2, 4, 4}))) {
    probes.push_back(attach_probe(signal, bits, dice, recording));
    file += fmt::format(",{} (V)", signal_name(signal));
  }
  file += '\n';
  const auto count = static_cast<std::size_t>((recording.to - recording.from) / period);
  const std::size_t over_range = dice.chance(0.03) ? dice.below(count) : count;
  for (std::size_t n = 0; n < count; ++n) {
    const double time = recording.from + static_cast<double>(n) * period;
    fmt::format_to(std::back_inserter(file), "{:.{}e}", time / 1000, digits - 1);
    for (Probe& probe : probes) {
      const Waveform& wave = board.signals[probe.signal];
      while (probe.passed < wave.edges.size() && wave.edges[probe.passed] <= time) ++probe.passed;
      const double volts =
          probe.gain * wave.volts(time, probe.passed) + probe.noise * dice.gaussian();
      const bool is_over = n == over_range && &probe == &probes.front();
      file +=
          is_over
              ? ",inf"
              : "," +
                    std::to_string(std::lround(std::round(volts / probe.step) * probe.step * 1e4)) +
                    "e-4";
    }
    file += '\n';
  }
  return recording;
}

Recording record_with_analyser(const SimulatedBoard& board, Dice& dice) {
  Recording recording;
  choose_window(board, dice, recording);
  const double rate = dice.one_of({1e3, 1e4, 2e4, 1e5, 5e5, 1e6, 1e6, 4e6, 12e6, 24e6});
  const bool is_vcd = dice.chance(0.6);
  const bool chatters = dice.chance(0.3);
  recording.setup = fmt::format("analyser, {:g} S/s, {}{}", rate, is_vcd ? "VCD" : "CSV",
                                chatters ? ", dividers" : "");
  const std::vector<Signal> signals = choose_signals(board, dice, dice.one_of({3, 8, 8}));

  std::vector<Change> changes;
  std::string& file = recording.file;
  file =
      is_vcd
          ? fmt::format(
                "$comment Acquisition with 8/8 channels at {:.0f} Hz $end\n$timescale 1 ns $end\n",
                rate)
          : fmt::format("; Sample rate: {:.0f} Hz\nTime [s]", rate);
  for (const Signal signal : signals) {
    const Waveform& wave = board.signals[signal];
    add_changes(changes,
                chatters && has(kSupplies, signal) ? with_chatter(wave.edges, dice) : wave.edges,
                signal, wave.rests_high, recording, 1000 / rate);
    file += is_vcd ? fmt::format("$var wire 1 {:c} {} $end\n", 'a' + signal, signal_name(signal))
                   : fmt::format(",{}", signal_name(signal));
  }
  file += is_vcd ? "$enddefinitions $end\n" : "\n";
  std::stable_sort(changes.begin(), changes.end(),
                   [](const Change& a, const Change& b) { return a.sample < b.sample; });
  const auto end =
      static_cast<std::int64_t>(std::ceil((recording.to - recording.from) * rate / 1000)) + 1;

  PerSignal<bool> levels{};
  for (std::size_t n = 0; n <= changes.size(); ++n) {
    const bool is_end = n == changes.size();
    const std::int64_t sample = is_end ? end : changes[n].sample;
    const std::int64_t time = std::llround(static_cast<double>(sample) * 1e9 / rate);
    if (!is_end) levels[changes[n].signal] = changes[n].high;
    if (is_vcd) {
      file += is_end
                  ? fmt::format("#{}\n", time)
                  : fmt::format("#{} {:d}{:c}\n", time, changes[n].high, 'a' + changes[n].signal);
    } else if (n + 1 >= changes.size() || changes[n + 1].sample != sample) {
      file += fmt::format("{}.{:09}", time / kSecond, time % kSecond);
      for (const Signal signal : signals) file += levels[signal] ? ",1" : ",0";
      file += '\n';
    }
  }
  return recording;
}

}  // namespace vbyone::trace::simulator
