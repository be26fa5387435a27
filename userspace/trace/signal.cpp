// SPDX-License-Identifier: GPL-2.0-only
#include "trace/signal.hpp"

#include <utility>

#include "support/text.hpp"

namespace vbyone::trace {
namespace {

constexpr PerSignal<std::string_view> kNames = {"vdd",  "video", "lockn", "vbl", "pwm",
                                                "blon", "ld",    "wp",    "scl"};

// Folded. LCOKN and VDDDB are how the P650QVF03.0's pin tables spell them.
constexpr std::pair<std::string_view, Signal> kPinNames[] = {
    {"vcc", kVdd},    {"vin", kVdd},  {"lcokn", kLockn}, {"vddb", kVbl},
    {"vdddb", kVbl},  {"pdim", kPwm}, {"epwm", kPwm},    {"vepwm", kPwm},
    {"vblon", kBlon}, {"ldc", kLd},   {"lden", kLd}};

}  // namespace

std::string_view signal_name(Signal signal) { return kNames[signal]; }

std::string signal_names(SignalSet signals, std::string_view last) {
  std::string names;
  for (const Signal signal : kSignals) {
    if (!has(signals, signal)) continue;
    signals &= ~bit(signal);
    if (!names.empty()) names += signals == 0 ? last : ", ";
    names += signal_name(signal);
  }
  return names;
}

std::optional<Signal> find_signal(std::string_view name) {
  const std::string folded = fold_name(name);
  for (const Signal signal : kSignals) {
    if (folded == kNames[signal]) return signal;
  }
  for (const auto& [pin, signal] : kPinNames) {
    if (folded == pin) return signal;
  }
  return std::nullopt;
}

}  // namespace vbyone::trace
