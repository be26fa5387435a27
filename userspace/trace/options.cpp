// SPDX-License-Identifier: GPL-2.0-only
#include "trace/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "support/error.hpp"
#include "support/text.hpp"
#include "trace/quantity.hpp"

namespace vbyone::trace {
namespace {

// With only one voltage given, a signal falls at this part of it, so that noise makes no edges.
constexpr double kHysteresis = 0.9;

[[noreturn]] void refuse(std::string_view option, std::string_view form, std::string_view text) {
  throw UsageError(fmt::format("{} takes {}, not '{}'", option, form, printable(text)));
}

std::vector<std::string_view> split_at_commas(std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t end = std::min(text.find(',', at), text.size());
    parts.push_back(trim(text.substr(at, end - at)));
    at = end + 1;
  }
  return parts;
}

// A comma parts two pairs only if each has its '=': it may be a decimal mark, or part of a name.
std::vector<std::pair<std::string_view, std::string_view>> split_pairs(std::string_view option,
                                                                       std::string_view form,
                                                                       std::string_view text) {
  std::vector<std::string_view> parts = split_at_commas(text);
  if (std::count(text.begin(), text.end(), '=') < 2) parts = {text};
  std::vector<std::pair<std::string_view, std::string_view>> pairs;
  for (const std::string_view part : parts) {
    if (std::count(part.begin(), part.end(), '=') != 1) refuse(option, form, part);
    const std::size_t equals = part.find('=');
    pairs.emplace_back(trim(part.substr(0, equals)), trim(part.substr(equals + 1)));
  }
  return pairs;
}

Signal signal_called(std::string_view option, std::string_view name) {
  const std::optional<Signal> signal = find_signal(name);
  if (!signal) {
    throw UsageError(fmt::format("{}: no signal is called '{}'; use one of {}", option,
                                 printable(name), signal_names(kAllSignals)));
  }
  return *signal;
}

Threshold parse_threshold(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::optional<double> high =
      parse_volts(colon == text.npos ? text : text.substr(colon + 1));
  const std::optional<double> low =
      colon == text.npos ? high.value_or(0) * kHysteresis : parse_volts(text.substr(0, colon));
  if (!low || !high || *low >= *high) {
    refuse("--threshold", "volts above 0, or LOW:HIGH, as in 1.5 or pwm=0.8:2", text);
  }
  return {*low, *high};
}

// As on a probe: 10, 10x or x10.
double parse_scale(std::string_view text) {
  std::string_view number = text;
  if (number.starts_with('x') || number.starts_with('X')) {
    number.remove_prefix(1);
  } else if (number.ends_with('x') || number.ends_with('X')) {
    number.remove_suffix(1);
  }
  const std::optional<double> factor = parse_number(number);
  if (!factor || *factor < 1e-6 || *factor > 1e6) {
    refuse("--scale", "a factor from 0.000001 to 1000000, as in vdd=10", text);
  }
  return *factor;
}

}  // namespace

void add_mappings(Options& options, std::string_view text) {
  for (auto [name, channel] : split_pairs("--map", "SIGNAL=CHANNEL, as in vdd=D0", text)) {
    // sigrok-cli has them the other way round.
    if (!find_signal(name) && find_signal(channel)) std::swap(name, channel);
    const Signal signal = signal_called("--map", name);
    if (!options.channels.emplace(signal, channel).second) {
      throw UsageError(fmt::format("--map names {} twice; give it once", signal_name(signal)));
    }
  }
}

void add_inversions(Options& options, std::string_view text) {
  for (const std::string_view name : split_at_commas(text)) {
    options.inverted |= bit(signal_called("--invert", name));
  }
}

void add_thresholds(Options& options, std::string_view text) {
  if (text.find('=') == text.npos) {
    options.common_threshold = parse_threshold(text);
    return;
  }
  for (const auto& [name, volts] : split_pairs("--threshold", "SIGNAL=VOLTS, as in vdd=6", text)) {
    options.thresholds[signal_called("--threshold", name)] = parse_threshold(volts);
  }
}

void add_scales(Options& options, std::string_view text) {
  if (text.find('=') == text.npos) {
    options.common_scale = parse_scale(text);
    return;
  }
  for (const auto& [name, factor] : split_pairs("--scale", "SIGNAL=FACTOR, as in vdd=10", text)) {
    options.scales[signal_called("--scale", name)] = parse_scale(factor);
  }
}

void add_limits(Options& options, std::string_view text) {
  constexpr std::string_view kForm = "RULE=NUMBER with no unit, as in off-on=1500";
  for (const auto& [id, number] : split_pairs("--limit", kForm, text)) {
    // No decimal comma: 1,500 could mean either.
    const std::optional<double> value = parse_number(number);
    if (!value) refuse("--limit", kForm, text);
    options.limits[std::string(id)] = *value;
  }
}

void set_sample_rate(Options& options, std::string_view text) {
  options.sample_rate_hz = text.find(',') == text.npos ? parse_sample_rate(text) : std::nullopt;
  if (!options.sample_rate_hz) refuse("--sample-rate", "a rate of 1 Hz or more, as in 24MHz", text);
}

}  // namespace vbyone::trace
