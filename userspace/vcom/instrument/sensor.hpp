// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "vcom/instrument/adc.hpp"
#include "vcom/instrument/light.hpp"

namespace vbyone::instrument {

inline constexpr double kMinSampleHz = 1000;
inline constexpr double kMaxSampleHz = 1e6;

struct SensorSettings {
  std::string device;               // an IIO id, name or label
  std::string channel;              // may be empty if the device has only one
  std::optional<double> sample_hz;  // in place of what the device reports
};

// A photodiode on a buffered channel of an IIO ADC. Failures throw Error.
class Sensor {
 public:
  explicit Sensor(const SensorSettings& settings);

  // Takes fresh samples. The result is in ADC counts, after the channel's offset.
  Light read(double frame_hz);
  // Quicker, for a screen that does not flicker.
  double read_mean(double frame_hz);

 private:
  Light read(double frame_hz, std::size_t count, bool checks_pace);
  void check_pace(double expected_ms, double taken_ms);

  std::unique_ptr<iio_context, void (*)(iio_context*)> context_;
  iio_device* device_;
  iio_channel* channel_;
  double sample_hz_;
  bool has_warned_of_pace_ = false;
};

}  // namespace vbyone::instrument
