// SPDX-License-Identifier: GPL-2.0-only
#include "station/sensor.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iio.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

#include "support/error.hpp"
#include "support/fd.hpp"
#include "support/text.hpp"

namespace vbyone::station {
namespace {

constexpr const char* kRateAttribute = "sampling_frequency";
constexpr unsigned kCaptureSlackMs = 2000;
constexpr double kMaxClippedShare = 0.01;

std::string describe(const iio_device* device) {
  const char* name = iio_device_get_name(device);
  return fmt::format("{} ({})", iio_device_get_id(device), printable(name ? name : "no name"));
}

void add_to_list(std::string& list, const std::string& item) {
  list += (list.empty() ? "" : ", ") + item;
}

iio_device* find_device(const iio_context* context, std::string_view wanted) {
  // Accepts the device's path in /dev or /sys as well.
  const std::string name(wanted.starts_with('/') ? wanted.substr(wanted.rfind('/') + 1) : wanted);
  std::string known;
  if (context != nullptr) {
    if (iio_device* device = iio_context_find_device(context, name.c_str())) return device;
    for (unsigned i = 0; i < iio_context_get_devices_count(context); ++i) {
      const iio_device* device = iio_context_get_device(context, i);
      if (!iio_device_is_trigger(device)) add_to_list(known, describe(device));
    }
  }
  throw Error(fmt::format("no IIO device is called '{}'; {}", printable(wanted),
                          known.empty() ? "there is none at all, so load the ADC's driver"
                                        : "give --sensor one of: " + known));
}

iio_channel* find_channel(const iio_device* device, const std::string& wanted) {
  std::vector<iio_channel*> matches;
  std::string known;
  for (unsigned i = 0; i < iio_device_get_channels_count(device); ++i) {
    iio_channel* channel = iio_device_get_channel(device, i);
    if (iio_channel_is_output(channel) || !iio_channel_is_scan_element(channel) ||
        iio_channel_get_type(channel) == IIO_TIMESTAMP) {
      continue;
    }
    add_to_list(known, iio_channel_get_id(channel));
    if (wanted.empty() || wanted == iio_channel_get_id(channel)) matches.push_back(channel);
  }
  if (known.empty()) {
    throw Error(describe(device) + " cannot stream samples; use an ADC with an IIO buffer");
  }
  if (matches.size() != 1) {
    throw Error(
        fmt::format("say which channel of {} has the photodiode; give --sensor-channel one of: {}",
                    describe(device), known));
  }
  return matches.front();
}

double find_sample_hz(const iio_device* device, const iio_channel* channel,
                      std::optional<double> stated) {
  if (stated) return *stated;
  // A trigger, where there is one, sets the pace, however fast the converter could go.
  double rate = 0;
  const iio_device* trigger = nullptr;
  const bool is_triggered = iio_device_get_trigger(device, &trigger) == 0 && trigger != nullptr;
  const bool is_known =
      (is_triggered && iio_device_attr_read_double(trigger, kRateAttribute, &rate) == 0) ||
      iio_channel_attr_read_double(channel, kRateAttribute, &rate) == 0 ||
      iio_device_attr_read_double(device, kRateAttribute, &rate) == 0;
  if (!is_known) {
    throw Error(describe(device) + " does not say how fast it samples; give --sample-rate");
  }
  if (rate < kMinSampleHz || rate > kMaxSampleHz) {
    throw Error(fmt::format("{} samples at {:.0f} Hz; set its {} between {:.0f} and {:.0f}",
                            describe(device), rate, kRateAttribute, kMinSampleHz, kMaxSampleHz));
  }
  return rate;
}

template <typename Signed>
double convert_as(const iio_channel* channel, const void* raw) {
  Signed value = 0;
  iio_channel_convert(channel, &value, raw);
  return iio_channel_get_data_format(channel)->is_signed
             ? static_cast<double>(value)
             : static_cast<double>(static_cast<std::make_unsigned_t<Signed>>(value));
}

double convert(const iio_channel* channel, const void* raw) {
  const iio_data_format& format = *iio_channel_get_data_format(channel);
  switch (format.repeat > 1 ? 0 : format.length) {
    case 8:
      return convert_as<std::int8_t>(channel, raw);
    case 16:
      return convert_as<std::int16_t>(channel, raw);
    case 32:
      return convert_as<std::int32_t>(channel, raw);
    case 64:
      return convert_as<std::int64_t>(channel, raw);
    default:
      throw Error("the sensor's samples are not single integers; give another --sensor-channel");
  }
}

[[noreturn]] void fail_capture(const iio_device* device, int number) {
  const char* cure = "check that it has a trigger, if it needs one, and that the trigger runs";
  if (number == EBUSY) cure = "stop the program that is reading it";
  if (number == EACCES || number == EPERM) {
    cure = "run as root, or get write access to its files in /dev and /sys";
  }
  throw Error(fmt::format("cannot take samples from {} ({}); {}", describe(device),
                          std::strerror(number), cure));
}

// libiio 0.24 warns on standard error of every ADC without DMA, and has no switch for that.
iio_buffer* create_buffer_quietly(const iio_device* device, size_t count) {
  const Fd saved(check_errno(dup(STDERR_FILENO), "cannot save standard error"));
  dup2(Fd::open("/dev/null", O_WRONLY).get(), STDERR_FILENO);
  iio_buffer* buffer = iio_device_create_buffer(device, count, false);
  const int number = errno;
  dup2(saved.get(), STDERR_FILENO);
  if (buffer == nullptr) fail_capture(device, number);
  return buffer;
}

// A new buffer each time, since an old one would hold light from before the last change.
std::vector<double> capture(const iio_device* device, const iio_channel* channel, size_t count) {
  const std::unique_ptr<iio_buffer, void (*)(iio_buffer*)> buffer(
      create_buffer_quietly(device, count), iio_buffer_destroy);
  std::vector<double> samples;
  while (samples.size() < count) {
    const ssize_t size = iio_buffer_refill(buffer.get());
    if (size <= 0) fail_capture(device, size < 0 ? static_cast<int>(-size) : ENODATA);
    const auto* end = static_cast<const char*>(iio_buffer_end(buffer.get()));
    for (const auto* raw = static_cast<const char*>(iio_buffer_first(buffer.get(), channel));
         raw < end && samples.size() < count; raw += iio_buffer_step(buffer.get())) {
      samples.push_back(convert(channel, raw));
    }
  }
  return samples;
}

void check_headroom(const iio_channel* channel, const std::vector<double>& samples) {
  const iio_data_format& format = *iio_channel_get_data_format(channel);
  const double top = std::ldexp(1, static_cast<int>(format.bits) - (format.is_signed ? 1 : 0)) - 1;
  const auto clipped = static_cast<double>(std::ranges::count(samples, top));
  if (clipped > kMaxClippedShare * static_cast<double>(samples.size())) {
    throw Error("the sensor is saturated; lower its gain, the backlight or --level");
  }
}

}  // namespace

Sensor::Sensor(const SensorSettings& settings)
    : context_(iio_create_local_context(), iio_context_destroy),
      device_(find_device(context_.get(), settings.device)),
      channel_(find_channel(device_, settings.channel)),
      sample_hz_(find_sample_hz(device_, channel_, settings.sample_hz)) {
  iio_channel_enable(channel_);
}

Light Sensor::read(double frame_hz) {
  const size_t count = window_length(sample_hz_, frame_hz);
  const auto duration_ms = static_cast<unsigned>(1000 * static_cast<double>(count) / sample_hz_);
  const int result = iio_context_set_timeout(context_.get(), duration_ms + kCaptureSlackMs);
  if (result < 0) fail_capture(device_, -result);

  const std::vector<double> samples = capture(device_, channel_, count);
  check_headroom(channel_, samples);
  Light light = analyse_light(samples, sample_hz_, frame_hz);
  double offset = 0;
  if (iio_channel_attr_read_double(channel_, "offset", &offset) == 0) light.mean += offset;
  return light;
}

}  // namespace vbyone::station
