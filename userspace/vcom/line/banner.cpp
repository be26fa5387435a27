// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/line/banner.hpp"

#include <fmt/core.h>

#include <array>

namespace vbyone::line {
namespace {

constexpr int kColumnsPerDot = 3;
constexpr int kBannerWidth = 66;

struct Lettering {
  const char* colours;  // as ECMA-48 numbers them
  std::array<std::string_view, 5> rows;
};

// In the order of Banner: white on green, white on red, and black on yellow.
// clang-format off
constexpr std::array<Lettering, 3> kLetterings{{
    {"1;37;42", {
        "###   ##   ###  ###",
        "#  # #  # #    #   ",
        "###  ####  ##   ## ",
        "#    #  #    #    #",
        "#    #  # ###  ### ",
    }},
    {"1;37;41", {
        "####  ##  ### #   ",
        "#    #  #  #  #   ",
        "###  ####  #  #   ",
        "#    #  #  #  #   ",
        "#    #  # ### ####",
    }},
    {"30;43", {
        " ### #####  ##  ### ",
        "#      #   #  # #  #",
        " ##    #   #  # ### ",
        "   #   #   #  # #   ",
        "###    #    ##  #   ",
    }},
}};
// clang-format on

}  // namespace

std::string draw(Banner banner, bool in_colour) {
  const Lettering& lettering = kLetterings.at(static_cast<size_t>(banner));
  std::string text;
  const auto add_row = [&](std::string_view dots) {
    std::string row(kColumnsPerDot, ' ');
    for (const char dot : dots) row.append(kColumnsPerDot, dot);
    row.erase(row.find_last_not_of(' ') + 1);
    text += in_colour ? fmt::format("\x1b[{}m{:{}}\x1b[0m\n", lettering.colours, row, kBannerWidth)
                      : row + '\n';
  };
  add_row("");
  for (const std::string_view dots : lettering.rows) add_row(dots);
  add_row("");
  return text;
}

}  // namespace vbyone::line
