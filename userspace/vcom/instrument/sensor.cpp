// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/sensor.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iio.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <vector>

#include "support/error.hpp"
#include "support/fd.hpp"
#include "support/sysfs.hpp"
#include "vcom/instrument/adc.hpp"

namespace vbyone::instrument {
namespace {

constexpr const char* kRateAttribute = "sampling_frequency";
constexpr unsigned kCaptureSlackMs = 2000;
constexpr double kMaxClippedShare = 0.01;
// The last samples of a capture may wait in a FIFO.
constexpr double kMaxPaceError = 0.25;
constexpr std::chrono::seconds kAdcPatience{5};

constexpr const char* kIioDevices = "/sys/bus/iio/devices";

void require_readable(const std::filesystem::path& path) {
  if (access(path.c_str(), R_OK) == 0 || errno != EACCES) return;
  throw Error(fmt::format("cannot read {} ({}); run as root, or get read access to it",
                          path.string(), std::strerror(EACCES)));
}

// libiio reads all of these. It passes over some that it may not read, and fails on others without
// saying which.
void require_readable_device(const std::filesystem::path& device) {
  for (const char* name : {".", "name", "buffer", "scan_elements"}) require_readable(device / name);
  for (const auto& file : list_folder(device / "scan_elements")) require_readable(file);
}

void require_readable_devices() {
  require_readable(kIioDevices);
  for (const auto& device : list_folder(kIioDevices)) require_readable_device(device);
}

// Null on a machine without IIO.
iio_context* open_context() {
  iio_context* context = iio_create_local_context();
  const int number = errno;
  if (context != nullptr || (number == ENOENT && list_folder(kIioDevices).empty())) return context;
  require_readable_devices();
  throw SystemError(fmt::format("cannot read the IIO devices in {}", kIioDevices), number);
}

iio_device* find_readable_adc(const iio_context* context, std::string_view wanted) {
  iio_device* device = nullptr;
  try {
    device = find_adc(context, wanted);
  } catch (const Error&) {
    require_readable_devices();  // one whose name cannot be read only seems to be missing
    throw;
  }
  require_readable_device(std::filesystem::path(kIioDevices) / iio_device_get_id(device));
  return device;
}

// Of a result of libiio's. An attribute that is there and cannot be read is not a missing one.
bool was_read(int result, const iio_device* device, std::string_view attribute) {
  if (result != -EACCES && result != -EPERM && result != -EIO) return result == 0;
  throw SystemError(fmt::format("cannot read the {} of {}", attribute, describe(device)), -result);
}

double find_sample_hz(const iio_device* device, const iio_channel* channel,
                      std::optional<double> stated) {
  if (stated) return *stated;
  // A trigger, where there is one, sets the pace, however fast the converter could go.
  double rate = 0;
  const iio_device* trigger = nullptr;
  const bool is_triggered =
      was_read(iio_device_get_trigger(device, &trigger), device, "trigger") && trigger != nullptr;
  const auto has = [&](int result) { return was_read(result, device, kRateAttribute); };
  const bool is_known =
      (is_triggered && has(iio_device_attr_read_double(trigger, kRateAttribute, &rate))) ||
      has(iio_device_buffer_attr_read_double(device, kRateAttribute, &rate)) ||
      has(iio_channel_attr_read_double(channel, kRateAttribute, &rate)) ||
      has(iio_device_attr_read_double(device, kRateAttribute, &rate));
  if (!is_known) {
    throw Error(describe(device) +
                " does not say how fast it samples; attach a trigger that does, or give "
                "--sample-rate");
  }
  if (rate < kMinSampleHz || rate > kMaxSampleHz) {
    throw Error(fmt::format("{} samples at {:.0f} Hz; set its {} between {:.0f} and {:.0f}",
                            describe(device), rate, kRateAttribute, kMinSampleHz, kMaxSampleHz));
  }
  return rate;
}

[[noreturn]] void fail_capture(const iio_device* device, int number) {
  const char* cure = "check that it has a trigger, if it needs one, and that the trigger runs";
  if (number == EBUSY) cure = "stop the program that is reading it";
  if (number == ENOENT) cure = "check that its file is in /dev; in a container, pass it in";
  if (number == EACCES || number == EPERM) {
    cure = "run as root, or get write access to its files in /dev and /sys";
  }
  throw Error(fmt::format("cannot take samples from {} ({}); {}", describe(device),
                          std::strerror(number), cure));
}

// libiio switches the buffer off before it finds the device busy, which would spoil another
// program's capture. So stations that share an ADC take turns, and others are left alone.
Fd await_turn(const iio_device* device) {
  const std::string id = iio_device_get_id(device);
  Fd lock = Fd::open(std::filesystem::path(kIioDevices) / id, O_RDONLY | O_DIRECTORY);
  if (!lock_within(lock.get(), kAdcPatience, id)) fail_capture(device, EBUSY);
  try {
    Fd::open("/dev/" + id, O_RDWR | O_NONBLOCK);
  } catch (const SystemError& error) {
    fail_capture(device, error.number());
  }
  return lock;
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

struct Capture {
  std::vector<double> samples;
  // Without making and freeing the buffer, which is slow on a slow machine.
  std::chrono::duration<double, std::milli> time;
};

// A new buffer each time, since an old one would hold light from before the last change.
Capture capture(const iio_device* device, const iio_channel* channel, size_t count) {
  const std::unique_ptr<iio_buffer, void (*)(iio_buffer*)> buffer(
      create_buffer_quietly(device, count), iio_buffer_destroy);
  const auto start = std::chrono::steady_clock::now();
  std::vector<double> samples;
  while (samples.size() < count) {
    const ssize_t size = iio_buffer_refill(buffer.get());
    if (size <= 0) fail_capture(device, size < 0 ? static_cast<int>(-size) : ENODATA);
    const auto* end = static_cast<const char*>(iio_buffer_end(buffer.get()));
    for (const auto* raw = static_cast<const char*>(iio_buffer_first(buffer.get(), channel));
         raw < end && samples.size() < count; raw += iio_buffer_step(buffer.get())) {
      samples.push_back(decode_sample(channel, raw));
    }
  }
  return {std::move(samples), std::chrono::steady_clock::now() - start};
}

void check_headroom(const iio_channel* channel, const std::vector<double>& samples) {
  const auto clipped = static_cast<double>(std::ranges::count(samples, full_scale(channel)));
  if (clipped > kMaxClippedShare * static_cast<double>(samples.size())) {
    throw Error("the sensor is saturated; lower its gain, the backlight or --level");
  }
}

}  // namespace

Sensor::Sensor(const SensorSettings& settings)
    : context_(open_context(), iio_context_destroy),
      device_(find_readable_adc(context_.get(), settings.device)),
      channel_(find_channel(device_, settings.channel)),
      sample_hz_(find_sample_hz(device_, channel_, settings.sample_hz)) {
  iio_channel_enable(channel_);
}

// The kernel drops a trigger that comes while the ADC is busy, and says nothing. A loaded machine
// also makes a capture look slow, so this only warns.
void Sensor::check_pace(double expected_ms, double taken_ms) {
  if (has_warned_of_pace_ || std::abs(taken_ms / expected_ms - 1) <= kMaxPaceError) return;
  has_warned_of_pace_ = true;
  warn(fmt::format(
      "{} took {:.0f} ms for {:.0f} ms of samples. Unless it keeps to {:.0f} Hz, the readings are "
      "too low; check its trigger and --sample-rate",
      describe(device_), taken_ms, expected_ms, sample_hz_));
}

Light Sensor::read(double frame_hz) {
  return read(frame_hz, window_length(sample_hz_, frame_hz), true);
}

// So short a capture says little of the pace.
double Sensor::read_mean(double frame_hz) {
  return read(frame_hz, steady_window_length(sample_hz_), false).mean;
}

Light Sensor::read(double frame_hz, size_t count, bool checks_pace) {
  const auto duration_ms = static_cast<unsigned>(1000 * static_cast<double>(count) / sample_hz_);
  const int result = iio_context_set_timeout(context_.get(), duration_ms + kCaptureSlackMs);
  if (result < 0) fail_capture(device_, -result);

  const Fd turn = await_turn(device_);
  const auto [samples, taken] = capture(device_, channel_, count);
  if (checks_pace) check_pace(duration_ms, taken.count());
  check_headroom(channel_, samples);
  Light light = analyse_light(samples, sample_hz_, frame_hz);
  double offset = 0;
  if (was_read(iio_channel_attr_read_double(channel_, "offset", &offset), device_, "offset")) {
    light.mean += offset;
  }
  return light;
}

}  // namespace vbyone::instrument
