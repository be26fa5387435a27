// SPDX-License-Identifier: GPL-2.0-only
#include "cli/flicker_source.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "display/connector.hpp"

namespace vbyone::cli {
namespace {

// No pattern flickers at the optimum, and it cannot be near both of these.
constexpr std::array kPatternTrialCodes{32, 96};
// A pattern for the wrong inversion scheme balances out, so the right one stands far above it.
constexpr double kClearPatternLead = 10;
// The patterns with more light come first and give steadier readings, so they win a close call.
constexpr double kLaterPatternMargin = 1.1;
constexpr double kImaginedOptimum = 70;

// The rate of the mode that another program has set.
double foreign_frame_hz(const DisplayOptions& options, const std::optional<std::string>& panel) {
  if (options.settings.refresh_hz) return *options.settings.refresh_hz;
  if (panel || !options.connector.empty()) {
    const std::string name =
        options.find_target(options.connector.empty() ? panel.value_or("") : "").connector;
    if (const auto hz = display::current_refresh_hz(name)) return *hz;
  }
  throw Error("the sensor needs the frame rate of the picture on screen; give --refresh");
}

}  // namespace

std::vector<Option> FlickerSource::after(std::vector<Option> own) {
  own.insert(
      own.end(),
      {text_option("--meter", "COMMAND", command_, "A shell command that prints the flicker"),
       number_option("--meter-timeout", "S", timeout_seconds_, 0.1, 3600,
                     fmt::format("Time allowed for one reading (default: {:g})", timeout_seconds_)),
       text_option("--sensor", "IIO_DEVICE", sensor_settings_.device, "An ADC with a photodiode"),
       text_option("--sensor-channel", "ID", sensor_settings_.channel,
                   "Its channel, such as voltage0, if it has several"),
       number_option("--sample-rate", "HZ", sensor_settings_.sample_hz, station::kMinSampleHz,
                     station::kMaxSampleHz, "Its rate, if it reports none or a wrong one"),
       integer_option("--settle", "MS", settle_ms_, 0, 60'000,
                      fmt::format("Wait before each reading (assumed: {})", settle_ms_))});
  return own;
}

void FlickerSource::open(bool is_dry_run) {
  if (command_.empty() == sensor_settings_.device.empty()) {
    throw UsageError("give one of --meter COMMAND and --sensor IIO_DEVICE");
  }
  if (!command_.empty() && (!sensor_settings_.channel.empty() || sensor_settings_.sample_hz)) {
    throw UsageError("--sensor-channel and --sample-rate go with --sensor, not with --meter");
  }
  if (is_dry_run) return;
  if (!command_.empty()) {
    meter_.emplace(command_, std::chrono::milliseconds(std::lround(1000 * timeout_seconds_)));
  } else {
    sensor_.emplace(sensor_settings_);
  }
}

station::Light FlickerSource::settled_light() {
  interruptible_sleep(std::chrono::milliseconds(settle_ms_));
  return sensor_->read(frame_hz_);
}

// Returns whether it won clearly.
bool FlickerSource::show_strongest_pattern(FlickerDisplay& display) {
  const pattern::Pattern* strongest = &pattern::flicker_patterns().front();
  double most = 0;
  std::vector<double> all;
  for (const pattern::Pattern& candidate : pattern::flicker_patterns()) {
    display.show(candidate);
    const double flicker = all.emplace_back(station::flicker_percent(settled_light(), dark_mean_));
    fmt::print(stderr, "  {:22}{:8.3f} %\n", candidate.name, flicker);
    if (flicker > most * kLaterPatternMargin) {
      most = flicker;
      strongest = &candidate;
    }
  }
  display.show(*strongest);
  std::ranges::sort(all);
  return most > kClearPatternLead * all[all.size() / 4];
}

void FlickerSource::prepare(FlickerDisplay& display, const FlickerDisplay::Options& options,
                            const std::optional<std::string>& panel, vcom::Session& session) {
  if (!sensor_) return;
  if (display.shown() == nullptr) {
    frame_hz_ = foreign_frame_hz(options.display, panel);
    return;
  }
  frame_hz_ = display.refresh_hz();
  display.show(pattern::find_pattern("black"));
  dark_mean_ = settled_light().mean;
  if (options.chosen != nullptr) return display.show(*options.chosen);

  for (const int code : kPatternTrialCodes) {
    fmt::print(stderr, "Trying the patterns at code {}:\n", code);
    session.set(code);
    if (show_strongest_pattern(display)) return;
  }
}

station::Quantity FlickerSource::read(vcom::Session& session, int code) {
  session.set(code);
  station::Quantity flicker{1 + std::abs(code - kImaginedOptimum), ""};
  if (sensor_) {
    flicker = {station::flicker_percent(settled_light(), dark_mean_), "%"};
  } else if (meter_) {
    interruptible_sleep(std::chrono::milliseconds(settle_ms_));
    flicker = meter_->read(code);
  }
  if (session.read() != code) {
    throw Error(fmt::format(
        "the code changed from {} to {} during a reading: the panel lost power, or another program "
        "wrote to it. Try again",
        code, session.live_code()));
  }
  return flicker;
}

}  // namespace vbyone::cli
