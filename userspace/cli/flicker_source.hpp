// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cli/flicker_display.hpp"
#include "vcom/chip/session.hpp"
#include "vcom/station/meter.hpp"
#include "vcom/station/sensor.hpp"

namespace vbyone::cli {

// Where `vcom auto` gets its readings: a meter, a sensor, or in a dry run an imagined cell.
class FlickerSource {
 public:
  // The command's own options, then those of the instruments.
  std::vector<Option> after(std::vector<Option> own);

  // Checks the options, and finds the sensor.
  void open(bool is_dry_run);
  std::string method() const { return command_.empty() ? "sensor" : "meter"; }

  // With a sensor, finds the frame rate, measures the light that is not the screen's, and leaves
  // on screen the pattern that flickers most, unless one was chosen.
  void prepare(FlickerDisplay& display, const FlickerDisplay::Options& options,
               const std::optional<std::string>& panel, vcom::Session& session);

  // Makes the code live, and reads the flicker.
  station::Quantity read(vcom::Session& session, int code);

 private:
  station::Light settled_light();
  bool show_strongest_pattern(FlickerDisplay& display);

  std::string command_;
  double timeout_seconds_ = 10;
  station::SensorSettings sensor_settings_;
  int settle_ms_ = 100;  // assumed

  std::optional<station::Meter> meter_;
  std::optional<station::Sensor> sensor_;
  double frame_hz_ = 0;
  double dark_mean_ = 0;
};

}  // namespace vbyone::cli
