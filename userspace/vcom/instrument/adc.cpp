// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/adc.hpp"

#include <fmt/core.h>
#include <iio.h>

#include <cmath>
#include <cstdint>
#include <vector>

#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::instrument {
namespace {

bool is_called(const iio_device* device, std::string_view wanted) {
  for (const char* name :
       {iio_device_get_id(device), iio_device_get_name(device), iio_device_get_label(device)}) {
    if (name != nullptr && name == wanted) return true;
  }
  return false;
}

std::string describe_all(const std::vector<iio_device*>& devices) {
  std::string list;
  for (const iio_device* device : devices) add_to_list(list, describe(device));
  return list;
}

template <typename Signed>
double decode_as(const iio_channel* channel, const void* bytes) {
  Signed value = 0;
  iio_channel_convert(channel, &value, bytes);
  return iio_channel_get_data_format(channel)->is_signed
             ? static_cast<double>(value)
             : static_cast<double>(static_cast<std::make_unsigned_t<Signed>>(value));
}

}  // namespace

std::string describe(const iio_device* device) {
  std::string names;
  for (const char* name : {iio_device_get_name(device), iio_device_get_label(device)}) {
    if (name != nullptr) add_to_list(names, printable(name));
  }
  return fmt::format("{} ({})", iio_device_get_id(device), names.empty() ? "no name" : names);
}

// Not iio_context_find_device, which takes the first of two ADCs of one kind, or a trigger.
iio_device* find_adc(const iio_context* context, std::string_view wanted) {
  std::string_view name = wanted;
  if (name.starts_with('/')) {
    if (name.ends_with('/')) name.remove_suffix(1);
    name.remove_prefix(name.rfind('/') + 1);
  }
  std::vector<iio_device*> all;
  std::vector<iio_device*> matches;
  for (unsigned i = 0; context != nullptr && i < iio_context_get_devices_count(context); ++i) {
    iio_device* device = iio_context_get_device(context, i);
    // libiio also lists triggers, their factories and hwmon devices.
    if (!std::string_view(iio_device_get_id(device)).starts_with("iio:device")) continue;
    all.push_back(device);
    if (is_called(device, name)) matches.push_back(device);
  }
  if (matches.size() > 1) {
    throw UsageError(fmt::format("several IIO devices are called '{}'; give --sensor one of: {}",
                                 printable(wanted), describe_all(matches)));
  }
  if (matches.empty()) {
    throw Error(fmt::format("no IIO device is called '{}'; {}", printable(wanted),
                            all.empty() ? "there is none at all, so load the ADC's driver"
                                        : "give --sensor one of: " + describe_all(all)));
  }
  return matches.front();
}

iio_channel* find_channel(const iio_device* device, std::string_view wanted) {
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

double decode_sample(const iio_channel* channel, const void* bytes) {
  const iio_data_format& format = *iio_channel_get_data_format(channel);
  switch (format.repeat > 1 ? 0 : format.length) {
    case 8:
      return decode_as<std::int8_t>(channel, bytes);
    case 16:
      return decode_as<std::int16_t>(channel, bytes);
    case 32:
      return decode_as<std::int32_t>(channel, bytes);
    case 64:
      return decode_as<std::int64_t>(channel, bytes);
    default:
      throw Error("the sensor's samples are not single integers; give another --sensor-channel");
  }
}

double full_scale(const iio_channel* channel) {
  const iio_data_format& format = *iio_channel_get_data_format(channel);
  return std::ldexp(1, static_cast<int>(format.bits) - (format.is_signed ? 1 : 0)) - 1;
}

}  // namespace vbyone::instrument
