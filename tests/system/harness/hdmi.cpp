// SPDX-License-Identifier: GPL-2.0-only
#include "harness/hdmi.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "harness/files.hpp"

namespace vbyone::test {
namespace {

// Of tests/board/module/gpio.c.
constexpr int kSignalLine = 6;

}  // namespace

void fit_hdmi(Wiring& wiring) {
  wiring.without_controller();
  wiring.encoder.set_text("compatible", "vbyone-standalone-encoder")
      .set("signal-gpios", fmt::format("<&{} {} 0>", wiring.gpio.label(), kSignalLine));
  wiring.provide(wiring.soc, "hdmi").set("converter", fmt::format("<&{}>", wiring.encoder.label()));
}

bool has_hdmi(const Wiring& wiring) { return wiring.soc.has("converter"); }

void set_hdmi_source(const Wiring& wiring, bool sending) {
  write_file(fmt::format("{}/slot{}/source", kBoardFolder, wiring.slot), sending ? "1" : "0");
}

std::vector<Ms> afterglows(const Recording& recording) {
  std::vector<Ms> spells;
  for (const Ms stop : recording.falls(Wire::kCrtc)) {
    if (!recording.level(Wire::kBlon, stop)) continue;
    const std::vector<Ms> darks = recording.falls(Wire::kBlon, stop);
    spells.push_back((darks.empty() ? recording.end() : darks.front()) - stop);
  }
  return spells;
}

Ms least_dark_before_lanes_off(const Recording& recording) {
  const std::vector<Ms> darks = recording.falls(Wire::kBlon);
  Ms least = std::numeric_limits<Ms>::infinity();
  for (const Ms off : recording.falls(Wire::kLanes)) {
    if (recording.level(Wire::kBlon, off)) return -1;
    const auto next = std::ranges::upper_bound(darks, off);
    if (next != darks.begin()) least = std::min(least, off - *std::prev(next));
  }
  return least;
}

}  // namespace vbyone::test
