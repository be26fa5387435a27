// SPDX-License-Identifier: GPL-2.0-only
// Mainline's own display drivers in the virtual controller's place. The guest must have been booted
// with tests/board/soc-memory.dts. Each of them starts a framebuffer console.
#pragma once

#include <iosfwd>
#include <vector>

#include "harness/tree.hpp"

namespace vbyone::test {

enum class Soc {
  kJ721e,  // tidss, on the 600 MHz port, which takes only a bridge
  kAm65x,  // tidss, on the 165 MHz LVDS port, which also takes a panel
  kImx28,  // mxsfb
};

void fit_soc(Wiring& wiring, Soc soc);

// As read back from the controller's registers and its pixel clock.
struct Timing {
  int clock_khz, width, htotal, height, vtotal;
  int bits;  // a pixel, on the bus

  bool operator==(const Timing&) const = default;
};

std::ostream& operator<<(std::ostream& stream, const Timing& timing);

// From the text of a slot's `timings` file: one for each start of video, and each change under it.
std::vector<Timing> parse_timings(const std::string& text);

}  // namespace vbyone::test
