// SPDX-License-Identifier: GPL-2.0-only
#include "display/mode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::display {
namespace {

constexpr double kRateToleranceHz = 0.5;

}  // namespace

double refresh_hz(const drmModeModeInfo& mode) {
  return mode.clock * 1000.0 / mode.htotal / mode.vtotal;
}

drmModeModeInfo choose_mode(std::span<const drmModeModeInfo> offered,
                            const std::optional<drmModeModeInfo>& current,
                            std::optional<double> wanted_hz) {
  const auto marked = std::ranges::find_if(
      offered, [](const auto& mode) { return (mode.type & DRM_MODE_TYPE_PREFERRED) != 0; });
  const drmModeModeInfo& preferred = marked != offered.end() ? *marked : offered.front();
  const auto is_native = [&](const drmModeModeInfo& mode) {
    return mode.hdisplay == preferred.hdisplay && mode.vdisplay == preferred.vdisplay &&
           (mode.flags & DRM_MODE_FLAG_INTERLACE) == 0;
  };

  drmModeModeInfo best = current && is_native(*current) ? *current : preferred;
  if (!wanted_hz) return best;

  const auto miss = [wanted = *wanted_hz](const drmModeModeInfo& mode) {
    return std::abs(refresh_hz(mode) - wanted);
  };
  std::string rates;
  for (const drmModeModeInfo& mode : offered) {
    if (!is_native(mode)) continue;
    if (miss(mode) < miss(best)) best = mode;
    add_to_list(rates, fmt::format("{:.4g}", refresh_hz(mode)));
  }
  if (miss(best) > kRateToleranceHz) {
    throw Error(fmt::format("the display has no {:g} Hz mode; give --refresh one of: {}",
                            *wanted_hz, rates));
  }
  return best;
}

}  // namespace vbyone::display
