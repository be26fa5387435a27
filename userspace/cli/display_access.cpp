// SPDX-License-Identifier: GPL-2.0-only
#include "cli/display_access.hpp"

#include "support/text.hpp"

namespace vbyone::cli {
namespace {

pattern::Depth depth_argument(const std::string& text) {
  if (trim(text) == "8") return pattern::Depth::k8Bit;
  if (trim(text) == "10") return pattern::Depth::k10Bit;
  throw UsageError(fmt::format("--depth must be 8 or 10, not '{}'", printable(text)));
}

}  // namespace

std::vector<Option> DisplayOptions::picture_after(std::vector<Option> own) {
  own.push_back(integer_option("--level", "N", style.level, 0, pattern::kMaxLevel,
                               "The grey level, 0-1023 at either depth"));
  own.push_back({"--depth", "BITS", "8 or 10 (default: 10 where the controller has them)",
                 [this](const std::string& text) { settings.depth = depth_argument(text); }});
  own.push_back(number_option("--refresh", "HZ", settings.refresh_hz, 1, 1000,
                              "The frame rate (default: current, or preferred)"));
  return own;
}

std::vector<Option> DisplayOptions::after(std::vector<Option> own) {
  own = picture_after(std::move(own));
  own.push_back(text_option("--connector", "NAME", connector,
                            "Use any display, such as HDMI-A-1 on a bench"));
  return own;
}

}  // namespace vbyone::cli
