// SPDX-License-Identifier: GPL-2.0-only
#include "harness/recording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <ostream>
#include <stdexcept>
#include <utility>

#include "harness/files.hpp"

namespace vbyone::test {
namespace {

Ms to_ms(std::int64_t ns) { return static_cast<Ms>(ns) / 1e6; }

std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), taken.size() + 1));
  return taken;
}

std::int64_t take_number(std::string_view& text) {
  const std::string_view word = take_until(text, ' ');
  std::int64_t number = 0;
  if (std::from_chars(word.begin(), word.end(), number).ec != std::errc()) {
    throw std::runtime_error(fmt::format("'{}' in the recording is not a number", word));
  }
  return number;
}

}  // namespace

Recording::Recording(std::string_view log, int slot) {
  while (!log.empty()) parse(take_until(log, '\n'), slot);
  if (changes_.empty() || end_ == 0) throw std::runtime_error("the recording is not complete");
  // A latched PWM setting is logged ahead of its time.
  std::ranges::stable_sort(changes_, {}, &Change::time);
  std::erase_if(changes_, [this](const Change& change) { return change.time > end_; });
  start_ = changes_.front().time;
}

// "TIME SLOT WIRE PERIOD HIGH", "TIME SLOT i2c TEXT" or "TIME SLOT end".
void Recording::parse(std::string_view line, int slot) {
  const Ns time = take_number(line);
  const bool ours = take_number(line) == slot;
  const std::string_view what = take_until(line, ' ');
  if (what == "end") end_ = time;
  if (what == "end" || !ours) return;
  if (what == "i2c") {
    transfers_.push_back({to_ms(time), std::string(line)});
    return;
  }
  const auto* name = std::ranges::find(kWireNames, what);
  if (name == kWireNames.end()) throw std::runtime_error(fmt::format("no wire is '{}'", what));
  const auto wire = static_cast<Wire>(name - kWireNames.begin());
  const Ns period = take_number(line);
  const Change change{time, wire, period, take_number(line)};
  if (wire == Wire::kPwm) {
    // Of two settings that are latched at one instant, the first never reaches the pin.
    const auto last = std::ranges::find(changes_.rbegin(), changes_.rend(), wire, &Change::wire);
    if (last != changes_.rend() && last->time == time) changes_.erase(std::next(last).base());
  }
  changes_.push_back(change);
}

Ms Recording::start() const { return to_ms(start_); }
Ms Recording::end() const { return to_ms(end_); }

namespace {

// SCL idles high, so only its pulses count as activity.
template <typename Change>
bool active(const Change& change) {
  return change.wire == Wire::kScl ? change.period != 0 : change.high != 0;
}

}  // namespace

bool Recording::level(Wire wire, Ms time) const {
  bool high = false;
  for (const Change& change : changes_) {
    if (change.wire == wire && to_ms(change.time) <= time) high = active(change);
  }
  return high;
}

std::vector<Edge> Recording::edges(Ms since) const {
  std::vector<Edge> found;
  std::array<bool, kWireNames.size()> levels{};
  for (const Change& change : changes_) {
    const bool high = active(change);
    const bool moved = std::exchange(levels[static_cast<int>(change.wire)], high) != high;
    if (moved && change.time > start_ && to_ms(change.time) >= since) {
      found.push_back({to_ms(change.time), change.wire, high});
    }
  }
  return found;
}

std::vector<Edge> Recording::edges(Wire wire, Ms since) const {
  std::vector<Edge> found = edges(since);
  std::erase_if(found, [wire](const Edge& edge) { return edge.wire != wire; });
  return found;
}

std::vector<Ms> Recording::times(Wire wire, bool high, Ms since) const {
  std::vector<Ms> found;
  for (const Edge& edge : edges(wire, since)) {
    if (edge.high == high) found.push_back(edge.time);
  }
  return found;
}

Ms Recording::first(Wire wire, bool high, Ms since) const {
  const std::vector<Ms> found = times(wire, high, since);
  if (found.empty()) {
    throw std::runtime_error(fmt::format("{} never {} after {:.3f} ms", name_of(wire),
                                         high ? "rose" : "fell", std::max(since, start())));
  }
  return found.front();
}

std::string Recording::order(std::initializer_list<Wire> wires, Ms since) const {
  std::string text;
  for (const Edge& edge : edges(since)) {
    if (std::ranges::count(wires, edge.wire) == 0) continue;
    text +=
        fmt::format("{}{}{}", text.empty() ? "" : " ", name_of(edge.wire), edge.high ? '+' : '-');
  }
  return text;
}

std::vector<PwmSetting> Recording::pwm_settings(Ms since) const {
  std::vector<PwmSetting> found;
  for (const Change& change : changes_) {
    if (change.wire != Wire::kPwm || to_ms(change.time) < since) continue;
    const auto period = static_cast<double>(change.period);
    const auto high = static_cast<double>(change.high);
    found.push_back(change.period == 0
                        ? PwmSetting{to_ms(change.time), 0, high}
                        : PwmSetting{to_ms(change.time), 1e9 / period, high / period});
  }
  return found;
}

std::vector<Transfer> Recording::transfers(Ms since) const {
  std::vector<Transfer> found = transfers_;
  std::erase_if(found, [since](const Transfer& transfer) { return transfer.time < since; });
  return found;
}

void Recording::write_vcd(std::ostream& stream, const std::vector<Wire>& wires) const {
  constexpr Ns kNever = std::numeric_limits<Ns>::max();
  struct Track {
    Change change{};
    Ns next_edge = kNever;
    char shown = 'x';
  };
  const auto code = [](std::size_t index) { return static_cast<char>('a' + index); };

  std::string text = "$comment exact edges $end\n$timescale 1ns $end\n$scope module panel $end\n";
  for (std::size_t i = 0; i < wires.size(); ++i) {
    text += fmt::format("$var wire 1 {} {} $end\n", code(i), name_of(wires[i]));
  }
  text += "$upscope $end\n$enddefinitions $end\n";

  std::vector<Track> tracks(wires.size());
  auto next = changes_.begin();
  for (Ns time = start_; time <= end_;) {
    for (; next != changes_.end() && next->time == time; ++next) {
      const auto wire = std::ranges::find(wires, next->wire);
      if (wire == wires.end()) continue;
      Track& track = tracks[wire - wires.begin()];
      track.change = *next;
      track.next_edge = time;
    }
    Ns following = next == changes_.end() ? kNever : next->time;
    text += '#' + std::to_string(time - start_) + '\n';
    for (std::size_t i = 0; i < tracks.size(); ++i) {
      Track& track = tracks[i];
      if (track.next_edge == time) {
        const auto& [since, wire, period, high] = track.change;
        const Ns phase = period == 0 ? 0 : (time - since) % period;
        const char level = phase < high ? '1' : '0';
        track.next_edge = period == 0 ? kNever : time - phase + (phase < high ? high : period);
        if (std::exchange(track.shown, level) != level) text += {level, code(i), '\n'};
      }
      following = std::min(following, track.next_edge);
    }
    time = time == end_ ? kNever : std::min(following, end_);
  }
  stream << text;
}

Recording read_recording(int slot) {
  return {read_file(fmt::format("{}/events", kBoardFolder)), slot};
}

}  // namespace vbyone::test
