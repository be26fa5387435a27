// SPDX-License-Identifier: GPL-2.0-only
#include "harness/amlogic.hpp"

namespace vbyone::test {

void fit_amlogic(Wiring& wiring, int index) {
  wiring.without_encoder().without_controller().provide(wiring.soc, "amlogic-lcd");
  wiring.soc.set("index", index);
  if (wiring.model.name == kT850.name) wiring.soc.set("vbyone_attr", "<8 2 4>");
  wiring.encoder.set_text("compatible", "vbyone-amlogic-encoder")
      .set("amlogic,lcd", "<&" + wiring.soc.label() + ">");
}

}  // namespace vbyone::test
