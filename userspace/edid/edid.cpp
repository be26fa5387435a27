// SPDX-License-Identifier: GPL-2.0-only
// An EDID 1.3 base block, which HDMI asks for, and one DisplayID 1.3 extension.
//
// A source scrambles, as 594 MHz needs, only if it finds HDMI's two vendor blocks. Their usual
// place is a CTA-861 extension, but an EDID with one must offer 640x480, which no panel takes.
// DisplayID can carry the same blocks and demands no timing.
#include "edid/edid.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <numeric>
#include <stdexcept>
#include <string_view>

namespace vbyone::edid {
namespace {

using datasheet::kActiveHeight;
using datasheet::kActiveWidth;
using datasheet::Timing;

constexpr std::size_t kBlockSize = 128;
constexpr int kClockStepKhz = 10;
// The ID that Linux gives to EDIDs of its own. The panel's maker did not write this one.
constexpr std::string_view kManufacturer = "LNX";

// The split of the blanking is ours. This one is CTA-861's at 60 Hz; the rest is back porch.
constexpr int kHFrontPorch = 176;
constexpr int kHSync = 88;
constexpr int kVFrontPorch = 8;
constexpr int kVSync = 10;

int nearest(double value) { return static_cast<int>(std::lround(value)); }

// The low eight bits of each.
std::string bytes(std::initializer_list<int> values) {
  std::string text;
  for (const int value : values) text += static_cast<char>(value & 0xff);
  return text;
}

std::string little_endian(int value, int size) {
  return bytes({value, value >> 8, value >> 16, value >> 24}).substr(0, size);
}

std::string with_checksum(const std::string& data) {
  return data + bytes({-std::accumulate(data.begin(), data.end(), 0)});
}

std::string whole_block(std::string data) {
  if (data.size() >= kBlockSize) throw std::logic_error("an EDID block is too long");
  data.resize(kBlockSize - 1);
  return with_checksum(data);
}

std::string identity(int product) {
  int letters = 0;
  for (const char letter : kManufacturer) letters = letters << 5 | (letter - '@');
  // No serial number and no date.
  return bytes({letters >> 8, letters}) + little_endian(product, 2) + std::string(6, '\0');
}

// Ten bits each: first all the low pairs, then all the high bytes.
std::string colours(const datasheet::Picture& picture) {
  int low = 0;
  std::string high;
  for (const auto& [x, y] : {picture.red, picture.green, picture.blue, picture.white}) {
    for (const int code : {nearest(x * 1024), nearest(y * 1024)}) {
      low = low << 2 | (code & 3);
      high += bytes({code >> 2});
    }
  }
  return bytes({low >> 8, low}) + high;
}

// Two 12-bit numbers, whose high parts share a byte.
std::string pair_of_12_bits(int first, int second) {
  return bytes({first, second, (first >> 8) << 4 | second >> 8});
}

std::string detailed_timing(const Timing& timing, const Edid& edid) {
  constexpr int kSeparatePositiveSyncs = 0x1e;
  return little_endian(timing.clock_khz / kClockStepKhz, 2) +
         pair_of_12_bits(kActiveWidth, timing.htotal - kActiveWidth) +
         pair_of_12_bits(kActiveHeight, timing.vtotal - kActiveHeight) +
         bytes({kHFrontPorch, kHSync, kVFrontPorch << 4 | kVSync, 0}) +
         pair_of_12_bits(edid.width_mm, edid.height_mm) + bytes({0, 0, kSeparatePositiveSyncs});
}

std::string descriptor(int tag, std::string data) {
  constexpr std::size_t kRoom = 13;
  data += '\n';
  data.resize(kRoom, ' ');
  return bytes({0, 0, 0, tag, 0}) + data;
}

// EDID 1.3 needs these. A source derives no mode from them unless the base block offers GTF.
std::string range_limits(const std::vector<Timing>& timings) {
  std::vector<double> frame_hz;
  std::vector<double> line_khz;
  int clock_khz = 0;
  for (const Timing& timing : timings) {
    frame_hz.push_back(timing.frame_hz());
    line_khz.push_back(timing.line_khz());
    clock_khz = std::max(clock_khz, timing.clock_khz);
  }
  const auto span = [](const std::vector<double>& values) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return bytes({nearest(std::floor(*least)), nearest(std::ceil(*most))});
  };
  return descriptor(
      0xfd, span(frame_hz) + span(line_khz) + bytes({nearest(std::ceil(clock_khz / 1e4)), 0}));
}

std::string data_block(int tag, int revision, const std::string& data) {
  return bytes({tag, revision, static_cast<int>(data.size())}) + data;
}

std::string type_1_timing(const Timing& timing, bool preferred) {
  constexpr int kPreferred = 0x80;
  constexpr int kAspect16To9 = 4;
  constexpr int kPositive = 0x8000;
  std::string data = little_endian(timing.clock_khz / kClockStepKhz - 1, 3) +
                     bytes({(preferred ? kPreferred : 0) | kAspect16To9});
  for (const int value :
       {kActiveWidth, timing.htotal - kActiveWidth, kPositive + kHFrontPorch, kHSync, kActiveHeight,
        timing.vtotal - kActiveHeight, kPositive + kVFrontPorch, kVSync}) {
    data += little_endian(value - 1, 2);
  }
  return data;
}

// Eight bits a colour, since ten at this clock are beyond HDMI 2.0.
std::string hdmi_blocks() {
  constexpr int kVendorBlock = 3 << 5;
  constexpr int kFirstInput = 0x10;
  constexpr int kMhzAStep = 5;
  constexpr int kScdcPresent = 0x80;
  return bytes({kVendorBlock | 7}) + little_endian(0x000c03, 3) +
         bytes({kFirstInput, 0, 0, 340 / kMhzAStep}) + bytes({kVendorBlock | 7}) +
         little_endian(0xc45dd8, 3) + bytes({1, 600 / kMhzAStep, kScdcPresent, 0});
}

// It repeats the preferred timing, as DisplayID asks, and has those after the base block's two.
std::string display_id(const std::vector<Timing>& timings, int product) {
  constexpr int kTranslator = 5;
  std::string listed = type_1_timing(timings.front(), true);
  for (std::size_t i = 2; i < timings.size(); ++i) listed += type_1_timing(timings[i], false);
  const std::string blocks =
      data_block(0x00, 0,
                 std::string(kManufacturer) + little_endian(product, 2) + std::string(7, '\0')) +
      data_block(0x03, 1, listed) + data_block(0x81, 0, hdmi_blocks());
  return whole_block(
      bytes({0x70}) +
      with_checksum(bytes({0x13, static_cast<int>(blocks.size()), kTranslator, 0}) + blocks));
}

}  // namespace

Edid make_edid(datasheet::Model model, double gamma) {
  const datasheet::Picture picture = datasheet::picture_of(model);
  Edid edid;
  edid.width_mm = nearest(picture.width_mm);
  // Of all the lines on the wire, as the driver gives it, so that a bar's pixels stay square.
  edid.height_mm = nearest(picture.height_mm * kActiveHeight / picture.visible_lines);
  for (Timing timing : picture.timings()) {
    timing.clock_khz = nearest(1.0 * timing.clock_khz / kClockStepKhz) * kClockStepKhz;
    if (picture.allows(timing)) edid.timings.push_back(timing);
  }

  constexpr int kDigital = 0x80;
  constexpr int kRgbWithPreferredTiming = 0x0a;
  const int product = static_cast<int>(model) + 1;
  const std::string no_common_timings = std::string(3, '\0') + std::string(16, '\1');
  edid.bytes =
      whole_block(
          bytes({0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0}) + identity(product) +
          bytes({1, 3, kDigital, nearest(edid.width_mm / 10.0), nearest(edid.height_mm / 10.0),
                 nearest(gamma * 100) - 100, kRgbWithPreferredTiming}) +
          colours(picture) + no_common_timings + detailed_timing(edid.timings.at(0), edid) +
          detailed_timing(edid.timings.at(1), edid) + range_limits(edid.timings) +
          descriptor(0xfc, std::string(datasheet::model_name(model))) + bytes({1})) +
      display_id(edid.timings, product);
  return edid;
}

}  // namespace vbyone::edid
