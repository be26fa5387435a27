// SPDX-License-Identifier: GPL-2.0-only
// What libiio's description of an ADC means. Nothing here reads the device. Failures throw Error.
#pragma once

#include <string>
#include <string_view>

struct iio_channel;
struct iio_context;
struct iio_device;

namespace vbyone::instrument {

// As in "iio:device0 (ads7950, left)".
std::string describe(const iio_device* device);

// The one device with that id, name, label, or path in /dev or /sys. A machine without IIO has a
// null context.
iio_device* find_adc(const iio_context* context, std::string_view wanted);

// The input with that id which can stream, or the only one if `wanted` is empty.
iio_channel* find_channel(const iio_device* device, std::string_view wanted);

// One sample in counts, from its bytes in a scan.
double decode_sample(const iio_channel* channel, const void* bytes);

// The highest sample that the channel can give.
double full_scale(const iio_channel* channel);

}  // namespace vbyone::instrument
