// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/value_checks.hpp"

#include <fmt/core.h>

namespace vbyone::doctor {

Findings check_values(const Machine& machine, const Route& route, const panel::Panel& panel) {
  Findings findings;
  for (const std::string& line : machine.log.about(panel.name())) {
    if (line.find("; using ") == line.npos) continue;
    findings.push_back({"value-corrected", route.panel.path,
                        fmt::format("The driver has replaced a value: \"{}\".", line),
                        "Correct it in the device tree. A delay is in ms, and pwms takes a period "
                        "in ns, not a frequency.",
                        "", Severity::kWarning});
  }
  // As high as a percentage, or an index into pwm-backlight's table, is likely to be.
  constexpr std::uint32_t kHighestSuspectLevel = 100;
  const std::uint32_t level = route.panel.first_cell("default-brightness-level").value_or(0);
  const std::optional<fs::path> backlight = panel.backlight();
  if (level > 0 && level <= kHighestSuspectLevel && backlight &&
      read_text(*backlight / "brightness") == std::to_string(level)) {
    findings.push_back(
        {"very-dim", route.panel.path,
         fmt::format("The brightness is the default-brightness-level of {}, near the lowest.",
                     level),
         "That is a level from 0 to 1023, and neither a percentage nor an index.", "",
         Severity::kWarning});
  }
  return findings;
}

}  // namespace vbyone::doctor
