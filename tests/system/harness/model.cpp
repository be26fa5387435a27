// SPDX-License-Identifier: GPL-2.0-only
#include "harness/model.hpp"

#include <ostream>

namespace vbyone::test {

std::vector<Wire> connector_wires(const Model& model) {
  std::vector wires = {Wire::kVdd, Wire::kVideo, Wire::kLockn};
  if (model.converter()) wires.insert(wires.end(), {Wire::kVbl, Wire::kPwm});
  wires.push_back(Wire::kBlon);
  if (model.local_dimming) wires.push_back(Wire::kLd);
  if (model.vcom) wires.push_back(Wire::kWp);
  if (model.i2c) wires.push_back(Wire::kScl);
  return wires;
}

std::ostream& operator<<(std::ostream& stream, const Model& model) {
  return stream << model.nickname;
}

}  // namespace vbyone::test
