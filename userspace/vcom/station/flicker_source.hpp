// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "vcom/instrument/analyser.hpp"
#include "vcom/instrument/meter.hpp"
#include "vcom/instrument/sensor.hpp"
#include "vcom/station/flicker_screen.hpp"

namespace vbyone::station {

inline constexpr double kCommandTimeoutSeconds = 10;
// A CA-410 may take 30 s over a reading.
inline constexpr double kAnalyserTimeoutSeconds = 40;

// What the user said of the instrument. Exactly one of the first four names it.
struct Instrument {
  std::string command;
  std::string ca410_port;
  std::string ca310_port;
  instrument::SensorSettings sensor;
  std::optional<double> timeout_seconds;
  std::chrono::milliseconds settle{100};  // assumed
};

// Where an automatic run gets its readings: an instrument, or in a dry run an imagined cell.
class FlickerSource {
 public:
  // Checks the options, and finds a sensor.
  FlickerSource(const Instrument& given, bool is_dry_run);

  // For the record.
  const std::string& method() const { return method_; }
  // Empty if only a reading will tell.
  std::string unit() const { return method_ == "sensor" ? "%" : ""; }

  // Before each cell has power. A meter on a serial port must answer.
  void connect();
  // Powers the cell, and returns once there is light.
  void light(FlickerScreen& screen);
  // Gives the instrument the frame rate. A sensor measures the light that is not the screen's, and
  // leaves on screen the pattern that flickers most, unless one was chosen.
  void prepare(FlickerScreen& screen, vcom::Session& session);
  // Makes the code live, and reads the flicker.
  instrument::Quantity read(vcom::Session& session, int code);

 private:
  double sense();
  double try_pattern(FlickerScreen& screen, const pattern::Pattern& pattern);
  bool show_strongest_pattern(FlickerScreen& screen);

  std::string method_;
  std::chrono::milliseconds settle_;
  std::optional<instrument::Meter> meter_;
  std::optional<instrument::Analyser> analyser_;
  std::optional<instrument::Sensor> sensor_;
  std::chrono::steady_clock::time_point lit_at_;
  double frame_hz_ = 0;
  double dark_mean_ = 0;
};

}  // namespace vbyone::station
