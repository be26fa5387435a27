// SPDX-License-Identifier: GPL-2.0-only
#include "harness/soc.hpp"

#include <fmt/format.h>

#include <sstream>

namespace vbyone::test {
namespace {

// Inside what tests/board/soc-memory.dts reserves.
constexpr unsigned kFirstRegister = 0x7f000000;
constexpr unsigned kSocSize = 0x20000;
constexpr unsigned kBlockSize = 0x1000;

struct Silicon {
  std::string name, controller;
  // tests/board/module/soc.h expects the main block first, and then the video port's.
  std::vector<std::string> blocks;
  std::vector<std::string> clocks;  // the pixel clock is first
};

Silicon silicon_of(Soc soc) {
  if (soc == Soc::kImx28) return {"imx28", "fsl,imx28-lcdif", {"lcdif"}, {"pix"}};
  if (soc == Soc::kAm65x) {
    return {"am65x",
            "ti,am65x-dss",
            {"common", "vp1", "vp2", "ovr1", "ovr2", "vid", "vidl1"},
            {"vp1", "vp2", "fck"}};
  }
  return {"j721e",
          "ti,j721e-dss",
          {"common_m", "vp1", "vp2", "vp3", "vp4", "ovr1", "ovr2", "ovr3", "ovr4", "vid1", "vidl1",
           "vid2", "vidl2"},
          {"vp1", "vp2", "vp3", "vp4", "fck"}};
}

std::string region(unsigned start, unsigned size) {
  return fmt::format("<0 {:#x} 0 {:#x}>", start, size);
}

std::string string_list(const std::vector<std::string>& names) {
  return fmt::format("\"{}\"", fmt::join(names, "\", \""));
}

}  // namespace

void fit_soc(Wiring& wiring, Soc soc) {
  const Silicon silicon = silicon_of(soc);
  const std::string label = wiring.soc.label();
  const unsigned base = kFirstRegister + wiring.slot * kSocSize;
  // The SoC's own first block is the system controller, where tidss powers its LVDS pins.
  wiring.soc.set("compatible", string_list({"vbyone-board," + silicon.name, "syscon"}))
      .set("slots", 1 << wiring.slot)
      .set("reg", region(base, kSocSize))
      .set("#clock-cells", 1)
      .set("interrupt-controller")
      .set("#interrupt-cells", 1);

  std::vector<std::string> regions, clocks;
  for (unsigned block = 1; block <= silicon.blocks.size(); ++block) {
    regions.push_back(region(base + block * kBlockSize, kBlockSize));
  }
  while (clocks.size() < silicon.clocks.size()) {
    clocks.push_back(fmt::format("<&{} {}>", label, clocks.empty() ? 0 : 1));
  }
  wiring.display.clear()
      .set_text("compatible", silicon.controller)
      .set("reg", fmt::format("{}", fmt::join(regions, ", ")))
      .set("reg-names", string_list(silicon.blocks))
      .set("clocks", fmt::format("{}", fmt::join(clocks, ", ")))
      .set("clock-names", string_list(silicon.clocks))
      .set("interrupts-extended", fmt::format("<&{} 0>", label))
      .set("dma-coherent");
  if (soc == Soc::kAm65x) wiring.display.set("ti,am65x-oldi-io-ctrl", "<&" + label + ">");
}

std::ostream& operator<<(std::ostream& stream, const Timing& timing) {
  return stream << fmt::format("{}x{} in {}x{} at {} kHz, {} bits", timing.width, timing.height,
                               timing.htotal, timing.vtotal, timing.clock_khz, timing.bits);
}

std::vector<Timing> parse_timings(const std::string& text) {
  std::vector<Timing> timings;
  std::istringstream lines(text);
  for (Timing sent{}; lines >> sent.clock_khz >> sent.width >> sent.htotal >> sent.height >>
                      sent.vtotal >> sent.bits;) {
    timings.push_back(sent);
  }
  return timings;
}

}  // namespace vbyone::test
