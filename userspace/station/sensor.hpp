// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "station/light.hpp"

struct iio_channel;
struct iio_context;
struct iio_device;

namespace vbyone::station {

inline constexpr double kMinSampleHz = 1000;
inline constexpr double kMaxSampleHz = 1e6;

struct SensorSettings {
  std::string device;               // an IIO id, name or label
  std::string channel;              // may be empty if the device has only one
  std::optional<double> sample_hz;  // for a device that does not report its own
};

// A photodiode on a buffered channel of an IIO ADC. Failures throw Error.
class Sensor {
 public:
  explicit Sensor(const SensorSettings& settings);

  // Takes fresh samples. The result is in ADC counts, after the channel's offset.
  Light read(double frame_hz);

 private:
  std::unique_ptr<iio_context, void (*)(iio_context*)> context_;
  iio_device* device_;
  iio_channel* channel_;
  double sample_hz_;
};

}  // namespace vbyone::station
