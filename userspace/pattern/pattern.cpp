// SPDX-License-Identifier: GPL-2.0-only
#include "pattern/pattern.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "pattern/canvas.hpp"
#include "pattern/lanes.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::pattern {
namespace {

constexpr int kMidLevel = 512;
constexpr Colour kBlack{};
constexpr Colour kWhite = grey(kMaxLevel);

// Masks: 1 for each sub-pixel that a pattern uses.
constexpr Colour kAll{1, 1, 1};
constexpr Colour kRed{1, 0, 0};
constexpr Colour kGreen{0, 1, 0};
constexpr Colour kBlue{0, 0, 1};

constexpr Colour masked(Colour mask, Colour colour) {
  return {mask.red * colour.red, mask.green * colour.green, mask.blue * colour.blue};
}

// Where a cell's sub-pixels have the opposite polarity to its top left one.
struct Inversion {
  bool alternate_columns;  // of sub-pixels
  std::array<bool, 4> lines;
};
constexpr Inversion kDot{true, {false, true, false, true}};
constexpr Inversion kTwoDot{true, {false, false, true, true}};
constexpr Inversion kOnePlusTwoDot{true, {false, true, true, false}};
constexpr Inversion kColumn{true, {false, false, false, false}};
constexpr Inversion kRow{false, {false, true, false, true}};

template <const Inversion& inversion, const Colour& mask>
void paint_flicker(Canvas& canvas, const Layout& /*layout*/, const Style& style) {
  const int period = static_cast<int>(inversion.lines.size());
  for (int y = 0; y < period; ++y) {
    const auto level_at = [&](int sub_pixel) {
      const bool odd_column = inversion.alternate_columns && sub_pixel % 2 == 1;
      return odd_column == inversion.lines[y] ? style.level.value_or(0) : 0;
    };
    for (int x = 0; x < 2; ++x) {
      const Colour colour{level_at(3 * x), level_at(3 * x + 1), level_at(3 * x + 2)};
      canvas.fill_every(2, x, canvas.width(), masked(mask, colour));
    }
    canvas.put_every(period, y, canvas.height());
  }
}

template <const Colour& mask>
void paint_solid(Canvas& canvas, const Layout& /*layout*/, const Style& style) {
  canvas.fill(masked(mask, grey(style.level.value_or(0))));
  canvas.put(0, canvas.height());
}

void paint_stripes(Canvas& canvas, const Layout& /*layout*/, const Style& style) {
  const int period = 2 * style.stripe_lines;
  for (int y = 0; y < period; ++y) {
    if (y % style.stripe_lines == 0) canvas.fill(y == 0 ? grey(style.level.value_or(0)) : kBlack);
    canvas.put_every(period, y, canvas.height());
  }
}

// Spreads `count` levels from `first` across the line, in steps of `step`.
void fill_ramp(Canvas& canvas, Colour mask, int first, int count, int step) {
  for (int offset = 0; offset < count; offset += step) {
    canvas.fill(offset * canvas.width() / count, (offset + step) * canvas.width() / count,
                masked(mask, grey(first + offset)));
  }
}

void paint_ramps(Canvas& canvas, const Layout& /*layout*/, const Style& /*style*/) {
  constexpr std::array kBands{kAll, kRed, kGreen, kBlue};
  const int bands = static_cast<int>(kBands.size());
  for (int band = 0; band < bands; ++band) {
    fill_ramp(canvas, kBands[band], 0, kMaxLevel + 1, 1);
    canvas.put(band * canvas.height() / bands, (band + 1) * canvas.height() / bands);
  }
}

// Dark greys, where one step is the largest share of the light.
void paint_depth(Canvas& canvas, const Layout& /*layout*/, const Style& /*style*/) {
  constexpr int kFirst = 128;
  constexpr int kCount = 64;
  fill_ramp(canvas, kAll, kFirst, kCount, 1);
  canvas.put(0, canvas.height() / 2);
  fill_ramp(canvas, kAll, kFirst, kCount, 4);
  canvas.put(canvas.height() / 2, canvas.height());
}

// The square shows scaling, and its place shows a flip.
void paint_border(Canvas& canvas, const Layout& /*layout*/, const Style& /*style*/) {
  const int side = std::min(canvas.width(), canvas.height()) / 4;
  const int inset = side / 4;
  canvas.fill(kWhite);
  canvas.put(0, 1);
  canvas.put(canvas.height() - 1, canvas.height());
  canvas.fill(1, canvas.width() - 1, kBlack);
  canvas.put(1, inset);
  canvas.put(std::max(1, inset + side), canvas.height() - 1);
  canvas.fill(inset, inset + side, kWhite);
  canvas.put(std::max(1, inset), inset + side);
}

constexpr std::size_t kFlickerCount = 10;  // they come first
constexpr auto kPatterns = std::to_array<Pattern>({
    {"flicker-dot", "dot inversion: a chequer of sub-pixels", kMidLevel, paint_flicker<kDot, kAll>},
    {"flicker-2dot", "2-dot inversion: it changes every two lines", kMidLevel,
     paint_flicker<kTwoDot, kAll>},
    {"flicker-1+2dot", "1+2-dot inversion: after one line, then every two", kMidLevel,
     paint_flicker<kOnePlusTwoDot, kAll>},
    {"flicker-column", "column inversion: every other sub-pixel", kMidLevel,
     paint_flicker<kColumn, kAll>},
    {"flicker-row", "row inversion: every other line", kMidLevel, paint_flicker<kRow, kAll>},
    {"flicker-dot-green", "dot inversion, green only", kMidLevel, paint_flicker<kDot, kGreen>},
    {"flicker-2dot-green", "2-dot inversion, green only", kMidLevel,
     paint_flicker<kTwoDot, kGreen>},
    {"flicker-1+2dot-green", "1+2-dot inversion, green only", kMidLevel,
     paint_flicker<kOnePlusTwoDot, kGreen>},
    {"flicker-column-green", "column inversion, green only", kMidLevel,
     paint_flicker<kColumn, kGreen>},
    {"flicker-row-green", "row inversion, green only", kMidLevel, paint_flicker<kRow, kGreen>},
    {"black", "solid black, for the power check", std::nullopt, paint_solid<kAll>},
    {"white", "solid white, for the power check", kMaxLevel, paint_solid<kAll>},
    {"h-stripe", "lines (pitch assumed), for the power check", kMaxLevel, paint_stripes},
    {"grey", "solid grey", kMidLevel, paint_solid<kAll>},
    {"red", "solid red", kMaxLevel, paint_solid<kRed>},
    {"green", "solid green", kMaxLevel, paint_solid<kGreen>},
    {"blue", "solid blue", kMaxLevel, paint_solid<kBlue>},
    {"ramp", "all 1024 levels of grey, red, green and blue", std::nullopt, paint_ramps},
    {"depth", "10-bit over 8-bit steps: alike if bits are lost", std::nullopt, paint_depth},
    {"border", "the outermost pixels, and a square at the top left", std::nullopt, paint_border},
    {"lanes", "shows swapped or dead lanes, and wrong sections", std::nullopt, paint_lanes},
});

void check(const Layout& layout, const Style& style) {
  if (style.level && (*style.level < 0 || *style.level > kMaxLevel)) {
    throw UsageError(fmt::format("level {} is not in 0-{}", *style.level, kMaxLevel));
  }
  if (style.stripe_lines < 1) throw UsageError("a stripe needs at least one line");
  if (layout.visible_lines < 1) throw UsageError("the panel has no visible line");
  if (layout.lane_count < 1 || layout.lane_sections < 1 ||
      layout.lane_count % layout.lane_sections != 0) {
    throw UsageError(fmt::format("{} lanes cannot be shared evenly among {} sections",
                                 layout.lane_count, layout.lane_sections));
  }
}

}  // namespace

std::span<const Pattern> all_patterns() { return kPatterns; }

std::span<const Pattern> flicker_patterns() { return all_patterns().first(kFlickerCount); }

const Pattern& find_pattern(std::string_view name) {
  for (const Pattern& pattern : kPatterns) {
    if (pattern.name == name) return pattern;
  }
  throw UsageError(
      fmt::format("no pattern is called '{}'; see 'panelctl pattern --list'", printable(name)));
}

void draw(const Pattern& pattern, const Frame& frame, const Layout& layout, const Style& style) {
  check(layout, style);
  Style chosen = style;
  if (!style.level || !pattern.default_level) chosen.level = pattern.default_level;

  Frame visible = frame;
  visible.height = std::min(frame.height, layout.visible_lines);
  Canvas canvas(visible);
  pattern.paint(canvas, layout, chosen);
  Canvas(frame).put(visible.height, frame.height);  // a new canvas holds a black line
}

}  // namespace vbyone::pattern
