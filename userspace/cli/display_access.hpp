// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cli/command.hpp"
#include "display/screen.hpp"
#include "display/target.hpp"

namespace vbyone::cli {

// The options of every command that shows a pattern.
struct DisplayOptions {
  std::string connector;
  display::Settings settings;
  pattern::Style style;

  // Adds --level, --depth and --refresh.
  std::vector<Option> picture_after(std::vector<Option> own);
  // Adds those and --connector.
  std::vector<Option> after(std::vector<Option> own);
};

}  // namespace vbyone::cli
