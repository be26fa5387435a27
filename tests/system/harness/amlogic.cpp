// SPDX-License-Identifier: GPL-2.0-only
#include "harness/amlogic.hpp"

#include <fmt/core.h>

namespace vbyone::test {

void fit_amlogic(Wiring& wiring, int index) {
  const auto link = [](Node& own, const std::string& label, const std::string& remote) {
    own.add_children(
        fmt::format("port {{ {}: endpoint {{ remote-endpoint = <&{}>; }}; }};\n", label, remote));
  };
  wiring.without_encoder().display.clear();
  wiring.soc.set_text("compatible", "vbyone-board,amlogic-lcd")
      .set("slots", 1 << wiring.slot)
      .set("index", index);
  wiring.encoder.set_text("compatible", "vbyone-amlogic-encoder")
      .set("amlogic,lcd", "<&" + wiring.soc.label() + ">");
  link(wiring.encoder, wiring.encoder.label() + "_out", wiring.panel.label() + "_in");
  link(wiring.panel, wiring.panel.label() + "_in", wiring.encoder.label() + "_out");
}

}  // namespace vbyone::test
