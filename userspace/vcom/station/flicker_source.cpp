// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/station/flicker_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace vbyone::station {
namespace {

// No pattern flickers at the optimum, and it cannot be near both of these.
constexpr std::array kPatternTrialCodes{32, 96};
// A pattern for the wrong inversion scheme balances out, so the right one stands far above it.
constexpr double kClearPatternLead = 10;
// The patterns with more light come first and give steadier readings, so they win a close call.
constexpr double kLaterPatternMargin = 1.1;
constexpr double kImaginedOptimum = 70;

std::string method_of(const Instrument& given) {
  std::vector<std::string> methods;
  if (!given.command.empty()) methods.emplace_back("meter");
  if (!given.ca410_port.empty()) methods.emplace_back("ca410");
  if (!given.ca310_port.empty()) methods.emplace_back("ca310");
  if (!given.sensor.device.empty()) methods.emplace_back("sensor");
  if (methods.size() != 1) {
    throw UsageError(
        "give one of --meter COMMAND, --ca410 PORT, --ca310 PORT and --sensor IIO_DEVICE");
  }
  if (methods[0] != "sensor" && (!given.sensor.channel.empty() || given.sensor.sample_hz)) {
    throw UsageError("--sensor-channel and --sample-rate go with --sensor, not with --" +
                     methods[0]);
  }
  return methods[0];
}

}  // namespace

FlickerSource::FlickerSource(const Instrument& given, bool is_dry_run)
    : method_(method_of(given)), settle_(given.settle) {
  if (is_dry_run) return;
  const auto timeout = [&](double usual_seconds) {
    return std::chrono::milliseconds(
        std::lround(1000 * given.timeout_seconds.value_or(usual_seconds)));
  };
  using instrument::AnalyserModel;
  if (!given.command.empty()) {
    meter_.emplace(given.command, timeout(kCommandTimeoutSeconds));
  } else if (!given.ca410_port.empty()) {
    analyser_.emplace(AnalyserModel::kCa410, given.ca410_port, timeout(kAnalyserTimeoutSeconds));
  } else if (!given.ca310_port.empty()) {
    analyser_.emplace(AnalyserModel::kCa310, given.ca310_port, timeout(kAnalyserTimeoutSeconds));
  } else {
    sensor_.emplace(given.sensor);
  }
}

void FlickerSource::connect() {
  if (analyser_) analyser_->connect();
}

void FlickerSource::light(FlickerScreen& screen) {
  screen.light(sensor_ ? pattern::find_pattern("black") : screen.chosen_or_default());
  lit_at_ = std::chrono::steady_clock::now();
}

double FlickerSource::sense() {
  interruptible_sleep(settle_);
  return instrument::flicker_percent(sensor_->read(frame_hz_), dark_mean_);
}

double FlickerSource::try_pattern(FlickerScreen& screen, const pattern::Pattern& pattern) {
  screen.show(pattern);
  const double flicker = sense();
  fmt::print(stderr, "  {:28}{:8.3f} %\n", pattern.name, flicker);
  return flicker;
}

// Returns whether it won clearly.
bool FlickerSource::show_strongest_pattern(FlickerScreen& screen) {
  const pattern::Pattern* strongest = &pattern::flicker_patterns().front();
  double most = 0;
  std::vector<double> all;
  bool is_clear = false;
  for (const auto group : {pattern::usual_flicker_patterns(), pattern::rare_flicker_patterns()}) {
    for (const pattern::Pattern& candidate : group) {
      if (all.emplace_back(try_pattern(screen, candidate)) <= most * kLaterPatternMargin) continue;
      most = all.back();
      strongest = &candidate;
    }
    std::ranges::sort(all);
    is_clear = most > kClearPatternLead * all[all.size() / 2];
    if (is_clear) break;
  }
  if (try_pattern(screen, pattern::green_form(*strongest)) <= most * kLaterPatternMargin) {
    screen.show(*strongest);
  }
  return is_clear;
}

void FlickerSource::prepare(FlickerScreen& screen, vcom::Session& session) {
  if (analyser_) analyser_->start_flicker(analyser_->needs_frame_rate() ? screen.frame_hz() : 0);
  if (!sensor_) return;
  frame_hz_ = screen.frame_hz();
  if (!screen.is_ours()) return;

  // The black screen has been settling while the chip was reset.
  interruptible_sleep(std::chrono::ceil<std::chrono::milliseconds>(
      lit_at_ + settle_ - std::chrono::steady_clock::now()));
  dark_mean_ = sensor_->read_mean(frame_hz_);
  if (screen.chosen() != nullptr) return screen.show(*screen.chosen());

  for (const int code : kPatternTrialCodes) {
    fmt::print(stderr, "Trying the patterns at code {}:\n", code);
    session.set(code);
    if (show_strongest_pattern(screen)) return;
  }
}

instrument::Quantity FlickerSource::read(vcom::Session& session, int code) {
  session.set(code);
  // A dry run has no instrument, and keeps this imagined reading.
  instrument::Quantity flicker{1 + std::abs(code - kImaginedOptimum), ""};
  if (meter_ || analyser_) interruptible_sleep(settle_);
  if (meter_) flicker = meter_->read(code);
  if (analyser_) flicker = analyser_->read();
  if (sensor_) flicker = {sense(), unit()};
  if (session.read() != code) {
    throw Error(fmt::format(
        "the code changed from {} to {} during a reading: the panel lost power, or another program "
        "wrote to it. Try again",
        code, session.live_code()));
  }
  return flicker;
}

}  // namespace vbyone::station
