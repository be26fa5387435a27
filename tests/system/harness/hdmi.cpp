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

std::string only_port(const Node& own, std::string_view end, const Node& remote,
                      std::string_view remote_end) {
  return fmt::format("port {{ {}_{}: endpoint {{ remote-endpoint = <&{}_{}>; }}; }};", own.label(),
                     end, remote.label(), remote_end);
}

}  // namespace

void fit_hdmi(Wiring& wiring) {
  wiring.display.clear();
  wiring.encoder.set_text("compatible", "vbyone-standalone-encoder")
      .set("signal-gpios", fmt::format("<&{} {} 0>", wiring.gpio.label(), kSignalLine))
      .add_children(only_port(wiring.encoder, "out", wiring.panel, "in"));
  wiring.panel.add_children(only_port(wiring.panel, "in", wiring.encoder, "out"));
  wiring.soc.set_text("compatible", "vbyone-board,hdmi")
      .set("slots", 1 << wiring.slot)
      .set("converter", fmt::format("<&{}>", wiring.encoder.label()));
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
