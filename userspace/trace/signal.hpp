// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace vbyone::trace {

// Nanoseconds on the capture's own clock. An oscilloscope's times start below zero.
using Time = std::int64_t;
inline constexpr Time kMicrosecond = 1'000;
inline constexpr Time kMillisecond = 1'000'000;
inline constexpr Time kSecond = 1'000 * kMillisecond;
// Readers refuse times past this, about 126 years, so that no sum of two can overflow.
inline constexpr Time kLatestTime = 4'000'000'000 * kSecond;

constexpr double to_us(Time time) { return static_cast<double>(time) / 1000; }
constexpr double to_ms(Time time) { return static_cast<double>(time) / kMillisecond; }
constexpr double to_seconds(Time time) { return static_cast<double>(time) / kSecond; }

enum Signal : std::uint8_t { kVdd, kVideo, kLockn, kVbl, kPwm, kBlon, kLd, kWp, kScl };
inline constexpr std::array kSignals = {kVdd, kVideo, kLockn, kVbl, kPwm, kBlon, kLd, kWp, kScl};

template <typename Value>
using PerSignal = std::array<Value, kSignals.size()>;

using SignalSet = unsigned;
constexpr SignalSet bit(Signal signal) { return 1U << signal; }
inline constexpr SignalSet kAllSignals = (1U << kSignals.size()) - 1;

inline constexpr SignalSet kSupplies = bit(kVdd) | bit(kVbl);
inline constexpr SignalSet kPulsed = bit(kPwm) | bit(kScl);
// The inputs of the panel itself, as against those of its converter.
inline constexpr SignalSet kPanelInputs = bit(kLd) | bit(kWp) | bit(kScl);
constexpr bool has(SignalSet signals, Signal signal) { return (signals & bit(signal)) != 0; }

enum Level : std::uint8_t { kUnknown, kLow, kHigh };
using Levels = PerSignal<Level>;

constexpr Level to_level(bool high) { return high ? kHigh : kLow; }
constexpr Level inverse(Level level) { return level == kUnknown ? level : to_level(level == kLow); }

std::string_view signal_name(Signal signal);

// "vdd, video, lockn", with `last` before the last name.
std::string signal_names(SignalSet signals, std::string_view last = ", ");

// By our name or a datasheet's pin name, whatever the letter case and punctuation.
std::optional<Signal> find_signal(std::string_view name);

}  // namespace vbyone::trace
