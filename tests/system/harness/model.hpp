// SPDX-License-Identifier: GPL-2.0-only
// Which pins each panel has, so that a board can be wired for it.
#pragma once

#include <array>
#include <iosfwd>
#include <string_view>
#include <vector>

#include "harness/wire.hpp"

namespace vbyone::test {

struct Model {
  std::string_view name;      // as the judge knows it
  std::string_view nickname;  // fit for the name of a test
  std::string_view compatible;
  unsigned pwm_period_ns = 0;  // a legal one; 0 for an open cell
  bool local_dimming = false;
  bool i2c = false;
  bool vcom = false;

  constexpr bool converter() const { return pwm_period_ns != 0; }
};

inline constexpr Model kP650{.name = "P650QVF03.0",
                             .nickname = "P650",
                             .compatible = "auo,p650qvf03.0",
                             .pwm_period_ns = 4'000'000,
                             .local_dimming = true};
inline constexpr Model kT850{.name = "T850QVN03.4",
                             .nickname = "T850",
                             .compatible = "auo,t850qvn03.4",
                             .i2c = true,
                             .vcom = true};
inline constexpr Model kS850{.name = "S850DJJ-T03",
                             .nickname = "S850",
                             .compatible = "innolux,s850djj-t03",
                             .pwm_period_ns = 6'250'000,
                             .local_dimming = true};
inline constexpr Model kS500{.name = "S500DJ2-KS5",
                             .nickname = "S500",
                             .compatible = "innolux,s500dj2-ks5",
                             .pwm_period_ns = 6'250'000,
                             .i2c = true};
inline constexpr Model kS485{.name = "S485AJ1-A01",
                             .nickname = "S485",
                             .compatible = "innolux,s485aj1-a01",
                             .pwm_period_ns = 6'250'000};
// The S500DJ2-KS5, described wholly in the device tree as in docs/any-panel.md.
inline constexpr Model kGeneric{.name = kS500.name,
                                .nickname = "Generic",
                                .compatible = "panel-vbyone",
                                .pwm_period_ns = kS500.pwm_period_ns};

inline constexpr std::array kModels = {kP650, kT850, kS850, kS500, kS485};
inline constexpr std::array kConverterModels = {kP650, kS850, kS500, kS485};

// The wires that the panel's connectors have.
std::vector<Wire> connector_wires(const Model& model);

// Prints the nickname, which makes testing::PrintToStringParamName() work.
std::ostream& operator<<(std::ostream& stream, const Model& model);

}  // namespace vbyone::test
